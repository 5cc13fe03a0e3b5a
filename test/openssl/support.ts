// Runs the pipeline in this process, on a tree on disk, and writes nothing.

import type { Cause, FeatureChange, History } from '../../src/configure/settings';
import type { Diagnostic } from '../../src/diagnostics/diagnostic';
import { inspectTree, type TreeRequest } from '../../src/tree';
import { scratch } from '../support/scratch';

export function requestFor(source: string, args: string[], env: Record<string, string> = {}): TreeRequest {
  return { source, build: scratch(), args, env: new Map(Object.entries({ PATH: process.env.PATH ?? '', ...env })) };
}

export function inspect(source: string, args: string[], more: Partial<TreeRequest> = {}, env = {}) {
  const diagnostics: Diagnostic[] = [];
  const request = { ...requestFor(source, args, env), trace: true, stopAfter: 'settings' as const, ...more };
  const configuration = inspectTree(request, { report: (diagnostic) => diagnostics.push(diagnostic) });
  return { ...configuration, diagnostics, history: configuration.settings?.history as History };
}

function causeText(cause: Cause): string {
  if (cause.kind === 'feature') return cause.change ? changeText(cause.change) : cause.feature;
  if (cause.kind === 'setting') return `${cause.scope}.${cause.key}`;
  if (cause.kind === 'table') return `table ${cause.piece.table.name}`;
  if (cause.kind === 'environment') return `$${cause.name}`;
  return cause.kind === 'option' ? `'${cause.text}'` : cause.kind;
}

function changeText({ feature, causes }: FeatureChange): string {
  return `${feature} < ${causes.map(causeText).join(' & ')}`;
}

/** Such as `quic < dgram < sock < 'no-sock'`. */
export function chainOf(history: History, feature: string): string | undefined {
  const change = history.features.findLast((each) => each.feature === feature);
  return change && changeText(change);
}

export function wordOf(history: History, key: string, word: string) {
  const change = history.settings.findLast((each) => each.key === key && each.added.some(({ text }) => text === word));
  return { ...change, causes: change?.added.find(({ text }) => text === word)?.causes.map(causeText) };
}
