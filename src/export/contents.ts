// Every file of an export, in memory: the build files, what was generated, what is used of the tree, and the record.

import { distinct } from '../collections';
import type { Reporter } from '../diagnostics/diagnostic';
import { childPath } from '../host/conventions/paths';
import type { Host } from '../host/host';
import { fromTextMode } from '../text/decode';
import { spelling } from './assembler';
import { checksFor, lookAlikes } from './checks';
import { cmakeFiles } from './cmake/index';
import { Layout } from './layout';
import { mesonFiles } from './meson/index';
import { Package, slowerNote } from './package';
import { digestOf, RECORD_FILE, recordText } from './record';
import { notExportable } from './refusal';
import type { ExportRequest, PlatformBuild, Tool } from './types';

const WRITERS: Readonly<Record<Tool, (whole: Package) => [path: string, text: string][]>> = {
  cmake: cmakeFiles,
  meson: mesonFiles,
};
const LICENCE = /^(?:LICEN[CS]E|COPYING|COPYRIGHT|NOTICE)(?:[.-][\w.-]+)?$/i;

export interface Contents {
  readonly name: string;
  /** By path. The record comes first. */
  readonly files: ReadonlyMap<string, string>;
  /** The files of the tree that the build needs. An overlay leaves them out. */
  readonly ofTree: ReadonlyMap<string, string>;
  /** Where any other file would be compiled in. */
  readonly vacant: ReadonlySet<string>;
}

/** A checkout on Windows has other line ends, and must give the same export. */
export const asStored = (content: string): string => (content.includes('\0') ? content : fromTextMode(content));

function reportLimits({ platforms }: Layout, report: Reporter): void {
  for (const platform of platforms) {
    const note = slowerNote(platform);
    const fix = `if all consumers have a newer one, name it, as in --assembler ${platform.name}=${platform.assembler?.kind}:VERSION`;
    if (note) report({ severity: 'notice', code: 'slower-assembler', message: `${platform.name}: ${note}`, fix });
  }
  for (const [first, ...others] of lookAlikes(platforms)) {
    const message = `${first.name} is for the same compilers as ${others.map(({ name }) => name).join(', ')}, and is chosen unless the consumer names another`;
    report({ severity: 'notice', code: 'like-platforms', message });
  }
}

export function contentsOf(
  request: ExportRequest,
  builds: readonly PlatformBuild[],
  tree: { readonly host: Host; readonly source: string },
  unigen: string,
  report: Reporter,
): Contents {
  const { host, source } = tree;
  const layout = new Layout(builds);
  const whole = new Package(layout.platforms, request.name);
  reportLimits(layout, report);

  const licences = host
    .list(source)
    .filter((name) => LICENCE.test(name) && host.kind(childPath(source, name)) === 'file');
  const used = distinct([...licences, ...builds.flatMap((build) => build.used)]);
  const ofTree = new Map(used.map((file) => [file, asStored(host.read(childPath(source, file)))]));
  const own = [
    ...request.to.flatMap((tool) => WRITERS[tool](whole)),
    ...layout.platforms.flatMap((platform) => checksFor(platform, layout.files)),
    ...layout.files,
  ];
  // The folder may be checked out where case is ignored.
  const spellings = new Map([[RECORD_FILE, RECORD_FILE]]);
  for (const [path] of [...own, ...ofTree]) {
    const other = spellings.get(path.toLowerCase());
    if (other !== undefined) throw notExportable(path, `the export has another file that is called ${other}`);
    spellings.set(path.toLowerCase(), path);
  }

  const entries = [...own, ...(request.overlay ? [] : ofTree)].sort(([a], [b]) => (a < b ? -1 : 1));
  // The assembler is stated even where it is the usual one, so that the record does not depend on later defaults.
  const platforms = request.platforms.map(({ name, arguments: args, environment, assembler: stated }, at) => {
    const { assembler } = builds[at];
    return { name, arguments: args, environment, assembler: assembler ? spelling(assembler) : stated };
  });
  const files = Object.fromEntries(entries.map(([path, content]) => [path, digestOf(content)]));
  const record = recordText({ unigen, request: { ...request, platforms }, files });
  return { name: whole.name, files: new Map([[RECORD_FILE, record], ...entries]), ofTree, vacant: layout.vacant };
}
