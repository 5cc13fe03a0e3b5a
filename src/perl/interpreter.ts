// One running Perl: its symbols, its call stack, and the doors through which the rest of unigen uses it.

import { type Place, type Problem, type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { Source } from '../diagnostics/source';
import type { Environment, Host } from '../host/host';
import type { Streams } from '../host/processes/streams';
import { installGlobals } from './builtins/globals';
import { setUpSpecialVariable } from './builtins/special-variables';
import type { Pad } from './compile/pad';
import { Program } from './compile/program';
import { asBytes } from './io/encodings';
import { IoState } from './io/state';
import type { Match } from './regex/regex';
import { asList, lastOf } from './runtime/containers';
import { isPlain, str } from './runtime/convert';
import { fail, LoopSignal, PerlError } from './runtime/errors';
import { MAX_CALL_DEPTH } from './runtime/limits';
import { requireFile } from './runtime/loading';
import { assignGlob, autoloaded, resolveMethod } from './runtime/methods';
import { Package, qualify } from './runtime/package';
import { Reachability } from './runtime/reachability';
import { codeOf } from './runtime/references';
import {
  Code,
  type Glob,
  LIST,
  PerlArray,
  PerlHash,
  type Reference,
  type Result,
  SCALAR,
  type Scalar,
  type Value,
  VOID,
  type Want,
} from './runtime/values';
import { CodeFile } from './syntax/code-file';

export type { Lexicals, Program } from './compile/program';

export interface InterpreterOptions {
  readonly host: Host;
  readonly cwd: string;
  readonly env: Environment;
  readonly streams: Streams;
  /** `$^X`. */
  readonly executable?: string;
  readonly report?: Reporter;
}

export interface EvaluateOptions {
  readonly package?: string;
  readonly want?: Want;
  /** Code to read first, in the same scope, such as `use strict;`. */
  readonly prelude?: string;
}

export type NativeSub = (args: Value[], want: Want) => Result;

/**
 * Is told of each chunk of a template before it is filled, of the statements that run, and of the text that then reaches
 * the output.
 */
export interface TemplateWatcher {
  /** Gives what to call as that statement starts. Only code that is compiled while there is a watcher calls it. */
  watchStatement(program: Program, at: number): () => void;
  start(template: Source, chunk: { readonly kind: 'text' | 'code'; readonly offset: number }): void;
  wrote(text: string): void;
}

/** A sub call, `eval` or `require` in progress, and the statement that started it. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly depth: number;
  readonly name: string;
  readonly want: Want;
  readonly file: CodeFile;
  readonly at: number;
}

export class Interpreter {
  readonly host: Host;
  readonly streams: Streams;
  readonly executable: string;
  readonly report: Reporter | undefined;
  readonly io: IoState;
  cwd: string;

  /** Called as each named sub is defined. It may replace `code.body`. */
  onSub: ((code: Code) => void) | undefined = undefined;
  templateWatcher: TemplateWatcher | undefined = undefined;
  /** May name the file behind the text of a string `eval`. */
  onEval: ((text: string) => Source | undefined) | undefined = undefined;
  /** Filters the text of each file that `require`, `use` or `do` reads. */
  onLoad: ((path: string, text: string) => string) | undefined = undefined;

  /** The last error that an `eval` caught, which says more than `$@` does. */
  lastCaught: PerlError | undefined = undefined;
  /** The program has died or exited with an error, though its END blocks may still have to run. */
  isFailing: boolean = false;

  // The state that compiled code keeps up to date.
  file: CodeFile = new CodeFile(new Source('-', ''), 'main');
  at: number = 0;
  frame: Frame | undefined = undefined;
  pad: Pad | undefined = undefined;
  match: Match | undefined = undefined;
  /** While `s///` runs the code of its replacement: its variable, and the match that is that variable's `pos`. */
  replaced: Scalar | undefined = undefined;
  replacing: Match | undefined = undefined;
  evalDepth: number = 0;
  evalsRun: number = 0;
  symbolsRemoved: number = 0;
  /** What `local` has to put back, latest last. */
  readonly undo: { readonly saved: unknown; readonly restore: () => void }[] = [];
  readonly endBlocks: Code[] = [];
  readonly reachability: Reachability = new Reachability(this);

  private readonly packages: Map<string, Package> = new Map();
  private readonly globs: Map<string, Glob> = new Map();
  private readonly runningHooks: Set<string> = new Set();

  constructor(options: InterpreterOptions) {
    this.host = options.host;
    this.cwd = options.cwd;
    this.streams = options.streams;
    this.executable = options.executable ?? 'perl';
    this.report = options.report;
    installGlobals(this, options.env);
    this.io = new IoState(this);
  }

  package(name: string): Package {
    let found = this.packages.get(name);
    if (found === undefined) {
      const proper = name.replace(/^(?:main)?::(?=.)/, '');
      found = proper === name ? new Package(name, this) : this.package(proper);
      this.packages.set(name, found);
    }
    return found;
  }

  /** A name without a package is taken to be in `main`. */
  glob(name: string): Glob {
    let glob = this.globs.get(name);
    if (glob === undefined) {
      const full = qualify(name, 'main');
      const split = full.endsWith(':::') ? full.length - 3 : full.lastIndexOf('::');
      const owner = this.package(full.slice(0, split));
      const short = full.slice(split + 2);
      const isSpecial = short < 'A' || short[0] === '^' || short === '[' || short === '`';
      const isNew = isSpecial && !owner.symbols.has(short);
      glob = owner.glob(short);
      this.globs.set(name, glob);
      if (isNew && owner.name === 'main') setUpSpecialVariable(this, glob, short);
    }
    return glob;
  }

  /** Whether the glob is in a symbol table, as that of a lexical handle is not. */
  hasName(glob: Glob): boolean {
    return this.glob(glob.name) === glob;
  }

  allPackages(): Package[] {
    return [...new Set(this.packages.values())];
  }

  /** Code that has already run keeps the symbol, as in Perl. */
  removeSymbol(owner: Package, name: string): void {
    const glob = owner.symbols.get(name);
    this.symbolsRemoved++;
    if (name === 'ISA') glob?.array.assign([]);
    else owner.symbols.delete(name);
    for (const [written, known] of this.globs) if (known === glob) this.globs.delete(written);
  }

  environment(): Map<string, string> {
    const env = this.glob('main::ENV').hash;
    // Past any watcher: to pass a variable on to a program is not to read it, and its value may be a secret.
    return new Map(env.keys().map((name) => [name, asBytes(str(PerlHash.prototype.get.call(env, name)))]));
  }

  nativeSub(run: NativeSub, name?: string): Code {
    return new Code((args, want) => {
      const result = run(args.values(), want);
      return want === LIST ? result : lastOf(result);
    }, name);
  }

  define(name: string, run: NativeSub, prototype?: string): Code {
    const glob = this.glob(name);
    glob.code = this.nativeSub(run, glob.name);
    if (prototype !== undefined) glob.code.prototype = prototype;
    return glob.code;
  }

  /** `*glob = value`. */
  assignGlob(glob: Glob, value: Value): void {
    assignGlob(this, glob, value);
  }

  bless<T extends Reference>(reference: T, className: string): T {
    reference.blessed = this.package(className);
    return reference;
  }

  call(code: Code, args: PerlArray, want: Want): Result {
    const body = code.body ?? autoloaded(this, code);
    const { frame: parent, file, at, pad } = this;
    const depth = parent === undefined ? 1 : parent.depth + 1;
    if (depth > MAX_CALL_DEPTH) fail(`Deep recursion: more than ${MAX_CALL_DEPTH} nested calls of "${code.name}"`);
    // Native subs leave no frame, so `caller` in what they call back sees the Perl code around them.
    if (code.site !== undefined) this.frame = { parent, depth, name: code.name, want, file, at };
    try {
      return body(args, want);
    } catch (thrown) {
      throw this.located(thrown);
    } finally {
      this.frame = parent;
      this.pad = pad;
      this.file = file;
      this.at = at;
    }
  }

  invoke(code: Value, args: readonly Value[], want: Want): Result {
    return this.call(codeOf(code, this.package('main')), PerlArray.of(args), want);
  }

  invokeScalar(code: Value, args: readonly Value[]): Value {
    return this.invoke(code, args, SCALAR) as Value;
  }

  invokeList(code: Value, args: readonly Value[]): Value[] {
    return asList(this.invoke(code, args, LIST));
  }

  callMethod(invocant: Value, name: string, args: readonly Value[], want: Want): Result {
    return this.call(resolveMethod(this, invocant, name), PerlArray.of([invocant, ...args]), want);
  }

  findMethod(inPackage: Package | string, name: string): Code | undefined {
    const start = typeof inPackage === 'string' ? this.package(inPackage) : inPackage;
    return start.findMethod(name) ?? this.package('UNIVERSAL').findMethod(name);
  }

  /** Loads `File/Spec.pm` or the like, once. */
  require(path: string): Value {
    return requireFile(this, path);
  }

  /** Reads a program, running its `use` lines and BEGIN blocks. */
  load(source: Source, options: EvaluateOptions = {}): Program {
    return new Program(this, source, options);
  }

  /** Reads and runs code that sees no lexical variables. Throws `PerlError` if it dies. */
  evaluate(source: Source, options: EvaluateOptions = {}): Result {
    const { want = SCALAR } = options;
    return this.inEvalFrame(want, () => this.load(source, options).run(want));
  }

  /** Runs code that `caller` is to see as an `eval` or a `require`. */
  inEvalFrame(want: Want, run: () => Result): Result {
    const { frame: parent, file, at } = this;
    const depth = (parent?.depth ?? 0) + 1;
    if (depth > MAX_CALL_DEPTH) fail(`Deep recursion: more than ${MAX_CALL_DEPTH} nested evals`);
    this.frame = { parent, depth, name: '(eval)', want, file, at };
    try {
      return run();
    } catch (thrown) {
      throw this.located(thrown);
    } finally {
      this.frame = parent;
    }
  }

  /** Runs `action` as `eval {}` would, and gives the error if it died. Leaves `$@` alone. */
  attempt(action: () => void): PerlError | undefined {
    const { frame, file, at } = this;
    const mark = this.undo.length;
    this.evalDepth++;
    try {
      action();
      return undefined;
    } catch (thrown) {
      const error = this.located(thrown);
      if (!(error instanceof PerlError)) throw error;
      this.lastCaught = error;
      return error;
    } finally {
      this.evalDepth--;
      this.unwind(mark);
      this.frame = frame;
      this.file = file;
      this.at = at;
    }
  }

  /** Notes how `local` is to put `saved` back. */
  save(saved: unknown, restore: () => void): void {
    this.undo.push({ saved, restore });
  }

  unwind(mark: number): void {
    while (this.undo.length > mark) this.undo.pop()?.restore();
  }

  /** The package of the running statement. */
  callerPackage(): string {
    return this.file.packageAt(this.at);
  }

  place(): Place {
    return this.file.placeAt(this.at);
  }

  /** The statements that led to the running one, innermost first. */
  callers(): Place[] {
    const places: Place[] = [];
    for (let frame = this.frame; frame; frame = frame.parent) {
      if (frame.file.source.text !== '') places.push(frame.file.placeAt(frame.at));
    }
    return places;
  }

  /** Perl's `warn`. The place is added unless the text ends in a newline. */
  warn(message: Value): void {
    const complete = isPlain(message) ? this.withPlace(str(message), this.place()) : message;
    if (!this.runHook('__WARN__', complete)) this.io.writeError(str(complete));
  }

  /** Perl's `die`. */
  die(value: Value): never {
    throw this.located(new PerlError(value));
  }

  /** Stops at a construct that this Perl lacks. No `eval` hides it, since going on would be a guess. */
  unsupported(what: string, place: Place = this.place()): never {
    throw new UnigenError({ code: 'perl-unsupported', message: `the embedded Perl does not support ${what}`, place });
  }

  /** Gives a fresh error its place and shows it to `$SIG{__DIE__}`. Anything else passes through. */
  located(thrown: unknown): unknown {
    const error = thrown instanceof RangeError ? new PerlError(`Out of memory: ${thrown.message}`) : thrown;
    if (!(error instanceof PerlError) || error.reason !== undefined) return error;
    error.position ??= this.place();
    error.callers = this.callers();
    error.reason = str(error.value);
    if (isPlain(error.value)) error.value = this.withPlace(error.reason, error.position);
    try {
      this.runHook('__DIE__', error.value);
    } catch (replacement) {
      if (!(replacement instanceof PerlError)) return replacement;
      error.value = replacement.value;
    }
    return error;
  }

  /** An error that nothing caught, as a diagnostic. */
  describe(error: PerlError): Problem {
    const notes = error.callers.slice(0, 3).map((place) => ({ message: 'called from here', place }));
    const message = (error.reason ?? str(error.value)).trim();
    const fix = typeof error.fix === 'function' ? error.fix() : error.fix;
    return { code: error.code, message, place: error.position, notes, fix };
  }

  /** Runs the END blocks and closes all files. */
  finish(): void {
    try {
      for (let block = this.endBlocks.pop(); block; block = this.endBlocks.pop()) this.invoke(block, [], VOID);
    } finally {
      this.io.closeAll();
    }
  }

  /** A jump that found no loop is an error once it has left the outermost code. */
  escaped(thrown: unknown): unknown {
    if (!(thrown instanceof LoopSignal)) return this.located(thrown);
    const { jump, label } = thrown;
    if (jump === 'goto') return this.located(new PerlError(`Can't find label ${label}`));
    const message = label ? `Label not found for "${jump} ${label}"` : `Can't "${jump}" outside a loop block`;
    return this.located(new PerlError(message));
  }

  private withPlace(text: string, place: Place): string {
    if (text.endsWith('\n')) return text;
    const read = this.io.lastRead();
    return `${text} at ${place.file} line ${place.line}${read ? `, <${read.name}> line ${read.line}` : ''}.\n`;
  }

  private runHook(name: string, argument: Value): boolean {
    const hook = this.glob('main::SIG').hash.get(name);
    if (!hook || hook === 'DEFAULT' || hook === 'IGNORE' || this.runningHooks.has(name)) return false;
    this.runningHooks.add(name);
    try {
      this.invoke(hook, [argument], VOID);
    } finally {
      this.runningHooks.delete(name);
    }
    return true;
  }
}
