// The library's edge: ordinary text outside, byte strings inside.

import { workingFolder } from '../cli/invocation';
import { treeRequest } from '../cli/tree-request';
import { type Diagnostic, type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { HostError } from '../diagnostics/errno';
import { diagnosticsOf } from '../diagnostics/from-error';
import { didYouMean } from '../diagnostics/nearest';
import { platform, userPath } from '../host/platform/index';
import type { TreeRequest } from '../pipeline/tree';
import { toBytes } from '../text/bytes';
import { toTextData } from '../text/text-data';
import type { TreeOptions } from './types';

export function pathOf(path: string | undefined): string | undefined {
  return path === undefined ? undefined : userPath(workingFolder(), toBytes(path));
}

export function requestOf(options: TreeOptions): TreeRequest {
  const flags = {
    source: toBytes(options.source ?? '.'),
    sandbox: options.sandbox,
    'host-os': options.hostOs,
    probes: pathOf(options.probes),
    'record-probes': pathOf(options.recordProbes),
    'no-native': options.native === false,
  };
  const request = treeRequest(flags, (options.args ?? []).map(toBytes), workingFolder());
  if (!options.env) return request;
  const variables = Object.entries(options.env).flatMap(([name, value]) =>
    value === undefined ? [] : [[toBytes(name), toBytes(value)] as const],
  );
  return { ...request, env: new Map(variables) };
}

function forCaller(data: unknown): unknown {
  const text = toTextData(data);
  return platform.isPosix ? text : JSON.parse(platform.showPaths(JSON.stringify(text)));
}

const TREE_OPTIONS = ['source', 'args', 'env', 'sandbox', 'hostOs', 'probes', 'recordProbes', 'native', 'onDiagnostic'];

/** A misspelt option would otherwise be passed over, and give a result for another question. */
export function refuseUnknown(options: object, known: readonly string[], what: string = 'option'): void {
  const name = Object.keys(options).find((key) => !known.includes(key));
  if (name === undefined) return;
  const fix = didYouMean(name, known) ?? `use ${known.join(', ')}`;
  throw new UnigenError({ code: 'usage', message: `unknown ${what} '${toBytes(name)}'`, fix });
}

/** Turns the result of `work`, its warnings and its errors into text. `more` are the options beyond the tree's. */
export function inText<Result>(
  options: TreeOptions,
  more: readonly string[],
  work: (report: Reporter) => unknown,
): Result {
  try {
    refuseUnknown(options, [...TREE_OPTIONS, ...more]);
    return forCaller(work((diagnostic) => options.onDiagnostic?.(forCaller(diagnostic) as Diagnostic))) as Result;
  } catch (error) {
    if (!(error instanceof UnigenError || error instanceof HostError)) throw error;
    throw new UnigenError(forCaller(diagnosticsOf(error)) as Diagnostic[]);
  }
}
