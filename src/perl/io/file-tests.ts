// `stat`, `lstat` and the file tests.

import type { FileStatus } from '../../host/host';
import { thisUser } from '../../host/processes/start';
import type { Streams } from '../../host/processes/streams';
import type { Interpreter } from '../interpreter';
import { bool, isPlain, str } from '../runtime/convert';
import { Glob, GlobValue, LIST, type Result, type Value, type Want } from '../runtime/values';

const TYPE_MASK = 0o170000;
const LINK_TYPE = 0o120000;
const TYPE_BY_TEST: Readonly<Record<string, number>> = { p: 0o10000, c: 0o20000, b: 0o60000, S: 0o140000 };
const BIT_BY_TEST: Readonly<Record<string, number>> = { u: 0o4000, g: 0o2000, k: 0o1000 };
const PERMISSION_BY_TEST: Readonly<Record<string, number>> = { r: 4, w: 2, x: 1, R: 4, W: 2, X: 1 };
const BLOCK_SIZE = 4096;
const DAY_MS = 86_400_000;

/** The file that an operand names, which `_` stands for from then on. */
function pathOf({ host, io }: Interpreter, operand: Value, followsLinks: boolean): string | undefined {
  const glob = operand instanceof Glob || operand instanceof GlobValue ? io.globOf(operand) : undefined;
  if (glob?.name === 'main::_') return io.lastTested;
  const path = glob ? glob.io?.channel?.path : io.path(operand);
  io.lastTested = path;
  io.lastTestedIsLink = !followsLinks && path !== undefined && host.readLink(path) !== undefined;
  return path;
}

function statusOf({ host, io }: Interpreter, path: string): FileStatus | undefined {
  if (!io.lastTestedIsLink) return host.status(path);
  const unknown = { modifiedMs: 0, device: 0, inode: 0, ...thisUser() };
  const size = host.readLink(path)?.length ?? 0;
  return { ...unknown, ...host.status(path), kind: 'other', size, mode: LINK_TYPE | 0o777 };
}

/** The host keeps one time for a file, which stands for all three. */
export function stat(perl: Interpreter, want: Want, operand: Value, followsLinks: boolean): Result {
  const path = pathOf(perl, operand, followsLinks);
  const status = path === undefined ? undefined : statusOf(perl, path);
  if (!status) perl.io.errno(path === undefined ? 'EBADF' : 'ENOENT');
  if (want !== LIST) return bool(status !== undefined);
  if (!status) return [];
  const { device, inode, mode, owner, group, size } = status;
  const time = Math.floor(status.modifiedMs / 1000);
  const blocks = Math.ceil(size / BLOCK_SIZE) * (BLOCK_SIZE / 512);
  return [device, inode, mode, 1, owner, group, 0, size, time, time, time, BLOCK_SIZE, blocks];
}

export function fileTest(perl: Interpreter, letter: string, operand: Value): Value {
  const { host, io } = perl;
  if (letter === 't') return isTerminal(perl, operand);
  const path = pathOf(perl, operand, letter !== 'l');
  if (path === undefined) return io.errno('EBADF');
  const kind = io.lastTestedIsLink ? 'other' : host.kind(path);
  if (kind === undefined) return io.errno('ENOENT');
  switch (letter) {
    case 'e':
      return 1;
    case 'f':
      return bool(kind === 'file');
    case 'd':
      return bool(kind === 'folder');
    case 'l':
      return bool(io.lastTestedIsLink);
    case 'x':
    case 'X':
      if (host.conventions.os === 'windows') return bool(kind === 'folder' || /\.(?:exe|com|bat|cmd)$/i.test(path));
      break;
    case 'T':
    case 'B': {
      const start = kind === 'file' ? io.readFile(path)?.slice(0, 512) : '\0';
      return start === undefined ? undefined : bool(start === '' || start.includes('\0') === (letter === 'B'));
    }
  }
  const status = statusOf(perl, path);
  return status && testStatus(perl, letter, status);
}

function testStatus(perl: Interpreter, letter: string, status: FileStatus): Value {
  if (letter === 's') return status.size || '';
  if (letter === 'z') return bool(status.size === 0);
  if (letter === 'o' || letter === 'O') return bool(status.owner === thisUser().owner);
  if ('MAC'.includes(letter)) return (wholeSeconds(perl.io.startedMs) - wholeSeconds(status.modifiedMs)) / DAY_MS;
  if (letter in TYPE_BY_TEST) return bool((status.mode & TYPE_MASK) === TYPE_BY_TEST[letter]);
  if (letter in BIT_BY_TEST) return bool((status.mode & BIT_BY_TEST[letter]) !== 0);
  return bool(isPermitted(status, PERMISSION_BY_TEST[letter]));
}

function wholeSeconds(milliseconds: number): number {
  return milliseconds - (milliseconds % 1000);
}

function isPermitted({ kind, mode, owner, group }: FileStatus, permission: number): boolean {
  const user = thisUser();
  if (user.owner === 0) return permission !== 1 || kind === 'folder' || (mode & 0o111) !== 0;
  return (mode & (permission << (owner === user.owner ? 6 : group === user.group ? 3 : 0))) !== 0;
}

function isTerminal({ io, streams }: Interpreter, operand: Value): Value {
  const isNumber = isPlain(operand) && /^\d*$/.test(str(operand));
  const stream = (isNumber ? io.descriptors[Number(str(operand))] : io.handleOf(operand))?.channel?.stream;
  return bool(stream !== undefined && !!(streams as Streams).isTerminal?.(stream));
}
