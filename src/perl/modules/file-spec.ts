// File::Spec and File::Basename, over the plain path functions.

import type { Interpreter, NativeSub } from '../interpreter';
import { compileRegex } from '../regex/compile';
import { bool, str, truthy } from '../runtime/convert';
import { fail } from '../runtime/errors';
import { LIST, type Value } from '../runtime/values';
import { defineModule, inherit, type Subs } from './define';
import { abs2rel, basename, canonpath, catdir, catfile, dirname, isAbsolute, rel2abs } from './paths';
import * as windows from './windows-paths';

const VERSION = '3.84';

function asMethods(functions: Subs): Subs {
  const method =
    (run: NativeSub): NativeSub =>
    (args, want) =>
      run(args.slice(1), want);
  return Object.fromEntries(Object.entries(functions).map(([name, run]) => [name, method(run)]));
}

/** The folder part keeps its last separator, and takes in a final `.` or `..`. */
function splitFolder(path: string, separatorAt: number): [folder: string, file: string] {
  const file = path.slice(separatorAt + 1);
  return separatorAt >= 0 && (file === '.' || file === '..') ? [path, ''] : [path.slice(0, separatorAt + 1), file];
}

function splitOn(separator: string | RegExp): NativeSub {
  return ([path], want) => {
    const names = str(path) === '' ? [] : str(path).split(separator);
    return want === LIST ? names : names.length;
  };
}

export function temporaryFolder(perl: Interpreter): string {
  const chosen = rel2abs(str(perl.glob('main::ENV').hash.get('TMPDIR')) || '/tmp', perl.cwd);
  return perl.host.kind(chosen) === 'folder' ? chosen : '/tmp';
}

export function searchPath(perl: Interpreter): string[] {
  const path = str(perl.glob('main::ENV').hash.get('PATH')).replace(/:+$/, '');
  return path === '' ? [] : path.split(':').map((folder) => folder || '.');
}

function unixFunctions(perl: Interpreter): Subs {
  return {
    canonpath: ([path]) => (path === undefined ? undefined : canonpath(str(path))),
    catdir: (args) => catdir(...args.map(str)),
    catfile: (args) => catfile(...args.map(str)),
    join: (args) => catfile(...args.map(str)),
    curdir: () => '.',
    updir: () => '..',
    rootdir: () => '/',
    devnull: () => '/dev/null',
    tmpdir: () => temporaryFolder(perl),
    case_tolerant: () => 0,
    no_upwards: (names) => names.filter((name) => name !== '.' && name !== '..'),
    file_name_is_absolute: ([path]) => bool(isAbsolute(str(path))),
    path: () => searchPath(perl),
    splitpath: ([path, noFile]) =>
      truthy(noFile) ? ['', path, ''] : ['', ...splitFolder(str(path), str(path).lastIndexOf('/'))],
    splitdir: splitOn('/'),
    catpath: ([, folder, file]) => {
      const needsSlash = /[^/]$/.test(str(folder)) && /^[^/]/.test(str(file));
      return str(folder) + (needsSlash ? '/' : '') + str(file);
    },
    abs2rel: ([path, base]) => abs2rel(str(path), str(base), perl.cwd),
    rel2abs: ([path, base]) => rel2abs(str(path), rel2abs(str(base), perl.cwd)),
  };
}

export function installFileSpecUnix(perl: Interpreter): void {
  defineModule(perl, 'File::Spec::Unix', { version: VERSION, methods: asMethods(unixFunctions(perl)) });
}

export function installFileSpec(perl: Interpreter): void {
  defineModule(perl, 'File::Spec', { version: VERSION });
  inherit(perl, 'File::Spec', 'File::Spec::Unix');
}

export function installFileSpecFunctions(perl: Interpreter): void {
  perl.require('File/Spec.pm');
  const { join: _, ...functions } = unixFunctions(perl);
  defineModule(perl, 'File::Spec::Functions', {
    version: VERSION,
    functions,
    defaults: 'canonpath catdir catfile curdir rootdir updir no_upwards file_name_is_absolute path',
    tags: { ALL: '*' },
  });
}

export function installFileSpecWin32(perl: Interpreter): void {
  const absolute = (path: string, base: string): string =>
    windows.absoluteness(path) > 0
      ? windows.canonpath(path)
      : windows.catdir(base === '' ? perl.cwd : absolute(base, ''), windows.splitVolume(path)[1]);
  const methods = asMethods({
    canonpath: ([path]) => (path === undefined ? undefined : windows.canonpath(str(path))),
    catdir: (args) => windows.catdir(...args.map(str)),
    catfile: (args) => windows.catfile(...args.map(str)),
    join: (args) => windows.catfile(...args.map(str)),
    rootdir: () => '\\',
    devnull: () => 'nul',
    case_tolerant: () => 1,
    file_name_is_absolute: ([path]) => windows.absoluteness(str(path)),
    splitpath: ([path, noFile]) => {
      const [volume, rest] = windows.splitVolume(str(path));
      const separatorAt = Math.max(rest.lastIndexOf('/'), rest.lastIndexOf('\\'));
      return truthy(noFile) ? [volume, rest, ''] : [volume, ...splitFolder(rest, separatorAt)];
    },
    splitdir: splitOn(/[\\/]/),
    catpath: ([volume, folder, file]) => windows.catpath(str(volume), str(folder), str(file)),
    rel2abs: ([path, base]) => absolute(str(path), str(base)),
    abs2rel: () => perl.unsupported('File::Spec::Win32->abs2rel'),
    path: () => perl.unsupported('File::Spec::Win32->path'),
  });
  defineModule(perl, 'File::Spec::Win32', { version: VERSION, methods });
  inherit(perl, 'File::Spec::Win32', 'File::Spec::Unix');
}

function parseFileName(path: Value, suffixPatterns: string[]): [name: string, folder: string, suffix: string] {
  if (path === undefined) fail('fileparse(): need a valid pathname');
  const text = str(path);
  const start = text.lastIndexOf('/') + 1;
  let name = text.slice(start);
  for (const pattern of suffixPatterns) name = name.slice(0, compileRegex(`(${pattern})$`, 's').exec(name, 0)?.index);
  return [name, text.slice(0, start) || './', text.slice(start + name.length)];
}

export function installFileBasename(perl: Interpreter): void {
  defineModule(perl, 'File::Basename', {
    version: '2.85',
    defaults: '*',
    functions: {
      dirname: ([path]) => dirname(str(path)),
      basename: ([path, ...suffixes]) => {
        const whole = basename(str(path)) || './';
        const cut = (name: string, suffix: string): string =>
          name.endsWith(suffix) ? name.slice(0, name.length - suffix.length) : name;
        return suffixes.map(str).reduce(cut, whole) || whole;
      },
      fileparse: ([path, ...suffixes], want) => {
        const parts = parseFileName(path, suffixes.map(str));
        return want === LIST ? parts : parts[0];
      },
    },
  });
}
