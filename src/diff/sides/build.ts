// Reads one side of a comparison, and takes out of its files whatever only says where they lie.

import { posix } from 'node:path';
import { distinct } from '../../collections';
import { type Reporter, UnigenError } from '../../diagnostics/diagnostic';
import type { Conventions } from '../../host/conventions/conventions';
import { childPath, isWithin, lastName, parentPath } from '../../host/conventions/paths';
import { readText } from '../../host/files/read-text';
import { RealHost } from '../../host/files/real-host';
import type { Host } from '../../host/host';
import { openHost } from '../../host/index';
import { conventionsOf, userPath } from '../../host/platform/index';
import { mapAt, stringsIn } from '../../pipeline/configdata';
import { recordIfSound } from '../../pipeline/ownership';
import {
  CONFIGDATA,
  filesFrom,
  folderWithin,
  isResult,
  type StagedRequest,
  stageBuild,
} from '../../pipeline/staged-build';
import type { TreeRequest } from '../../pipeline/tree';
import { configIn } from '../../pipeline/unrecorded-folder';
import { OUTPUT_FILES } from '../../reference/normalise';
import { splitWords } from '../../shell/calls';
import type { Build } from '../../shipping/build';
import { decodeEncoding, fromTextMode } from '../../text/decode';
import { replaceFolder } from '../../text/folders';
import { FILLED_FOLDER } from '../../types/filling';
import {
  absolutePaths,
  renameIncludeLists,
  replaceDetours,
  replaceWayBack,
  replaceWindowsFolder,
  withoutToday,
} from './relocate';

/** In the order in which a build folder is searched. */
export const BUILD_FILES = ['Makefile', 'makefile', 'descrip.mms', 'build.ninja'];

/** Below this line, a build notes the headers that the compiler has read. */
const APPENDED_HEADERS = /^# DO NOT DELETE THIS LINE/m;

export function isSourceTree(host: Host, path: string): boolean {
  return (
    host.kind(childPath(path, 'Configure')) === 'file' || host.kind(childPath(path, 'Configurations')) === 'folder'
  );
}

/** Configure looks for table files from the build folder. A comparison makes that folder up, so relative paths would miss. */
export function withAbsolutePaths(request: TreeRequest): TreeRequest {
  const absolute = (path: string): string => userPath(request.build, path);
  const args = request.args.map((arg) => arg.replace(/(?<=^--config=).+/s, absolute));
  const local = request.env.get('OPENSSL_LOCAL_CONFIG_DIR');
  const env = local ? new Map([...request.env, ['OPENSSL_LOCAL_CONFIG_DIR', absolute(local)]]) : request.env;
  return { ...request, args, env };
}

/** The request's `build` is the current folder. */
export function stagedRequest(host: Host, request: StagedRequest): StagedRequest {
  const source = host.realPath(request.source) ?? request.source;
  return {
    ...withAbsolutePaths(request),
    source,
    assumeTools: true,
    build: isSourceTree(host, source) ? folderWithin(source) : request.build,
  };
}

/** The words that a build's own rules start unigen with. Nothing, if they do not. */
export function unigenOf(host: Host, folder: string): string[] | undefined {
  const file = BUILD_FILES.map((name) => childPath(folder, name)).find((path) => host.kind(path) === 'file');
  const regeneration = file && /^\t@?(.+) generate '?--source=.* reconfigure$/m.exec(host.read(file))?.[1];
  if (regeneration) return splitWords(regeneration.replaceAll('$$', '$'));
  const config = configIn(host, folder);
  const [perl] = stringsIn(config?.get('perl_cmd'));
  if (!config || perl === undefined) return undefined;
  // The record does not say that the builtin Perl was used if it was chosen only because there was no other.
  const [hashBang = ''] = stringsIn(mapAt(config, 'perlenv').get('HASHBANGPERL'));
  const isBuiltin =
    recordIfSound(new RealHost(), folder)?.request.perl === 'builtin' ||
    (hashBang.endsWith(' perl') && hashBang.includes(perl)) ||
    /unigen[^/\\]*$/.test(perl);
  return isBuiltin ? [perl] : undefined;
}

/** A project's filled template is kept under the name of the file that it becomes. */
function shownName(name: string): string {
  return name.startsWith(`${FILLED_FOLDER}/`) ? parentPath(name.slice(FILLED_FOLDER.length + 1)) : name;
}

/** Configures a tree in memory, and traces the run so that changes can be blamed on lines. */
export function buildOfTree(label: string, request: StagedRequest, report: Reporter): Build {
  const staged = { ...request, ...stageBuild({ ...request, trace: true }, report) };
  const { buildFile: file, files } = staged;
  const textOf = (name: string): string => fromTextMode(files.get(name) ?? '');
  const names = [...files.keys()].filter((name) => isResult(name) && name !== file && name !== CONFIGDATA);
  const others = new Map(names.map((name) => [shownName(name), textOf(name)]));
  return {
    label,
    folder: request.build,
    source: request.source,
    host: staged.host,
    confine: (work) => staged.host.confine(work),
    file,
    text: textOf(file),
    configdata: files.has(CONFIGDATA) ? textOf(CONFIGDATA) : undefined,
    others,
    configured: staged.configuration.rules,
    staged,
  };
}

