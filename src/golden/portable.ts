// Configure's outputs in the form that goldens store: the same on any host, in any folder and on any day.
// Stored results depend on every byte of this form, so a change to it needs a new version in store.ts.

import { posix } from 'node:path';
import { spellingOf } from '../buildinfo/spelling';
import {
  absolutePaths,
  type Folders,
  renameIncludeLists,
  replaceDetours,
  replaceWayBack,
  replaceWindowsFolder,
  withoutToday,
} from '../diff/sides/relocate';
import type { Conventions } from '../host/conventions/conventions';
import { childPath, isWithin } from '../host/conventions/paths';
import type { Host } from '../host/host';
import { CONFIGDATA } from '../pipeline/staged-build';
import { leavesListsUnsorted, normaliseOutput, OUTPUT_FILES } from '../reference/normalise';
import { sha256 } from '../text/digest';
import { replaceFolder } from '../text/folders';

/** From a file's name to its text, or to the digest of that. */
export type Files = ReadonlyMap<string, string>;

const CHOSEN_PERL = /^(PERL ?=|\s*"?PERL"? =>).*/m;

/** Lists are wrapped by the length of their paths, so where the lines break says where the tree lies. */
function unwrapped(name: string, text: string): string {
  return name.endsWith('.mms')
    ? text.replace(/[ \t]*(?<=[ =])-\n[ \t]*/g, ' ')
    : text.replace(/[ \t]*\\\r?\n[ \t]*/g, ' ');
}

function portableText(name: string, text: string, folders: Folders, conventions: Conventions): string {
  const { source, build } = folders;
  const way = spellingOf(conventions, build).forPerl(posix.relative(build, source));
  const replace = conventions.os === 'windows' ? replaceWindowsFolder : replaceFolder;
  let portable = name === CONFIGDATA ? text : unwrapped(name, text);
  if (name.endsWith('.mms')) portable = replaceWayBack(portable, folders, '{build}');
  if (!isWithin(build, source)) portable = replace(portable, way, '{source}');
  for (const [path, of] of absolutePaths(folders)) {
    portable = replace(portable, conventions.encode(conventions.spell(path)), `{absolute ${of}}`);
  }
  if (name.endsWith('.mms')) portable = replaceDetours(portable, folders, '{source}');
  return renameIncludeLists(portable).replace(CHOSEN_PERL, '$1 {perl}');
}

/** `folders` and `conventions` are those of the run. `at` is where its files are now. */
export function portableOutputs(
  host: Host,
  folders: Folders,
  at: string = folders.build,
  conventions: Conventions = host.conventions,
): Files {
  const unsorted = leavesListsUnsorted(host.read(childPath(folders.source, 'Configure')));
  // The folder's listing decides, since some file systems would give `Makefile` for `makefile` too.
  const listed = new Set(host.list(at));
  const names = OUTPUT_FILES.filter((name) =>
    name.includes('/') ? host.kind(childPath(at, name)) === 'file' : listed.has(name),
  );
  const configdata = names.includes(CONFIGDATA) ? host.read(childPath(at, CONFIGDATA)) : '';
  return new Map(
    names.map((name) => {
      const text = portableText(name, withoutToday(host.read(childPath(at, name)), configdata), folders, conventions);
      return [name, normaliseOutput(name, text, unsorted)];
    }),
  );
}

export function digestOf(text: string): string {
  return sha256(text, 16);
}

export function digestsOf(files: Files): Files {
  return new Map(Array.from(files, ([name, text]) => [name, digestOf(text)]));
}
