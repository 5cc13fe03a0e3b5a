// The standard programs that recipes install files with. An option that is not listed here is refused.

import { posix } from 'node:path';
import { HostError } from '../../diagnostics/errno';
import { absolutePath, childPath, lastName, parentPath } from '../../host/conventions/paths';
import type { Host } from '../../host/host';
import { Unfollowable } from '../../shell/syntax';
import { find, test } from './expressions';
import type { Invocation } from './shell';

export interface CopyingHost extends Host {
  copy(from: string, to: string): void;
}

interface Call extends Invocation {
  readonly host: CopyingHost;
  readonly options: ReadonlyMap<string, string>;
  readonly operands: readonly string[];
  /** The operands, as absolute paths. */
  readonly paths: readonly string[];
}

interface Program {
  /** As for getopt. Without them, every argument is an operand. */
  readonly options?: string;
  /** No status means success. */
  run(call: Call): unknown;
}

function exists(host: Host, path: string): boolean {
  return (host.kind(path) ?? host.readLink(path)) !== undefined;
}

/** For `cp` and its like: each source with the path that it gets. */
function destinations({ host, operands, paths, options, cwd }: Call): [source: string, path: string][] {
  const named = options.get('t');
  const last = named === undefined ? (paths.at(-1) ?? cwd) : absolutePath(cwd, named);
  const sources = named === undefined ? operands.slice(0, -1) : operands;
  const isLink = options.has('n') && host.readLink(last) !== undefined;
  if (options.has('D')) host.makeFolder(named === undefined ? parentPath(last) : last);
  if (host.kind(last) === 'folder' && !isLink)
    return sources.map((source) => [source, childPath(last, posix.basename(source))]);
  if (sources.length !== 1 || last.endsWith('/')) throw new HostError('ENOTDIR', last);
  return [[sources[0], last]];
}

function copy(call: Call): void {
  const { host, cwd, options } = call;
  const isDeep = [...'rRa'].some((letter) => options.has(letter));
  const one = (from: string, to: string): void => {
    const target = isDeep || options.has('P') ? host.readLink(from) : undefined;
    if (target !== undefined) {
      if (exists(host, to)) host.remove(to);
      host.makeLink(target, to);
    } else if (isDeep && host.kind(from) === 'folder') {
      const names = host.list(from);
      host.makeFolder(to);
      for (const name of names) one(childPath(from, name), childPath(to, name));
    } else if (host.realPath(to) === (host.realPath(from) ?? '')) throw new HostError('EEXIST', to);
    else host.copy(from, to);
  };
  for (const [source, path] of destinations(call)) one(absolutePath(cwd, source), path);
}

function link(call: Call): void {
  const { host, cwd, options } = call;
  for (const [source, path] of destinations(call)) {
    if (options.has('f') && exists(host, path)) host.remove(path);
    if (options.has('s')) host.makeLink(source, path);
    else host.copy(absolutePath(cwd, source), path);
  }
}

function remove({ host, paths, options }: Call): void {
  const one = (path: string): void => {
    const isFolder = host.kind(path) === 'folder' && host.readLink(path) === undefined;
    if (isFolder && !options.has('r') && !options.has('R')) throw new HostError('EISDIR', path);
    for (const name of isFolder ? host.list(path) : []) one(childPath(path, name));
    host.remove(path);
  };
  for (const path of paths) if (!options.has('f') || exists(host, path)) one(path);
}

function makeFolders({ host, paths }: Call): void {
  for (const path of paths) host.makeFolder(path);
}

function touch(host: Host, paths: readonly string[]): void {
  for (const path of paths) if (!exists(host, path)) host.write(path, '');
}

function cut({ options, input, output, operands, words }: Call): void {
  const [, first, open] = /^(\d+)(-?)$/.exec(options.get('f') ?? '') ?? [];
  if (first === undefined || operands.length > 0) refuse(words);
  const separator = options.get('d') ?? '\t';
  for (const line of input.text.replace(/\n$/, '').split('\n')) {
    const fields = line.split(separator);
    const kept = fields.slice(Number(first) - 1, open ? undefined : Number(first));
    output(`${fields.length === 1 ? line : kept.join(separator)}\n`);
  }
}

