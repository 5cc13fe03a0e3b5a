// A throwaway working folder for a probe. The build folder may not exist yet, and must not change before the commit.

import { unlessThrown } from '../../diagnostics/catching';
import { HostError } from '../../diagnostics/errno';
import { childPath, lastName, parentPath } from '../conventions/paths';
import type { RealHost } from '../files/real-host';
import { makeScratchFolder, removeScratchFolder } from '../files/scratch-folder';
import type { FileContent, ProcessRequest, ProcessResult } from '../host';
import { platform } from '../platform/index';

/** The words of a command that may name a file, with options such as `-I` and `--sysroot=` taken off. */
export function pathWords(command: ProcessRequest['command']): string[] {
  const words = typeof command === 'string' ? [command] : command;
  return words
    .flatMap((word) => [word, ...word.split(/[\s"'<>|;&()=,@]+/)])
    .map((word) => word.replace(/^-[A-Za-z]/, ''))
    .filter((word) => word !== '' && !word.startsWith('-'));
}

/** The relative paths in a command and its PATH that lead to something outside the stand-in folder. */
export function relativeReferences({ command, cwd, env }: ProcessRequest, disk: RealHost): string[] {
  const searched = env.get('PATH')?.split(disk.conventions.listSeparator) ?? [];
  const { locate } = disk.conventions;
  const isRelative = (word: string): boolean => locate(cwd, word) !== locate(childPath(cwd, 'below'), word);
  return [...pathWords(command), ...searched.map((folder) => folder || '.')].filter(
    (word) => isRelative(word) && (word.includes('..') || disk.entryKind(locate(cwd, word)) !== undefined),
  );
}

export function inStandInFolder(
  request: ProcessRequest,
  disk: RealHost,
  run: (request: ProcessRequest) => ProcessResult,
): ProcessResult {
  const root = makeScratchFolder('probe');
  try {
    if (!platform.isPosix) return withoutLinks(request, root, disk, run);
    const references = relativeReferences(request, disk);
    // With nothing to reach by a relative path, the folders above the working one are not needed.
    const showsNeighbours = references.length > 0 || request.tree !== undefined;
    const cwd = showsNeighbours || request.stagedFiles?.size ? root + request.cwd : root;
    disk.makeFolder(cwd);
    let { command } = request;
    for (const [path, { content, mode }] of request.stagedFiles ?? []) {
      disk.makeFolder(root + parentPath(path));
      disk.write(root + path, content);
      disk.setMode(root + path, mode);
      const moved = (word: string): string => word.split(path).join(root + path);
      command = typeof command === 'string' ? moved(command) : command.map(moved);
    }
    if (showsNeighbours) {
      const depthInTree = request.cwd.slice(request.tree?.length ?? Infinity).split('/').length - 1;
      const levelsUp = Math.max(depthInTree, ...references.map((word) => word.split('..').length - 1));
      copyNamedFiles(references, request.cwd, cwd, disk);
      linkNeighbours(request.cwd, levelsUp, root, disk);
    }
    const before = new Set(disk.list(cwd));
    const { status, stdout, stderr } = run({ ...request, command, cwd, stagedFiles: undefined });
    const asIfInPlace = (text: string): string => text.split(root).join(cwd === root ? request.cwd : '');
    return { status, stdout: asIfInPlace(stdout), stderr: asIfInPlace(stderr), created: newFiles(cwd, before, disk) };
  } finally {
    removeScratchFolder(root);
  }
}

/** The folder holds the files that the command names there, and what lies elsewhere is named by its absolute path. */
function withoutLinks(
  request: ProcessRequest,
  folder: string,
  disk: RealHost,
  run: (request: ProcessRequest) => ProcessResult,
): ProcessResult {
  const { locate, spell, hasFolder, listSeparator } = disk.conventions;
  const { cwd, env, stagedFiles } = request;
  const found = typeof request.command === 'string' ? undefined : disk.findProgram(request.command[0], env, cwd);
  const command = found === undefined ? request.command : [spell(locate(cwd, found)), ...request.command.slice(1)];
  const references = relativeReferences(request, disk);
  const moved = new Map<string, string>();
  for (const word of pathWords(command)) {
    const path = locate(cwd, word);
    const staged = stagedFiles?.get(path);
    const isNearFile = references.includes(word) && !hasFolder(word) && disk.kind(path) === 'file';
    if (staged || isNearFile) {
      const copy =
        parentPath(path) === cwd ? childPath(folder, lastName(path)) : `${folder}/${moved.size}/${lastName(path)}`;
      disk.makeFolder(parentPath(copy));
      disk.write(copy, staged?.content ?? disk.read(path));
      if (hasFolder(word)) moved.set(word, spell(copy));
    } else if (references.includes(word) && hasFolder(word)) moved.set(word, spell(path));
  }
  const move = (text: string): string =>
    moved.get(text) ??
    text.replace(/(-[A-Za-z])?([^\s"'<>|;&()=,@]+)/g, (_, option = '', word) => option + (moved.get(word) ?? word));
  const searched = env.get('PATH')?.split(listSeparator) ?? [];
  const path = searched.map((each) => (references.includes(each) ? spell(locate(cwd, each)) : each));
  const before = new Set(disk.list(folder));
  const result = run({
    ...request,
    command: typeof command === 'string' ? move(command) : command.map(move),
    cwd: folder,
    env: new Map([...env, ['PATH', path.join(listSeparator)]]),
    stagedFiles: undefined,
  });
  const asIfInPlace = (text: string): string => text.split(spell(folder)).join(spell(cwd));
  const [stdout, stderr] = [result.stdout, result.stderr].map(asIfInPlace);
  return { status: result.status, stdout, stderr, created: newFiles(folder, before, disk) };
}

/** A file that the command names may be its output, which must not be written through a link. */
function copyNamedFiles(names: readonly string[], from: string, to: string, disk: RealHost): void {
  for (const name of names.map((word) => word.replace(/^\.\//, ''))) {
    const status = name.includes('/') ? undefined : disk.status(childPath(from, name));
    if (status?.kind !== 'file' || (status.mode & 0o111) !== 0 || disk.entryKind(childPath(to, name))) continue;
    disk.write(childPath(to, name), disk.read(childPath(from, name)));
  }
}

/** Links in what the real folder and those above it hold, so that `CC=../tools/cc` works. */
function linkNeighbours(cwd: string, levelsUp: number, root: string, disk: RealHost): void {
  for (let folder = cwd, level = 0; level <= levelsUp; folder = parentPath(folder), level++) {
    for (const name of namesIn(folder, disk)) {
      const path = childPath(folder, name);
      if (!disk.entryKind(root + path)) disk.makeLink(path, root + path);
    }
  }
}

/** A folder may be only staged, or closed to listing. */
function namesIn(folder: string, disk: RealHost): string[] {
  return unlessThrown(HostError, () => disk.list(folder)) ?? [];
}

function newFiles(folder: string, before: ReadonlySet<string>, disk: RealHost): Map<string, FileContent> {
  const created = new Map<string, FileContent>();
  for (const name of disk.list(folder)) {
    const path = childPath(folder, name);
    const status = before.has(name) ? undefined : disk.status(path);
    if (status?.kind === 'file') created.set(name, { content: disk.read(path), mode: status.mode & 0o777 });
  }
  return created;
}
