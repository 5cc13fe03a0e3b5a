// A source tree with patches applied. The tree itself is only read: the result is a copy in a scratch folder.

import { posix } from 'node:path';
import { UnigenError } from '../../diagnostics/diagnostic';
import { errnoText, HostError } from '../../diagnostics/errno';
import { childPath, isWithin, parentPath } from '../../host/conventions/paths';
import type { Host } from '../../host/host';
import { applyPatchFile } from './patch-file';

export interface NamedPatch {
  /** As the user spelled it. */
  readonly name: string;
  readonly path: string;
}

function readPatch(host: Host, { name, path }: NamedPatch): string {
  try {
    return host.read(path);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    throw new UnigenError({
      code: 'unreadable-file',
      message: `cannot read the patch ${name}: ${errnoText(error.code)}`,
    });
  }
}

/** By their paths from the top, the files that the patches write or remove. */
function patchedFiles(host: Host, source: string, patches: readonly NamedPatch[]): Map<string, string | undefined> {
  const changed = new Map<string, string | undefined>();
  const real = (name: string): string => {
    const resolve = (path: string): string =>
      host.realPath(path) ?? childPath(resolve(parentPath(path)), posix.basename(path));
    const path = resolve(childPath(source, name));
    if (isWithin(path, source) && host.readLink(path) === undefined) return posix.relative(source, path);
    const message = `the patch names ${name}, where a link leads out of the tree or to nothing`;
    throw new UnigenError({
      code: 'patch-does-not-apply',
      message,
      fix: 'apply it yourself, and compare the two trees',
    });
  };
  const get = (name: string): string | undefined => {
    const path = childPath(source, real(name));
    return changed.has(real(name)) ? changed.get(real(name)) : host.kind(path) === 'file' ? host.read(path) : undefined;
  };
  for (const patch of patches)
    applyPatchFile(patch.name, readPatch(host, patch), {
      get,
      set: (name, content) => changed.set(real(name), content),
    });
  return changed;
}

/** Gives the top of the copy. */
export function patchedCopy(host: Host, tree: string, scratch: string, patches: readonly NamedPatch[]): string {
  const source = host.realPath(tree) ?? tree;
  const changed = patchedFiles(host, source, patches);
  const top = childPath(scratch, 'tree');
  const copy = (from: string, to: string): void => {
    const target = host.readLink(from);
    const status = target === undefined ? host.status(from) : undefined;
    if (target !== undefined) {
      const path = posix.resolve(parentPath(from), target);
      host.makeLink(isWithin(path, source) ? posix.relative(parentPath(from), path) || '.' : path, to);
    } else if (status?.kind === 'folder' && from !== scratch) {
      host.makeFolder(to);
      for (const name of host.list(from)) if (name !== '.git') copy(childPath(from, name), childPath(to, name));
    } else if (status?.kind === 'file') {
      host.write(to, host.read(from));
      if (status.mode & 0o100) host.setMode(to, 0o755);
    }
  };
  copy(source, top);
  for (const [name, content] of changed) {
    const path = childPath(top, name);
    host.makeFolder(parentPath(path));
    if (content !== undefined) host.write(path, content);
    else if (host.kind(path) === 'file') host.remove(path);
  }
  return top;
}
