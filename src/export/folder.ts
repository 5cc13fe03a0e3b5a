// Compares an export with its folder on disk, or writes it there. Only the files of the record are ever replaced or removed.

import { posix } from 'node:path';
import { type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { childPath, isWithin } from '../host/conventions/paths';
import { RealHost } from '../host/files/real-host';
import type { Host } from '../host/host';
import { openHost } from '../host/index';
import { CMAKE_FILE } from './cmake/index';
import { asStored, type Contents } from './contents';
import { MESON_FILE } from './meson/index';
import { digestOf, type ExportRecord, RECORD_FILE, readRecord } from './record';

export interface Difference {
  readonly path: string;
  /** `outdated` is no longer a part of the export. `extra` never was, but would be compiled in. */
  readonly how: 'changed' | 'missing' | 'outdated' | 'extra';
}

export interface Written {
  readonly written: number;
  readonly removed: number;
}

const SHOWN = 5;

function some(paths: readonly string[]): string {
  return paths.slice(0, SHOWN).join(', ') + (paths.length > SHOWN ? ` and ${paths.length - SHOWN} more` : '');
}

function contentAt(host: Host, folder: string, file: string): string | undefined {
  const path = childPath(folder, file);
  return host.kind(path) === 'file' ? asStored(host.read(path)) : undefined;
}

export function differences(folder: string, { files, ofTree, vacant }: Contents, record: ExportRecord): Difference[] {
  const host = new RealHost();
  const judge = (path: string): Difference['how'] | undefined => {
    const [found, wanted] = [contentAt(host, folder, path), files.get(path) ?? ofTree.get(path)];
    if (found === undefined) return files.has(path) ? 'missing' : undefined;
    if (wanted !== undefined) return found === wanted ? undefined : 'changed';
    return Object.hasOwn(record.files, path) ? 'outdated' : 'extra';
  };
  const paths = new Set([...files.keys(), ...ofTree.keys(), ...Object.keys(record.files), ...vacant]);
  return [...paths].sort().flatMap((path) => {
    const how = judge(path);
    return how ? { path, how } : [];
  });
}

function removeEmptyFolders(folder: string, removed: readonly string[]): void {
  const host = new RealHost();
  for (const file of removed) {
    for (let inner = posix.dirname(file); inner !== '.'; inner = posix.dirname(inner)) {
      const path = childPath(folder, inner);
      if (host.entryKind(path) === 'folder' && host.list(path).length === 0) host.remove(path);
    }
  }
}

export function writeExport(folder: string, { files }: Contents, force: boolean, report: Reporter): Written {
  const host = openHost({ build: folder });
  host.lock();
  try {
    const owned = new Map(Object.entries(readRecord(host, folder)?.files ?? {}));
    const isEdited = (file: string): boolean => digestOf(contentAt(host, folder, file) ?? '') !== owned.get(file);
    const isThere = (file: string): boolean =>
      (host.kind(childPath(folder, file)) ?? host.readLink(childPath(folder, file))) !== undefined;
    const isLinked = (file: string): boolean =>
      host.linksOn(childPath(host.build, file)).some((link) => isWithin(link, host.build));

    const linked = [...files.keys()].filter(isLinked);
    if (linked.length > 0) {
      const message = `${folder} has symbolic links where the export has files or folders: ${some(linked)}`;
      throw new UnigenError({ code: 'foreign-file', message, fix: 'remove them, or export into another folder' });
    }
    const foreign = [...files.keys()].filter((file) => file !== RECORD_FILE && !owned.has(file) && isThere(file));
    if (foreign.length > 0 && !force) {
      const message = `${folder} has files that no export wrote, and that this one would replace: ${some(foreign)}`;
      const fix = 'export into another folder, use --overlay if it holds the tree, or give --force';
      throw new UnigenError({ code: 'foreign-file', message, fix });
    }
    const present = [...owned.keys()].filter(
      (file) => host.kind(childPath(folder, file)) === 'file' && !isLinked(file),
    );
    const edited = present.filter((file) => isEdited(file) && contentAt(host, folder, file) !== files.get(file));
    const warn = (paths: string[], effect: string): void => {
      if (paths.length > 0)
        report({
          severity: 'warning',
          code: 'edited-file',
          message: `${effect}: ${some(paths)}`,
          fix: 'make such edits in the tree, and export again',
        });
    };
    warn(
      edited.filter((file) => files.has(file)),
      'edits to these exported files are replaced',
    );
    warn(
      edited.filter((file) => !files.has(file)),
      'these files are outdated, but are kept since they were edited',
    );

    const outdated = present.filter((file) => !files.has(file) && !edited.includes(file));
    for (const file of outdated) host.remove(childPath(folder, file));
    for (const [file, content] of files) {
      if (contentAt(host, folder, file) === content) continue;
      host.makeFolder(posix.dirname(childPath(folder, file)));
      host.write(childPath(folder, file), content);
    }
    // While the folder is a mix of old and new, there is nothing to build with.
    const written = host.commit({ buildFiles: [CMAKE_FILE, MESON_FILE] }).length;
    removeEmptyFolders(folder, outdated);
    return { written, removed: outdated.length };
  } finally {
    host.close();
  }
}
