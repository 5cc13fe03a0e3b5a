// `open` in all its forms, and `sysopen`.

import { constants } from 'node:fs';
import { HostError } from '../../diagnostics/errno';
import type { Interpreter } from '../interpreter';
import { isPlain, str } from '../runtime/convert';
import { fail } from '../runtime/errors';
import { type Glob, Scalar, type Value } from '../runtime/values';
import { type Access, type Channel, FileChannel, ScalarChannel } from './channels';
import { pipeFrom, pipeTo } from './commands';
import { encodingNamed } from './encodings';
import type { FileHandle } from './handle';

export const READ: Access = { read: true, write: false, create: false, truncate: false, append: false };
const WRITE: Access = { read: false, write: true, create: true, truncate: true, append: false };
const APPEND: Access = { ...WRITE, truncate: false, append: true };

const ACCESS_BY_MODE: ReadonlyMap<string, Access> = new Map([
  ['<', READ],
  ['>', WRITE],
  ['>>', APPEND],
  ['+<', { ...READ, write: true }],
  ['+>', { ...WRITE, read: true }],
  ['+>>', { ...APPEND, read: true }],
]);

const DESCRIPTOR_FILES = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];

/** Sets `$!` on failure. */
export function openHandle(perl: Interpreter, glob: Glob, first: Value, rest: readonly Value[]): boolean {
  const text = trimmed(str(first));
  const [, mode = '', layers = ''] = rest.length > 0 ? (/^([^:\s]*)\s*(.*)$/s.exec(text) as string[]) : [];
  const makeChannel = (): Channel =>
    rest.length > 0 ? threeArgumentChannel(perl, mode, rest) : twoArgumentChannel(perl, text);
  if (!reopen(perl, glob, makeChannel)) return false;
  const handle = glob.io as FileHandle;
  // A copy has the layers of its original.
  const original = perl.io.descriptors.find((other) => other !== handle && other?.channel === handle.channel);
  handle.crlf = original?.crlf ?? handle.crlf;
  handle.encoding = original?.encoding;
  const defaults = perl.io.defaultLayers.get(perl.file);
  applyLayers(perl, handle, layers || ((handle.channel?.readable ? defaults?.input : defaults?.output) ?? ''));
  return true;
}

export function openWithFlags(perl: Interpreter, glob: Glob, name: string, flags: number, mode?: number): boolean {
  const { O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = constants;
  const has = (flag: number): boolean => (flags & flag) !== 0;
  const path = perl.io.path(name);
  const existed = perl.host.kind(path) !== undefined;
  return reopen(perl, glob, () => {
    if (has(O_CREAT) && has(O_EXCL) && existed) throw new HostError('EEXIST', path);
    const [create, truncate, append] = [O_CREAT, O_TRUNC, O_APPEND].map(has);
    const channel = fileChannel(perl, path, {
      read: !has(O_WRONLY),
      write: has(O_WRONLY | O_RDWR),
      create,
      truncate,
      append,
    });
    if (!existed && mode !== undefined) perl.host.setMode(path, mode & ~perl.host.modeMask());
    return channel;
  });
}

export function applyLayers(perl: Interpreter, handle: FileHandle, layers: string): void {
  for (const layer of layers.split(/[\s:]+/)) {
    if (layer === 'crlf' || layer === 'raw') handle.crlf = layer === 'crlf';
    if (layer === 'raw' || layer === 'bytes') handle.encoding = undefined;
    else if (!/^(?:|crlf|unix|perlio|stdio)$/.test(layer)) {
      const name = layer === 'utf8' ? layer : (/^encoding\((.*)\)$/.exec(layer)?.[1] ?? '');
      handle.encoding = encodingNamed(name) ?? perl.unsupported(`the I/O layer :${layer}`);
    }
  }
}

/** A standard handle keeps its descriptor for child processes, and stays as it was if the new channel fails. */
function reopen(perl: Interpreter, glob: Glob, makeChannel: () => Channel): boolean {
  const { io } = perl;
  io.lifetimes.beforeOpen();
  const handle = io.handleIn(glob);
  handle.dropped = undefined;
  const standard = handle.descriptor <= 2 ? handle.descriptor : -1;
  if (handle.channel && standard < 0) io.closeQuietly(handle);
  const channel = io.attempt(makeChannel);
  if (!channel) return false;
  // The new channel may be the old one again.
  channel.users++;
  if (handle.channel) io.closeQuietly(handle);
  io.attach(handle, channel, standard);
  channel.users--;
  if (!perl.hasName(glob)) io.lifetimes.watch(handle);
  return true;
}

function twoArgumentChannel(perl: Interpreter, text: string): Channel {
  if (text === '-|' || text === '|-') perl.unsupported('an open that forks');
  if (text.startsWith('|')) return pipeTo(perl, trimmed(text.slice(1).replace(/\|$/, '')));
  if (text.endsWith('|')) return pipeFrom(perl, trimmed(text.slice(0, -1)));
  const [prefix, mode = '<', duplicates] = /^(?:(\+?(?:<|>>?))(&=?)?)?/.exec(text) as string[];
  const name = trimmed(text.slice(prefix.length));
  if (duplicates) return existingChannel(perl, name);
  if (name === '-') return existingChannel(perl, mode.includes('>') ? 1 : 0);
  return fileChannel(perl, perl.io.path(name), ACCESS_BY_MODE.get(mode) as Access);
}

function threeArgumentChannel(perl: Interpreter, mode: string, targets: readonly Value[]): Channel {
  const [target] = targets;
  if (mode === '-|' || mode === '|-') {
    return (mode === '-|' ? pipeFrom : pipeTo)(perl, targets.length > 1 ? targets.map(str) : str(target));
  }
  const access = ACCESS_BY_MODE.get(mode.replace(/&=?$/, '')) ?? fail(`Unknown open() mode '${mode}'`);
  if (mode.includes('&')) return existingChannel(perl, target);
  if (target instanceof Scalar && !target.blessed) return new ScalarChannel(target, access);
  // An anonymous temporary file.
  if (target === undefined && access.read && access.write) return new ScalarChannel(new Scalar(''), access);
  return fileChannel(perl, perl.io.path(target), access);
}

function existingChannel(perl: Interpreter, target: Value): Channel {
  const isNumber = isPlain(target) && /^\d+$/.test(str(target));
  const handle = isNumber ? perl.io.descriptors[Number(target)] : perl.io.handleOf(target);
  if (!handle?.channel) throw new HostError(handle || isNumber ? 'EBADF' : 'EINVAL', str(target));
  return handle.channel;
}

export function fileChannel(perl: Interpreter, path: string, access: Access): Channel {
  const { host } = perl;
  if (host.conventions.os === 'unix' && DESCRIPTOR_FILES.includes(path))
    return existingChannel(perl, DESCRIPTOR_FILES.indexOf(path));
  const kind = host.kind(path);
  // Perl opens a folder, and then reads nothing from it.
  if (!access.write) return new FileChannel(host, path, access, kind === 'folder' ? '' : host.read(path));
  const keepsContent = !access.truncate && (kind === 'file' || !access.create);
  const content = keepsContent ? host.read(path) : '';
  perl.io.expectChanges(path);
  return new FileChannel(host, path, access, content);
}

/** Not `trim`, which takes the byte A0 for a space. */
function trimmed(text: string): string {
  return text.replace(/^[ \t\n\r\f]+|(?<![ \t\n\r\f])[ \t\n\r\f]+$/g, '');
}

export const SHELL_REDIRECTS: Readonly<Record<string, Access>> = { '<': READ, '>': WRITE, '>>': APPEND };
