// The library's `generate` and `model`: from their options to a request.

import { join } from 'node:path';
import { perlNamed } from '../cli/tree-request';
import { type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { modelOf } from '../export/model/build';
import type { Model } from '../export/model/types';
import { generateWithOutputs, OUTPUTS } from '../export/outputs';
import { CapturedStreams } from '../host/processes/streams';
import { configureTree } from '../pipeline/stages';
import { finishedBuild, hostFor, type TreeRequest } from '../pipeline/tree';
import { toBytes } from '../text/bytes';
import { withPaths } from '../types/output';
import type { OutputChoices } from '../types/request';
import { pathOf, requestOf } from './edge';
import type { GenerateOptions, GenerateResult, ModelOptions } from './types';

export const BUILD_OPTIONS = ['build', 'perl'];

function buildRequest(options: ModelOptions): TreeRequest {
  const base = requestOf(options);
  const perl = options.perl && perlNamed(toBytes(options.perl), base.build, base.hostOs);
  return { ...base, build: pathOf(options.build) ?? base.build, perl };
}

/** `home` is the folder of the library's entry file. */
function selfIn(home: string): string[] {
  return [process.execPath, join(home, '../bin/unigen.js')].map(toBytes);
}

export function generateFiles(options: GenerateOptions, home: string, report: Reporter): GenerateResult {
  const asked = Object.fromEntries(Object.entries(options).filter(([name]) => name in OUTPUTS)) as OutputChoices;
  const outputs = withPaths(asked, (path) => pathOf(path) as string);
  const request = { ...buildRequest(options), backend: options.backend, force: options.force, outputs };
  const streams = new CapturedStreams();
  const { configuration, changed } = generateWithOutputs(request, { report, streams, self: selfIn(home) });
  return { target: configuration.target?.name, buildFile: configuration.buildFile, changed, output: streams.stdout };
}

export function modelInMemory(options: ModelOptions, home: string, report: Reporter): Model {
  const request = buildRequest(options);
  const host = hostFor(request, { report });
  const context = { host, report, streams: new CapturedStreams(), self: selfIn(home) };
  return host.confine(() => {
    const build = finishedBuild(configureTree(request, context), request, context);
    if (build) return modelOf(build);
    const message = 'there is no model, since these arguments configure nothing';
    throw new UnigenError({ code: 'no-model', message, fix: 'name a target and its options only' });
  });
}
