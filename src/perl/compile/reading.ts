// Reads Perl into a unit, or reuses the unit that the same text gave before, and carries out its `use` lines.

import type { Source } from '../../diagnostics/source';
import { timed } from '../../diagnostics/stopwatch';
import type { Interpreter } from '../interpreter';
import { asList } from '../runtime/containers';
import { moduleFile } from '../runtime/package';
import { referToSub } from '../runtime/references';
import { type Glob, LIST, PerlArray, type Value, VOID } from '../runtime/values';
import { CodeFile } from '../syntax/code-file';
import { defaultHints, type EvalScope, type Routine } from '../syntax/scope';
import { parseUnit } from '../syntax/statements';
import type { Action, CompileTime, SymbolFacts, Unit } from '../syntax/unit';
import type { Program } from './program';
import { flattened } from './shape';
import { soleExpression } from './statements';

export interface ReadOptions {
  readonly package?: string;
  readonly prelude?: string;
  /** What a string `eval` sees. */
  readonly scope?: EvalScope;
  /** The source has only a made-up name, such as `(eval 3)`. */
  readonly isAnonymous?: boolean;
  readonly log?: ReadingLog;
}

/** Filled with what reading depended on, and whether it did anything, even if it then fails. */
export interface ReadingLog {
  readonly answers: [Glob, SymbolFacts][];
  hasActed: boolean;
}

const CACHED_CHARACTERS = 12_000_000;
const CHARACTERS_PER_ENTRY = 2_000;

/** Least recently used first. */
const cache = new Map<string, { unit: Unit; weight: number }>();
let cachedWeight = 0;
const scopeIds = new WeakMap<EvalScope, number>();
let scopesSeen = 0;

function cacheKey({ file, firstLine, text }: Source, options: ReadOptions): string {
  const { scope, prelude = '' } = options;
  if (scope && !scopeIds.has(scope)) scopeIds.set(scope, scopesSeen++);
  const around = scope ? scopeIds.get(scope) : options.package;
  // A long text is not hashed; `readUnit` compares it with that of the unit it finds.
  return `${around}\0${options.isAnonymous ? '' : file}\0${firstLine}\0${prelude}\0${text.length > 1000 ? text.length : text}`;
}

function remember(key: string, unit: Unit): void {
  const weight = unit.file.source.text.length + CHARACTERS_PER_ENTRY;
  cachedWeight += weight - (cache.get(key)?.weight ?? 0);
  cache.delete(key);
  cache.set(key, { unit, weight });
  if (cachedWeight <= CACHED_CHARACTERS) return;
  for (const [oldKey, old] of cache) {
    if (cachedWeight <= CACHED_CHARACTERS / 2) break;
    cache.delete(oldKey);
    cachedWeight -= old.weight;
  }
}

export function factsOf({ code, imported }: Glob): SymbolFacts {
  return { isSub: code !== undefined, prototype: code?.prototype, imported };
}

export function sameFacts(a: SymbolFacts, b: SymbolFacts): boolean {
  return a.isSub === b.isSub && a.prototype === b.prototype && a.imported === b.imported;
}

export function readUnit(perl: Interpreter, program: Program, source: Source, options: ReadOptions): Unit {
  const key = cacheKey(source, options);
  const known = cache.get(key)?.unit;
  const reader = new Reader(perl, program, options.log);
  const { file, at } = perl;
  try {
    const around = options.scope ?? { names: new Map(), hints: defaultHints(options.package ?? 'main') };
    const isReusable = known?.file.source.text === source.text && reader.replay(known);
    const parse = (): Unit =>
      parseUnit(new CodeFile(source, around.hints.package), options.prelude ?? '', around, reader);
    const unit = isReusable ? known : timed('parsing', parse);
    remember(key, unit);
    return unit;
  } catch (thrown) {
    throw perl.escaped(thrown);
  } finally {
    perl.file = file;
    perl.at = at;
  }
}

class Reader implements CompileTime {
  /** After a replay that broke off: the actions already done, and the answers given before them. */
  private done: number = 0;
  private given: SymbolFacts[] = [];

  constructor(
    private readonly perl: Interpreter,
    private readonly program: Program,
    private readonly log: ReadingLog | undefined,
  ) {}

  /** Takes a unit's steps again. Gives false at the first answer that differs, from where the parser takes over. */
  replay(unit: Unit): boolean {
    const given: SymbolFacts[] = [];
    let done = 0;
    for (const step of unit.steps) {
      if (step.kind !== 'question') {
        this.perform(step, unit.file);
        done++;
      } else if (sameFacts(step.answer, this.facts(step.name))) given.push(step.answer);
      else {
        this.done = done;
        this.given = given.reverse();
        return false;
      }
    }
    return true;
  }

  facts(name: string): SymbolFacts {
    const earlier = this.given.pop();
    if (earlier) return earlier;
    const glob = this.perl.glob(name);
    const facts = factsOf(glob);
    this.log?.answers.push([glob, facts]);
    return facts;
  }

  perform(action: Action, file: CodeFile): void {
    if (this.log) this.log.hasActed = true;
    if (this.done-- > 0) return;
    const { perl, program } = this;
    perl.file = file;
    perl.at = action.at;
    switch (action.kind) {
      case 'sub':
        this.defineSub(action.routine);
        break;
      case 'declare':
        referToSub(perl.glob(action.name)).prototype ??= action.prototype;
        break;
      case 'begin':
        perl.call(program.subroutine(action.routine), new PerlArray(), VOID);
        break;
      case 'end':
        perl.endBlocks.push(program.subroutine(action.routine));
        break;
      case 'data':
        perl.io.attachData(perl.glob(action.handle), action.text);
        break;
      case 'use':
        this.use(action);
    }
  }

  private defineSub(routine: Routine): void {
    const glob = this.perl.glob(routine.name);
    const code = this.program.subroutine(routine);
    // References taken to the sub before its definition must see it.
    if (glob.code && !glob.code.body)
      Object.assign(glob.code, { body: code.body, site: code.site, captured: code.captured });
    glob.code = code;
    this.perl.onSub?.(code);
  }

  private use({ module, version, method, imports, args }: Action & { kind: 'use' }): void {
    const { perl } = this;
    perl.require(moduleFile(module));
    if (version) perl.callMethod(module, 'VERSION', [version], VOID);
    if (imports) perl.callMethod(module, method, this.argumentsOf(args), VOID);
  }

  private argumentsOf(routine: Routine | undefined): Value[] {
    const written = routine && soleExpression(routine.body);
    if (!routine || !written) return [];
    const items = flattened([written]);
    const constants = items.flatMap((item) => (item.kind === 'constant' ? [item.value] : []));
    if (constants.length === items.length) return constants;
    return asList(this.perl.call(this.program.subroutine(routine), new PerlArray(), LIST));
  }
}
