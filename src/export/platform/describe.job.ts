// Describes one platform's build for the writers of CMake and Meson files. Platforms run side by side, in workers.

import { posix } from 'node:path';
import type { Job } from '../../batch/job';
import { append, distinct, once } from '../../collections';
import type { Reporter } from '../../diagnostics/diagnostic';
import { firstOfItsKind } from '../../diagnostics/repeats';
import { openHost } from '../../host/index';
import { str } from '../../perl/runtime/convert';
import { HEADER } from '../../shipping/contents';
import type { EarlierRuns } from '../../shipping/scripts';
import { notExportable } from '../refusal';
import { type ExportRequest, isProduct, type PlatformBuild, type PlatformRequest } from '../types';
import { configurePlatform } from './configure';
import { Files } from './files';
import { flagsIn, isConsumers } from './flags';
import { Folders } from './folders';
import { Includes } from './includes';
import { type Installation, installationOf } from './installation';
import type { MountedTree } from './machine';
import { Products } from './products';
import { stepsOf } from './steps';
import type { Reading } from './units';

export interface PlatformCase extends Omit<MountedTree, 'host'>, Pick<ExportRequest, 'tables'> {
  readonly platform: PlatformRequest;
  readonly sandbox: boolean;
}

/** The export writes its own files for pkg-config and CMake, and a program's debug information is the consumer's. */
const REPLACED = /\.(?:pc|cmake|pdb)$/;

function headersOf(
  installation: Installation,
  { files, folders, includes }: Reading,
): Pick<PlatformBuild, 'headers' | 'publicIncludes'> {
  const headers = new Map<string, string[]>();
  const roots = new Set<string>();
  for (const [path, file] of installation) {
    const { base, path: folder } = folders.folderAt(posix.dirname(path));
    if (base !== 'includedir') continue;
    const name = posix.join(folder, posix.basename(path));
    if (posix.basename(file) !== posix.basename(path))
      throw notExportable(file, `it is installed under another name, ${name}`);
    files.take(file);
    append(headers, folder, file);
    if (`/${file}`.endsWith(`/${name}`)) roots.add(file.slice(0, -name.length - 1) || '.');
  }
  // A public header may include one that no source does.
  const all = [...headers.values()].flat().filter((file) => HEADER.test(file));
  includes.reach(all, [...roots], []);
  return {
    headers: new Map(Array.from(headers, ([folder, list]) => [folder, distinct(list).sort()])),
    publicIncludes: [...roots],
  };
}

function warnOfLosses(
  { arguments: args }: PlatformRequest,
  { build, files, folders }: Reading,
  report: Reporter,
): void {
  const given = args.flatMap((word) => word.replace(/^(?:CPP|C|CXX|LD)FLAGS=/, '').split(/\s+/));
  const dropped = flagsIn(given).filter(
    (flag) => isConsumers(flag, 'c', build.identity.isMsvc) && !/noexecstack/.test(flag[0]),
  );
  if (dropped.length > 0) {
    report({
      severity: 'warning',
      code: 'consumers-flag',
      message: `the export leaves out ${dropped.map((flag) => flag.join(' ')).join(', ')}, since the consumer's build chooses such flags`,
      fix: 'set them in the CMake or Meson build',
    });
  }
  for (const [file, text] of files.generated) {
    if (folders.prefix === '/' || !new RegExp(`"${folders.prefix.replace(/\W/g, '\\$&')}["/]`).test(text)) continue;
    report({
      severity: 'warning',
      code: 'fixed-prefix',
      message: `${file} holds the prefix ${folders.prefix}, and will not follow the consumer's`,
      fix: 'pass the folder with a macro, as in DEFINE, or export with the --prefix that will be used',
    });
  }
}

const earlier: EarlierRuns = new Map();

function describe(tree: MountedTree, { platform, tables }: PlatformCase, report: Reporter): PlatformBuild {
  const build = configurePlatform(tree, platform, tables, report);
  const { machine, identity, actions, graph, settings } = build;
  const files = new Files(build, earlier);
  const includes = new Includes(files, machine, report);
  const folders = new Folders(actions.rules);
  const reading = { build, files, includes, folders };

  // What cannot be exported is refused before the generators take their time.
  const products = new Products(build, files);
  // Other generators may read these without saying so.
  for (const file of graph.depends.get('') ?? [])
    if (HEADER.test(file) && files.kindOf(file) === 'generated') files.make(file);
  const installation = once(() => installationOf(build, files));
  const { steps, paths } = stepsOf(products, reading, installation);
  if (!steps.some(isProduct)) throw notExportable('this configuration', 'it installs no library, module or program');
  const headers = headersOf(installation(), reading);
  warnOfLosses(platform, reading, report);

  const exported = new Set([...paths, ...[...headers.headers.values()].flat()]);
  const isLeftOut = (file: string): boolean =>
    !exported.has(file) &&
    !REPLACED.test(file) &&
    !/^(?:link|archive)$/.test(actions.making(file)?.kind ?? '') &&
    !!files.kindOf(file);
  const isAssembled = steps.some((step) => step.kind === 'objects' && /^(?:assembler|nasm)$/.test(step.language));
  return {
    name: platform.name,
    arguments: platform.arguments,
    isOpenssl: build.isOpenssl,
    version: str(settings.config.get('version')) || undefined,
    description: identity.description,
    conditions: identity.conditions,
    format: identity.format,
    isX86: identity.isX86,
    isMsvc: identity.isMsvc,
    assembler: isAssembled ? machine.toolchain.assembler : undefined,
    slowerFiles: files.slower.toSorted(),
    steps,
    folderMacros: folders.macros,
    ...headers,
    generated: files.generated,
    used: [...files.used],
    vacant: [...includes.vacant],
    leftOut: distinct(installation().values()).filter(isLeftOut).sort(),
  };
}

export const job: Job<PlatformCase, PlatformBuild> = {
  name: 'export/platform/describe',
  run(input, context): PlatformBuild {
    const { source, hidden, sandbox } = input;
    const host = openHost({ source, build: source, sandbox });
    const isNew = firstOfItsKind();
    const report: Reporter = (diagnostic) => isNew(diagnostic) && context.report(diagnostic);
    return host.confine(() => describe({ host, source, hidden }, input, report));
  },
};
