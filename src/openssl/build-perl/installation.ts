// Judges an installed Perl by its files, without starting it.

import { posix } from 'node:path';
import { unlessThrown } from '../../diagnostics/catching';
import { HostError } from '../../diagnostics/errno';
import type { Environment, Host } from '../../host/host';
import { builtinModule } from '../../perl/modules/index';
import { pathRules } from '../../perl/modules/path-rules';
import { moduleFile } from '../../perl/runtime/package';

/** Where a tree keeps its own modules. */
const TREE_LIBRARIES = ['util/perl', 'Configurations', 'external/perl/transfer'];
const TREE_ENTRIES = ['Configure', 'configdata.pm.in', 'Configurations/unix-Makefile.tmpl'];
/** Only `use` counts. A `require` is often under a condition, so its module may not be needed. */
const USED_MODULE = /use (?<=^[ \t]*use ) *([A-Za-z][\w:]*)(?=[\s;(])/gm;
const HELPER_SCRIPT = /util(?<=\butil)(?:\/|["'], *["'])([\w-]+(?:\.pl)?)(?![\w./-])/g;

/** The folders below an installation's prefix in which Perl's own installer and the systems' packages put modules. */
const LIBRARY_PARENTS = ['lib', 'lib64', 'libdata', 'share', 'local/lib', 'local/lib64', 'local/share'];
const LIBRARY_TOPS = ['perl', 'perl5', 'perl-base', 'site_perl'];
/** A subfolder that holds more modules. It is named for a version, a platform, or whoever installed them. */
const LIBRARY_LEVEL = /^(?:5\.[\d.]+|[a-z][a-z\d_]*-[a-z][^.]*|(?:core|vendor|site)_perl|mach)$/;
const MAX_LIBRARY_DEPTH = 3;
/** A program this large is taken to be Perl without reading it. */
const LARGE_PROGRAM = 2 << 20;
const MODULES_NAMED = 6;

/** Why `perl` could not build the tree, or nothing if it could. Both paths are real ones. */
export function faultOfPerl(perl: string, tree: string, env: Environment, disk: Host): string | undefined {
  const size = disk.status(perl)?.size;
  // Recorded probes may name a program of another machine.
  if (size === undefined) return undefined;
  if (size < LARGE_PROGRAM && !/^#!|perl/.test(contentOf(perl, disk) ?? 'perl')) return 'is not Perl';
  const { os, listSeparator, locate } = disk.conventions;
  // Git for Windows brings an MSYS Perl, which Configure refuses because it uses Unix paths.
  const isUnixLike = os === 'windows' && /(?:msys-[\d.]+|cygwin1)\.dll/.test(contentOf(perl, disk) ?? '');
  if (isUnixLike) return "is MSYS's or Cygwin's, with Unix paths";
  const listed = (env.get('PERL5LIB') ?? env.get('PERLLIB') ?? '').split(listSeparator);
  const named = listed.filter(pathRules(disk.conventions).isAbsolute).map((folder) => locate(tree, folder));
  const usual = usualLibraries(posix.dirname(posix.dirname(perl)), disk);
  const needed = modulesUsedBy(tree, disk);
  const elsewhere = missingFrom([...usual, ...named], needed, disk);
  const missing = elsewhere.length > 0 ? missingFrom(pathsIn(contentOf(perl, disk) ?? ''), elsewhere, disk) : [];
  if (missing.length === 0) return undefined;
  const more = missing.length > MODULES_NAMED ? ` and ${missing.length - MODULES_NAMED} more` : '';
  return `has no ${missing.slice(0, MODULES_NAMED).join(', ')}${more} among its files`;
}

/** Those of `modules` that none of the folders has. */
function missingFrom(folders: readonly string[], modules: readonly string[], disk: Host): readonly string[] {
  let left = modules;
  for (const folder of folders) {
    if (left.length === 0) break;
    const names = new Set(namesIn(folder, disk));
    const isThere = (file: string): boolean =>
      names.has(file) || (names.has(file.split('/', 1)[0]) && disk.kind(posix.join(folder, file)) === 'file');
    left = left.filter((module) => !isThere(moduleFile(module)));
  }
  return left;
}

function namesIn(folder: string, disk: Host): string[] {
  return unlessThrown(HostError, () => disk.list(folder)) ?? [];
}

function contentOf(path: string, disk: Host): string | undefined {
  return disk.kind(path) === 'file' ? unlessThrown(HostError, () => disk.read(path)) : undefined;
}

/** The folders of `@INC`, which stand in the program as C strings unless it uses a shared libperl. */
function pathsIn(program: string): string[] {
  const paths: string[] = [];
  for (let at = program.indexOf('/perl'); at >= 0; at = program.indexOf('/perl', at)) {
    const end = program.indexOf('\0', at);
    if (end < 0) break;
    paths.push(program.slice(program.lastIndexOf('\0', at) + 1, end));
    at = end;
  }
  return paths.filter(posix.isAbsolute);
}

function usualLibraries(prefix: string, disk: Host): string[] {
  const isFolder = (path: string): boolean => disk.kind(path) === 'folder';
  const within = (folder: string, names: RegExp): string[] =>
    namesIn(folder, disk).flatMap((name) => (names.test(name) ? posix.join(folder, name) : []));
  const below = (folder: string, depth: number): string[] => {
    const inner = depth < MAX_LIBRARY_DEPTH ? within(folder, LIBRARY_LEVEL).filter(isFolder) : [];
    return [folder, ...inner.flatMap((path) => below(path, depth + 1))];
  };
  const lib = posix.join(prefix, 'lib');
  const parents = [...LIBRARY_PARENTS.map((name) => posix.join(prefix, name)), ...within(lib, /-(?:linux|gnu)\b/)];
  const tops = parents.filter(isFolder).flatMap((parent) => LIBRARY_TOPS.map((name) => posix.join(parent, name)));
  const all = [...tops, ...within(lib, /^5\./), '/System/Library/Perl'].filter(isFolder);
  return [...all.flatMap((folder) => below(folder, 0)), lib];
}

/** The modules that Configure and the build's helper scripts load, and that the builtin Perl could supply. */
function modulesUsedBy(tree: string, disk: Host): string[] {
  const modules = new Set<string>();
  const files = new Set(TREE_ENTRIES);
  for (const file of files) {
    const text = contentOf(posix.join(tree, file), disk)?.split('\n__END__', 1)[0] ?? '';
    if (TREE_ENTRIES.includes(file)) for (const [, name] of text.matchAll(HELPER_SCRIPT)) files.add(`util/${name}`);
    for (const [, module] of text.matchAll(USED_MODULE)) {
      if (modules.has(module)) continue;
      modules.add(module);
      const own = builtinModule(moduleFile(module))
        ? []
        : TREE_LIBRARIES.map((folder) => `${folder}/${moduleFile(module)}`);
      const found = own.find((path) => disk.kind(posix.join(tree, path)) === 'file');
      if (found) files.add(found);
    }
  }
  // The tree brings a copy of this one.
  modules.delete('Text::Template');
  return [...modules].filter((module) => builtinModule(moduleFile(module))).sort();
}
