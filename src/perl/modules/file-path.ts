// File::Path: making and removing whole trees of folders.

import { childPath } from '../../host/conventions/paths';
import type { Interpreter, NativeSub } from '../interpreter';
import { fileTest } from '../io/file-tests';
import { int, truthy } from '../runtime/convert';
import { stringsOf } from '../runtime/data';
import { fail } from '../runtime/errors';
import { LIST, PerlArray, PerlHash, Scalar, type Value } from '../runtime/values';
import { defineModule, popOptions } from './define';
import { isRealFolder, lastError } from './files';
import { pathRules } from './path-rules';

const OWNERSHIP = ['owner', 'user', 'uid', 'group'];

/** The new form lists paths and may end in options. The old one is `(PATHS, VERBOSE, THIRD)`, if `third` names that. */
function readArguments(args: Value[], third?: string): [paths: string[], options: PerlHash] {
  const given = popOptions(args);
  const isOld = !given && third !== undefined;
  const options = given ?? new PerlHash();
  if (isOld) {
    options.set('verbose', args[1]);
    options.set(third, args[2]);
  }
  return [(isOld ? args.slice(0, 1) : args).flatMap(stringsOf).filter(Boolean), options];
}

/** The list that an option such as `error => \my $errors` asks for. */
function listFor(options: PerlHash, name: string): PerlArray | undefined {
  const holder = options.get(name);
  if (!(holder instanceof Scalar)) return undefined;
  holder.value = new PerlArray();
  return holder.value;
}

/** Gives the folders that it made. */
function makePaths(perl: Interpreter, paths: readonly string[], options: PerlHash): string[] {
  const { host, io } = perl;
  const { dirname } = pathRules(host.conventions);
  const owner = OWNERSHIP.find((name) => options.get(name) !== undefined);
  if (owner) perl.unsupported(`the option '${owner}' of File::Path`);
  const [exact, masked] = [options.get('chmod'), options.get('mask') ?? options.get('mode')];
  const errors = listFor(options, 'error');
  const made: string[] = [];
  const ensure = (path: string): void => {
    const absolute = io.path(path);
    if (host.kind(absolute) === 'folder') return;
    if (dirname(path) !== path) ensure(dirname(path));
    if (host.kind(absolute) === 'folder') return;
    if (truthy(options.get('verbose'))) io.write(undefined, `mkdir ${path}\n`);
    const isMade = io.succeeds(() => {
      host.makeFolder(absolute);
      if (exact !== undefined) host.setMode(absolute, int(exact));
      else if (masked !== undefined) host.setMode(absolute, int(masked) & ~host.modeMask());
    });
    if (isMade) made.push(path);
    else if (errors) errors.push([PerlHash.of([[path, lastError(perl)]])]);
    else fail(`mkdir ${path}: ${lastError(perl)}`);
  };
  for (const path of paths) ensure(path);
  return made;
}

/** Gives the number of entries removed. */
export function removePaths(perl: Interpreter, paths: readonly string[], options: PerlHash = new PerlHash()): number {
  const { host, io } = perl;
  const [verbose, safe, keepsRoot] = ['verbose', 'safe', 'keep_root'].map((name) => truthy(options.get(name)));
  const [errors, removed] = ['error', 'result'].map((name) => listFor(options, name));
  const remove = (path: string, name: string, stays: boolean): number => {
    const absolute = io.path(path);
    const isLink = host.readLink(absolute) !== undefined;
    const isFolder = isRealFolder(perl, absolute);
    const children = isFolder ? (io.attempt(() => io.list(absolute)) ?? []) : [];
    const inside = children.reduce((count, child) => count + remove(childPath(path, child), child, false), 0);
    if ((stays && isFolder) || !(isLink || host.kind(absolute))) return inside;
    const isSpared = safe && !isLink && !truthy(fileTest(perl, 'w', path));
    if (verbose)
      io.write(undefined, isSpared ? `skipped ${name}\n` : isFolder ? `rmdir ${name}\n` : `unlink ${path}\n`);
    if (isSpared) return inside;
    if (io.succeeds(() => host.remove(absolute))) {
      removed?.push([name]);
      return inside + 1;
    }
    const what = isFolder ? 'cannot remove directory' : 'cannot unlink file';
    if (errors) errors.push([PerlHash.of([[path, `${what}: ${lastError(perl)}`]])]);
    else perl.warn(`${what} for ${path}: ${lastError(perl)}`);
    return inside;
  };
  // With a slash at its end, a link would stand for the folder that it leads to.
  const roots = paths.map((path) => path.replace(/(?<=[^/:])\/+$/, ''));
  return roots.reduce((count, root) => count + remove(root, root, keepsRoot), 0);
}

export function installFilePath(perl: Interpreter): void {
  const make =
    (third?: string): NativeSub =>
    (args, want) => {
      const made = makePaths(perl, ...readArguments(args, third));
      return want === LIST ? made : made.length;
    };
  const remove =
    (third?: string): NativeSub =>
    (args) =>
      removePaths(perl, ...readArguments(args, third));
  defineModule(perl, 'File::Path', {
    version: '2.18',
    defaults: 'mkpath rmtree',
    functions: { mkpath: make('mode'), make_path: make(), rmtree: remove('safe'), remove_tree: remove() },
  });
}
