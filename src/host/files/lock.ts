// Keeps two runs out of one folder. Node has no flock, so a lock is a file that names its holder.
//
// Each contender makes its own file and then looks for others, backing off if it finds a live one. A dead holder's
// file has a name that nobody else will use, so clearing it away cannot take the lock from anyone.

import { hostname } from 'node:os';
import { threadId } from 'node:worker_threads';
import { unlessThrown } from '../../diagnostics/catching';
import { UnigenError } from '../../diagnostics/diagnostic';
import { HostError } from '../../diagnostics/errno';
import { childPath } from '../conventions/paths';
import { platform } from '../platform/index';
import { sleep } from './native';
import type { RealHost } from './real-host';

const PREFIX = '.unigen-lock.';
const LOCK_NAME = /^\.unigen-lock\.[\w-]*(?:\.\d+){3}$/;
/** A holder on another machine or in another container cannot be asked whether it lives. */
const FOREIGN_HOLDER_LIFE_MS = 60_000;
/** Windows soon gives a dead process's id to another, and tells no start times. */
const WINDOWS_HOLDER_LIFE_MS = 240_000;
const PATIENCE_MS = 300_000;

/** Waits for the lock on an existing folder, and gives the function that releases it. */
export function lockFolder(folder: string, disk: RealHost, patienceMs: number = PATIENCE_MS): () => void {
  const realm = processRealm(disk);
  const ownName = `${PREFIX}${realm}.${process.pid}.${startTime(process.pid, disk) ?? 0}.${threadId}`;
  const ownPath = childPath(folder, ownName);
  const isLive = (name: string): boolean => {
    const path = childPath(folder, name);
    const [itsRealm, pid, started] = name.slice(PREFIX.length).split('.');
    const isYoungerThan = (lifeMs: number): boolean => Date.now() - (disk.status(path)?.modifiedMs ?? 0) < lifeMs;
    const live =
      itsRealm === realm
        ? isRunning(Number(pid), started, disk) && (platform.isPosix || isYoungerThan(WINDOWS_HOLDER_LIFE_MS))
        : isYoungerThan(FOREIGN_HOLDER_LIFE_MS);
    if (!live) removeIfThere(path, disk);
    return live;
  };
  for (const deadline = Date.now() + patienceMs; ; sleep(5 + Math.random() * 45)) {
    removeIfThere(ownPath, disk);
    disk.write(ownPath, '');
    const holder = disk.list(folder).find((name) => LOCK_NAME.test(name) && name !== ownName && isLive(name));
    if (!holder) return () => removeIfThere(ownPath, disk);
    disk.remove(ownPath);
    if (Date.now() > deadline) {
      throw new UnigenError({
        code: 'folder-locked',
        message: `another unigen (process ${holder.split('.')[3]}) is still writing to ${folder}`,
        fix: 'wait for it to finish, or end it',
      });
    }
  }
}

export function removeIfThere(path: string, disk: RealHost): void {
  try {
    disk.remove(path);
  } catch (error) {
    if (!(error instanceof HostError && error.code === 'ENOENT')) throw error;
  }
}

/** Names the set of processes in which a process id means something. */
function processRealm(disk: RealHost): string {
  return `${hostname()}-${disk.readLink('/proc/self/ns/pid') ?? ''}`.replace(/[^\w-]/g, '');
}

/** Tells a process from a later one with its id. `undefined` without /proc, and for a zombie. */
function startTime(pid: number, disk: RealHost): string | undefined {
  const line = unlessThrown(HostError, () => disk.read(`/proc/${pid}/stat`));
  if (line === undefined) return undefined;
  const fields = line.slice(line.lastIndexOf(')') + 2).split(' ');
  return fields[0] === 'Z' ? undefined : fields[19];
}

function isRunning(pid: number, started: string, disk: RealHost): boolean {
  if (!(pid > 0)) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    // Another user's process, which /proc may hide.
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  return started === '0' || startTime(pid, disk) === started;
}
