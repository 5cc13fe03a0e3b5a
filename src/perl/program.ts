// Perl as a command: from its arguments to its exit status. Child Perls come here too, in this process.

import { UnigenError } from '../diagnostics/diagnostic';
import { errnoText, errnoTextOfNumber, HostError } from '../diagnostics/errno';
import { Source } from '../diagnostics/source';
import type { Streams } from '../host/processes/streams';
import { decodeEncoding } from '../text/decode';
import { Interpreter, type InterpreterOptions } from './interpreter';
import { POD_PROGRAMS } from './modules/pod/index';
import { int, str } from './runtime/convert';
import { ExitSignal, fail, PerlError } from './runtime/errors';
import { VOID } from './runtime/values';
import { Switches } from './switches';

/** Set as `perl.io.hooks`, these hold for every Perl that an interpreter starts, and for theirs. */
export interface ProgramHooks {
  /** Called on each new interpreter, before it reads anything. */
  readonly prepare?: (perl: Interpreter) => void;
  /** May run the script in another way, once `@ARGV`, `@INC` and `$0` are set. False leaves it to be run as written. */
  readonly runScript?: (perl: Interpreter, script: Source) => boolean;
  /** Sees an error that nothing caught, before it is printed. May throw instead. */
  readonly onDeath?: (perl: Interpreter, error: PerlError) => void;
  /** Names further programs that are Perl, besides `$^X` and those called `perl`. */
  readonly isPerl?: (program: string) => boolean;
  /** Whether `$^X` starts the embedded Perl, so that a real shell may be given it. */
  readonly executableIsEmbedded?: boolean;
}

export interface ProgramOptions extends InterpreterOptions, ProgramHooks {
  readonly streams: Streams;
  readonly nesting?: number;
}

const MAX_NESTING = 32;
const BROKEN_PIPE_STATUS = 141;

/** Gives the exit status. What the embedded Perl cannot do is thrown as a `UnigenError`. */
export function runPerl(argv: readonly string[], options: ProgramOptions): number {
  const { prepare, runScript, onDeath, isPerl, executableIsEmbedded, nesting = 0, streams } = options;
  if (nesting > MAX_NESTING) {
    throw new UnigenError({
      code: 'perl-nesting',
      message: `Perl scripts start each other more than ${MAX_NESTING} deep: perl ${argv.join(' ')}`,
      fix: 'look for a script that starts itself',
    });
  }
  const perl = new Interpreter(options);
  perl.io.hooks = { prepare, runScript, onDeath, isPerl, executableIsEmbedded };
  perl.io.nesting = nesting;
  prepare?.(perl);
  try {
    const status = finish(perl, statusOf(perl, () => start(perl, [...argv])) ?? 0);
    streams.flush?.();
    return status;
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    if (error.code === 'EPIPE') return BROKEN_PIPE_STATUS;
    streams.error(`Unable to flush stdout: ${errnoText(error.code)}\n`);
    return 1;
  }
}

/** END blocks see the status in `$?`, and may change it. */
function finish(perl: Interpreter, status: number): number {
  const variable = perl.glob('main::?').scalar;
  variable.value = status;
  for (let block = perl.endBlocks.pop(); block; block = perl.endBlocks.pop()) {
    const current = block;
    perl.isFailing ||= int(variable.value) !== 0;
    variable.value = statusOf(perl, () => perl.invoke(current, [], VOID)) ?? variable.value;
  }
  let final = int(variable.value) & 0xff;
  perl.isFailing ||= final !== 0;
  const closing = statusOf(perl, () => {
    if (!perl.io.closeAll()) final ||= 1;
  });
  return closing ?? final;
}

/** The status that `action` exits or dies with, if it does. */
function statusOf(perl: Interpreter, action: () => void): number | undefined {
  try {
    action();
    return undefined;
  } catch (thrown) {
    const error = perl.escaped(thrown);
    if (error instanceof ExitSignal) return error.status;
    if (!(error instanceof PerlError)) throw error;
    const { io } = perl;
    const status = io.errorNumber & 0xff || (int(perl.glob('main::?').scalar.value) >> 8) & 0xff || 255;
    io.argumentFiles.abandon();
    io.hooks.onDeath?.(perl, error);
    perl.isFailing = true;
    io.writeError(str(error.value));
    return status;
  }
}

function start(perl: Interpreter, words: string[]): void {
  const { io } = perl;
  const switches = new Switches();
  switches.read(words);
  if (switches.question) {
    const { answer } = require('./questions') as typeof import('./questions');
    io.write(undefined, answer(perl, switches));
    return;
  }
  let name = switches.lines.length > 0 ? '-e' : (words.shift() ?? '-');
  if (switches.searchesPath && switches.lines.length === 0) {
    const builtin = POD_PROGRAMS.get(name);
    if (builtin) {
      builtin(perl, words);
      return;
    }
    if (!perl.host.conventions.hasFolder(name)) {
      name = io.findProgram(name) ?? fail(`Can't find ${name} on PATH.\n`);
    }
  }
  let text = switches.lines.length > 0 ? `${switches.lines.join('\n')}\n` : readScript(perl, name);
  if (switches.skipsToShebang) text = /^#!.*perl[\s\S]*/m.exec(text)?.[0] ?? fail('No Perl script found in input\n');
  switches.readShebang(text);
  if (switches.setsVariables) setVariables(perl, words);

  const folders = perl.glob('main::INC').array;
  folders.assign([...switches.folders, ...folders.values()]);
  perl.glob('main::ARGV').array.assign(words);
  perl.glob('main::0').scalar.value = name;
  io.argumentFiles.backupSuffix = switches.backupSuffix;

  const script = new Source(name, switches.wrap(text));
  if (!switches.checksOnly && io.hooks.runScript?.(perl, script)) return;
  const program = perl.load(script, { prelude: switches.prelude });
  // Looking for modules leaves errors behind, and `die` makes the last one its status.
  io.errorNumber = 0;
  if (!switches.checksOnly) program.run(VOID);
  else {
    perl.endBlocks.length = 0;
    io.writeError(`${name} syntax OK\n`);
  }
}

function setVariables(perl: Interpreter, words: string[]): void {
  while (/^-./s.test(words[0] ?? '')) {
    const [, name, value] = /^-([^=]*)(?:=(.*))?$/s.exec(words.shift() as string) as (string | undefined)[];
    if (name === '-') return;
    const variable = perl.glob(`main::${name}`);
    variable.scalar.value = value ?? 1;
  }
}

function readScript(perl: Interpreter, name: string): string {
  const bytes = name === '-' ? perl.io.descriptors[0]?.channel?.take() : perl.io.readText(name);
  if (bytes === undefined) fail(`Can't open perl script "${name}": ${errnoTextOfNumber(perl.io.errorNumber)}\n`);
  const text = decodeEncoding(bytes, name);
  return perl.onLoad?.(name, text) ?? text;
}
