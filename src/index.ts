// unigen as a library. Each function is synchronous, and does what the command of its name does.

import { join } from 'node:path';
import { toBytes } from './host/bytes';
import { CapturedStreams } from './host/streams';
import { inText, pathOf, requestOf } from './library/edge';
import type { GenerateOptions, GenerateResult, ResolveResult, TreeOptions } from './library/types';
import { resolveOne } from './resolve';
import { generateBuild } from './tree';

export { type Diagnostic, UnigenError } from './diagnostics/diagnostic';
export type * from './library/types';

/** A target's values after inheritance. */
export function resolve(target: string, options: TreeOptions = {}): ResolveResult {
  return inText(options, (report) => resolveOne(toBytes(target), requestOf(options), report));
}

/** Configures a tree and writes its build files. The target is one of `options.args`. */
export function generate(options: GenerateOptions = {}): GenerateResult {
  const { backend, perl, compileCommands } = options;
  return inText(options, (report) => {
    const base = requestOf(options);
    const request = {
      ...base,
      build: pathOf(options.build) ?? base.build,
      backend,
      perl: perl?.includes('/') ? pathOf(perl) : perl && toBytes(perl),
      compileCommands,
      model: pathOf(options.model),
    };
    const streams = new CapturedStreams();
    const self = [process.execPath, join(__dirname, '../bin/unigen.js')].map(toBytes);
    const { configuration, changed } = generateBuild(request, { report, streams, self });
    const { target, buildFile } = configuration;
    return { target: target?.name, buildFile, changed, output: streams.stdout };
  });
}