function buildOfFile(host: Host, label: string, path: string): Build {
  const folder = host.realPath(parentPath(path)) ?? parentPath(path);
  const [file, text] = [lastName(path), readText(host, path)];
  return { label, folder, source: folder, host, confine: (work) => work(), file, text, others: new Map() };
}

function buildOfFolder(host: Host, label: string, folder: string): Build {
  const names = host.list(folder);
  const file = BUILD_FILES.find((name) => names.includes(name));
  if (file === undefined) {
    const message = `${label} is neither a source tree nor a build folder`;
    const fix = `name a folder that has Configure, Configurations, or one of ${BUILD_FILES.join(', ')}`;
    throw new UnigenError({ code: 'nothing-to-compare', message, fix });
  }
  const has = (name: string): boolean => host.kind(childPath(folder, name)) === 'file';
  const read = (name: string): string => readText(host, childPath(folder, name));
  const headers = OUTPUT_FILES.filter((name) => name.endsWith('.h') && has(name));
  // A carriage return in the configuration data is part of an argument.
  const data = childPath(folder, CONFIGDATA);
  const bare = buildOfFile(host, label, childPath(folder, file));
  const build = {
    ...bare,
    text: bare.text.split(APPENDED_HEADERS, 1)[0],
    configdata: has(CONFIGDATA) ? fromTextMode(decodeEncoding(host.read(data), data)) : undefined,
    others: new Map(
      [...headers, ...filesFrom(host, folder, FILLED_FOLDER)].map((name) => [shownName(name), read(name)]),
    ),
  };
  const source = sourceOf(build);
  return { ...build, source: host.realPath(source) ?? source };
}

/** A build folder or a build file. A sandbox follows no link that leads out of the folder. */
export function buildOnDisk(label: string, named: string, sandbox: boolean | undefined): Build {
  const real = new RealHost();
  const kind = real.kind(named);
  const build = (host: Host, path: string): Build =>
    kind === 'folder' ? buildOfFolder(host, label, path) : buildOfFile(host, label, path);
  if (!sandbox || (kind !== 'folder' && kind !== 'file')) return build(real, named);
  const folder = real.realPath(kind === 'folder' ? named : parentPath(named)) as string;
  for (const name of kind === 'folder' ? [...BUILD_FILES, ...OUTPUT_FILES, FILLED_FOLDER] : [lastName(named)]) {
    if (isWithin(real.realPath(childPath(folder, name)) ?? folder, folder)) continue;
    const message = `the sandbox does not follow ${childPath(folder, name)}, which leads out of its folder`;
    throw new UnigenError({ code: 'sandbox-read', message, fix: 'name the file that it leads to, if you trust that' });
  }
  const host = openHost({ build: folder, source: folder, sandbox });
  const path = kind === 'folder' ? folder : childPath(folder, lastName(named));
  return { ...build(host, path), confine: (work) => host.confine(work) };
}

/** Only a build that was configured on Windows names a file of the tree with a backslash. */
function conventionsOfBuild({ text }: Build): Conventions {
  return conventionsOf(/^configdata\.pm *:.*\\build\.info/m.test(text) ? 'windows' : 'unix');
}

function sourceOf(build: Build): string {
  return posix.resolve(conventionsOfBuild(build).locate(build.folder, wayToSources(build)));
}

function wayToSources({ configdata = '', text }: Build): string {
  const recorded = /^\s*["']?sourcedir["']? => (["'])(.*)\1/m.exec(configdata)?.[2].replace(/\\(.)/g, '$1');
  return recorded ?? /^SRCDIR *= *(.*\S)/m.exec(text)?.[1] ?? /--source=([^\s']+)/.exec(text)?.[1] ?? '.';
}

/**
 * Source files then have the paths that they would have in a build within the tree. Each side loses the other's way
 * to its sources too, so that a path that is the same on both, and only looks like one of the two, stays the same.
 */
export function relocated(builds: readonly Build[]): Build[] {
  const spellings = builds.flatMap((build) => {
    const { spell, encode } = conventionsOfBuild(build);
    return [wayToSources(build), encode(spell(sourceOf(build)))];
  });
  const hasWindows = builds.some((build) => conventionsOfBuild(build).os === 'windows');
  const ways = distinct(spellings).filter((way) => way !== '.' && way !== '/');
  ways.sort((a, b) => b.length - a.length);
  const inTree = (text: string): string =>
    ways.reduce(
      (rest, way) => (hasWindows ? replaceWindowsFolder(rest, way, '.', true) : replaceFolder(rest, way, '.', '')),
      text,
    );
  return builds.map((build) => {
    const { folder, file, configdata, others } = build;
    let text = withoutToday(build.text, configdata ?? '');
    if (/\.mms$/i.test(file)) {
      const folders = { source: posix.resolve(folder, wayToSources(build)), build: folder };
      text = replaceWayBack(text, folders, '$(BLDDIR)');
      for (const [path] of absolutePaths(folders)) text = replaceFolder(text, path, '.', '');
      text = replaceDetours(inTree(text), folders, '.');
    }
    return {
      ...build,
      text: renameIncludeLists(inTree(text)),
      configdata: configdata && inTree(configdata).replace(/CODE\(0x[\da-f]+\)/g, 'CODE'),
      others: new Map(Array.from(others, ([name, content]) => [name, inTree(content)])),
    };
  });
}
