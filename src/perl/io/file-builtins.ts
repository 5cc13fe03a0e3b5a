// The functions that act on files and folders by name.

import { HostError } from '../../diagnostics/errno';
import { parentPath } from '../../host/conventions/paths';
import type { Builtins } from '../builtins/builtin';
import type { Interpreter } from '../interpreter';
import { float, int, isPlain, str } from '../runtime/convert';
import { LIST, type Result, type Value, type Want } from '../runtime/values';
import { stat } from './file-tests';
import { globBuiltin } from './glob';

/** Acts on each file, and counts the successes. */
function forFiles({ io }: Interpreter, names: readonly Value[], operation: (path: string) => void): number {
  return names.filter((name) =>
    io.succeeds(() => operation(io.handleOf(asHandle(name))?.channel?.path ?? io.path(name))),
  ).length;
}

function asHandle(value: Value): Value {
  return isPlain(value) ? undefined : value;
}

function isFolderItself({ host }: Interpreter, path: string): boolean {
  return host.kind(path) === 'folder' && host.readLink(path) === undefined;
}

function requireFolder({ host }: Interpreter, path: string): void {
  const kind = host.kind(path);
  if (kind !== 'folder') throw new HostError(kind ? 'ENOTDIR' : 'ENOENT', path);
}

function mkdir(perl: Interpreter, name: Value, mode: Value = 0o777): Value {
  const { host } = perl;
  return forFiles(perl, [str(name).replace(/(?<=[^/])\/+$/, '')], (path) => {
    if (host.kind(path) ?? host.readLink(path)) throw new HostError('EEXIST', path);
    requireFolder(perl, parentPath(path));
    host.makeFolder(path);
    if (int(mode) !== 0o777) host.setMode(path, int(mode) & ~host.modeMask());
  });
}

function rmdir(perl: Interpreter, name: Value): Value {
  return forFiles(perl, [name], (path) => {
    requireFolder(perl, path);
    if (!isFolderItself(perl, path)) throw new HostError('ENOTDIR', path);
    perl.host.remove(path);
  });
}

function unlink(perl: Interpreter, names: Value[]): Value {
  return forFiles(perl, names, (path) => {
    if (isFolderItself(perl, path)) throw new HostError('EISDIR', path);
    perl.host.remove(path);
  });
}

function chdir(perl: Interpreter, name: Value = perl.glob('main::ENV').hash.get('HOME')): Value {
  return forFiles(perl, [name], (path) => {
    requireFolder(perl, path);
    perl.cwd = perl.host.realPath(path) ?? path;
  });
}

function opendir(perl: Interpreter, target: Value, name: Value): Value {
  const { io } = perl;
  const glob = io.globOf(target);
  const names = io.attempt(() => io.list(io.path(name)));
  if (!glob || !names) return undefined;
  io.handleIn(glob).folder = { names: ['.', '..', ...names], next: 0 };
  return 1;
}

function readdir({ io }: Interpreter, want: Want, target: Value): Result {
  const folder = io.handleOf(target)?.folder;
  if (!folder) io.errno('EBADF');
  if (want !== LIST) return folder?.names[folder.next++];
  const names = folder?.names.slice(folder.next) ?? [];
  if (folder) folder.next += names.length;
  return names;
}

function rewinddir({ io }: Interpreter, target: Value): Value {
  const folder = io.handleOf(target)?.folder;
  if (!folder) return io.errno('EBADF');
  folder.next = 0;
  return 1;
}

function closedir({ io }: Interpreter, target: Value): Value {
  const handle = io.handleOf(target);
  if (!handle?.folder) return io.errno('EBADF');
  handle.folder = undefined;
  return 1;
}

function readlink({ host, io }: Interpreter, name: Value): Value {
  const target = host.readLink(io.path(name));
  if (target === undefined) return io.errno(host.kind(io.path(name)) ? 'EINVAL' : 'ENOENT');
  return target.startsWith('/') ? io.spell(target) : target;
}

function utime(perl: Interpreter, [, modified, ...names]: Value[]): Value {
  const time = modified === undefined ? Date.now() : float(modified) * 1000;
  return forFiles(perl, names, (path) => perl.host.setModified(path, time));
}

function statBuiltin(followsLinks: boolean): Builtins[string] {
  const run = (perl: Interpreter, want: Want, ...operand: Value[]): Result =>
    stat(perl, want, operand.length > 0 ? operand[0] : perl.glob('main::_').scalar.value, followsLinks);
  return { params: ';*', contextual: true, run };
}

export const fileBuiltins: Builtins = {
  stat: statBuiltin(true),
  lstat: statBuiltin(false),
  glob: { params: '_', contextual: true, keepsState: true, run: globBuiltin },
  mkdir: { params: '_;$', run: mkdir },
  rmdir: { params: '_', run: rmdir },
  chdir: { params: ';$', run: chdir },
  opendir: { params: 'F$', run: opendir },
  readdir: { params: '*', contextual: true, run: readdir },
  rewinddir: { params: '*', run: rewinddir },
  closedir: { params: '*', run: closedir },
  readlink: { params: '_', run: readlink },
  utime: { params: '@', run: utime },
  unlink: { params: '@', run: unlink },
  rename: {
    params: '$$',
    run: ({ host, io }: Interpreter, from: Value, to: Value) =>
      Number(io.succeeds(() => host.rename(io.path(from), io.path(to)))),
  },
  symlink: {
    params: '$$',
    run: ({ host, io }: Interpreter, target: Value, name: Value) =>
      Number(io.succeeds(() => host.makeLink(str(target), io.path(name)))),
  },
  chmod: {
    params: '@',
    run: (perl: Interpreter, [mode, ...names]: Value[]) =>
      forFiles(perl, names, (path) => perl.host.setMode(path, int(mode) & 0o7777)),
  },
  umask: {
    params: ';$',
    run: ({ host }: Interpreter, mask: Value) => host.modeMask(mask === undefined ? undefined : int(mask) & 0o777),
  },
};
