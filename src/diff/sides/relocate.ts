// Takes out of a build's files what only says where and when it was configured.

import { posix } from 'node:path';
import { sha256 } from '../../text/digest';
import { literal, PATH_END, replaceFolder } from '../../text/folders';

/** Both are absolute. */
export interface Folders {
  readonly source: string;
  readonly build: string;
}

/** `replaceFolder` for a folder as Windows spells it. In a Perl string, each backslash is doubled. */
export function replaceWindowsFolder(text: string, folder: string, whole: string, isDropped: boolean = false): string {
  return ['\\\\', '\\', '/'].reduce(
    (rest, slash) => replaceFolder(rest, folder.replaceAll('\\', slash), whole, isDropped ? '' : whole + slash, slash),
    text,
  );
}

/** The tree's absolute path may be spelled by way of the build folder. Either folder may lie within the other. */
export function absolutePaths({ source, build }: Folders): [path: string, of: keyof Folders][] {
  const paths: [string, keyof Folders][] = [
    [`${build}/${posix.relative(build, source) || '.'}`, 'source'],
    [build, 'build'],
    [source, 'source'],
  ];
  return paths.sort(([a], [b]) => b.length - a.length);
}

/** VMS's rules change to each source's folder, and so also spell out the way back. */
export function replaceWayBack(text: string, { source, build }: Folders, name: string): string {
  const down = posix.relative(source, build).replace(/^(?:\.\.(?:\/|$))+/, '');
  return down === '' ? text : text.replace(new RegExp(`(?:\\.\\./)+${literal(down)}${PATH_END}`, 'g'), () => name);
}

/** Older rules for VMS spell the way to the sources from other folders too, even by way of the build folder's name. */
export function replaceDetours(text: string, { source, build }: Folders, name: string): string {
  const down = posix.relative(build, source).replace(/^(?:\.\.(?:\/|$))+/, '');
  const detour = `(?:${literal(posix.basename(build))}/)?(?:\\.\\./)+${literal(down)}`;
  return down === '' ? text : text.replace(new RegExp(detour, 'g'), () => name);
}

/** VMS's rules name a header for a digest of absolute paths. Once those are gone, it is named for its rule. */
export function renameIncludeLists(text: string): string {
  const HEADER = /incdirs_[\da-f]+\.h/g;
  const names = new Map<string, string>();
  for (const [rule, name] of text.matchAll(/^(incdirs_[\da-f]+\.h) *:.*(?:\n[ \t].*)*/gm)) {
    const digest = sha256(rule.replace(HEADER, ''));
    names.set(name, `incdirs_${digest.slice(0, 8)}.h`);
  }
  return names.size === 0 ? text : text.replace(HEADER, (name) => names.get(name) ?? name);
}

/** A tree that is not yet released takes the day of the run for its release date. */
export function withoutToday(buildFile: string, configdata: string): string {
  const isUndated = /^\s*"?release_date"? => "",?$/m.test(configdata);
  return isUndated ? buildFile.replace(/^RELEASE_DATE=.*/m, 'RELEASE_DATE=TODAY') : buildFile;
}