function printf({ operands: [format = '', ...values], output, words }: Call): void {
  const pieces: Readonly<Record<string, string>> = { '%%': '%', '\\n': '\n', '\\t': '\t', '\\\\': '\\' };
  do {
    output(
      format.replace(/[%\\].?/gs, (piece) =>
        piece === '%s' ? (values.shift() ?? '') : (pieces[piece] ?? refuse(words)),
      ),
    );
  } while (values.length > 0 && format.replaceAll('%%', '').includes('%s'));
}

function basename({ operands: [path = '', suffix], output }: Call): void {
  const name = posix.basename(path);
  output(`${suffix && name !== suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name}\n`);
}

/** Makes and removes no file. */
const IDLE: Program = { run: () => 0 };
const TEST: Program = {
  run: ({ host, cwd, operands, words }) => test(host, cwd, words[0] === '[' ? operands.slice(0, -1) : operands),
};

const PROGRAMS: ReadonlyMap<string, Program> = new Map<string, Program>([
  ...[':', 'true', 'chmod', 'chown', 'chgrp', 'ranlib', 'ldconfig'].map((name) => [name, IDLE] as const),
  ['strip', { options: 'gsSx', run: IDLE.run }],
  ['false', { run: () => 1 }],
  ['test', TEST],
  ['[', TEST],
  ['find', { run: ({ host, cwd, operands, output }) => output(find(host, cwd, operands)) }],
  [
    'echo',
    {
      run: ({ operands, output }) =>
        output(operands[0] === '-n' ? operands.slice(1).join(' ') : `${operands.join(' ')}\n`),
    },
  ],
  ['printf', { run: printf }],
  ['basename', { options: '', run: basename }],
  ['dirname', { options: '', run: ({ operands, output }) => output(`${posix.dirname(operands[0] ?? '')}\n`) }],
  ['cut', { options: 'f:d:', run: cut }],
  [
    'cat',
    {
      options: '',
      run: ({ host, paths, input, output }) =>
        output(paths.length === 0 ? input.text : paths.map((path) => host.read(path)).join('')),
    },
  ],
  ['cp', { options: 'afpPrRv', run: copy }],
  ['install', { options: 'cCdDpsvg:m:o:t:', run: (call) => (call.options.has('d') ? makeFolders(call) : copy(call)) }],
  ['ln', { options: 'fnsv', run: link }],
  [
    'mv',
    {
      options: 'fv',
      run: (call) => destinations(call).map(([from, to]) => call.host.rename(absolutePath(call.cwd, from), to)),
    },
  ],
  ['rm', { options: 'frRv', run: remove }],
  ['mkdir', { options: 'pvm:', run: makeFolders }],
  ['touch', { options: '', run: ({ host, paths }) => touch(host, paths) }],
  [
    'ar',
    {
      options: 'X:',
      run: ({ host, operands, paths, words }) =>
        /^[cqrsuv]+$/.test(operands[0]) ? touch(host, paths.slice(1, 2)) : refuse(words),
    },
  ],
]);

function refuse(words: readonly string[]): never {
  throw new Unfollowable(`runs ${words.slice(0, 4).join(' ')}${words.length > 4 ? ' ...' : ''}`);
}

function readOptions(words: readonly string[], known: string | undefined): Pick<Call, 'options' | 'operands'> {
  const options = new Map<string, string>();
  const operands: string[] = [];
  for (let at = 1, isOver = known === undefined; at < words.length; at++) {
    const word = words[at];
    if (isOver || !/^-./.test(word)) operands.push(word);
    else if (word === '--') isOver = true;
    else {
      for (let index = 1; index < word.length; index++) {
        const letter = word[index];
        if (letter === ':' || !known?.includes(letter)) refuse(words);
        const takesValue = known.includes(`${letter}:`);
        options.set(letter, takesValue ? word.slice(index + 1) || words[++at] : '');
        if (takesValue) break;
      }
    }
  }
  return { options, operands };
}

export function runStandardProgram(host: CopyingHost, invocation: Invocation): number {
  const { words, cwd } = invocation;
  // A toolchain puts its name before those of its programs, and may put its version after.
  const name = lastName(words[0]).replace(/^(?:.*-)?(ranlib|strip|ar)(?:-[\d.]+)?$/, '$1');
  const program = PROGRAMS.get(name) ?? refuse(words);
  const { options, operands } = readOptions(words, program.options);
  const paths = operands.map((operand) => absolutePath(cwd, operand));
  try {
    const status = program.run({ ...invocation, host, options, operands, paths });
    return typeof status === 'number' ? status : 0;
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    invocation.error(`${name}: ${error.message}\n`);
    return 1;
  }
}
