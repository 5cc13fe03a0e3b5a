// The macros of the unit that is being read. Names and states are numbers, which makes a header quick to apply.

import { cached } from '../collections';
import { ALWAYS, type Condition, type Conditions, NEVER } from './conditions';
import { type Lexeme, lex } from './lexer';
import type { SplicedText } from './text';
import type { Foresight, Language, System } from './types';

/** A meaning, or a choice among meanings. Equal numbers are equal states. */
export type State = number;

const UNTOUCHED: State = 0;
export const UNDEFINED: State = 1;
/** The compiler or an unread header may have defined it as anything, or not at all. */
export const UNKNOWN: State = 2;
/** Defined by the compiler as something that we do not see, as `__LINE__` and `__has_include` are. */
export const BUILT_IN: State = 3;

const STANDARD_BUILT_INS = new Set(['__FILE__', '__LINE__', '__DATE__', '__TIME__']);

export interface Case {
  readonly when: Condition;
  /** Never a choice itself. */
  readonly state: State;
}

export interface Replacement {
  /** For a variadic macro, the last is `__VA_ARGS__` or the name that it has instead. */
  readonly parameters: readonly string[] | undefined;
  readonly isVariadic: boolean;
  readonly body: readonly Lexeme[];
}

export class Definition {
  private parsed: Replacement | undefined = undefined;

  /** `start` is the offset after the name. An exposed definition is one that a system header may replace. */
  constructor(
    private readonly file: SplicedText,
    private readonly language: Language,
    private readonly start: number,
    private readonly end: number,
    public isExposed: boolean,
  ) {}

  replacement(): Replacement {
    this.parsed ??= this.parse();
    return this.parsed;
  }

  private parse(): Replacement {
    const tokens = lex(this.file, this.language, this.start, this.end);
    if (tokens[0]?.text !== '(' || tokens[0].isSpaced)
      return { parameters: undefined, isVariadic: false, body: tokens };
    const close = tokens.findIndex(({ text }) => text === ')');
    const list = tokens.slice(1, close);
    const shape = list.map(({ kind, text }) => (kind === 'name' ? 'a' : text)).join('');
    if (close < 0 || !/^(?:(?:a,)*(?:a|a?\.\.\.))?$/.test(shape)) {
      throw this.file.error(this.start, "this macro's parameters are malformed", 'write names between commas');
    }
    const parameters = list.filter(({ kind }) => kind === 'name').map(({ text }) => text);
    if (/(?<!a)\.\.\.$/.test(shape)) parameters.push('__VA_ARGS__');
    return { parameters, isVariadic: shape.endsWith('...'), body: tokens.slice(close + 1) };
  }
}

/** The C standard keeps these names for the compiler and the system. */
export function isReserved(name: string): boolean {
  return name[0] === '_';
}

export class Macros {
  readonly names: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly closed: (boolean | undefined)[] = [];
  private readonly meanings: (Definition | readonly Case[] | undefined)[] = [
    undefined,
    undefined,
    undefined,
    undefined,
  ];
  /** By state, whether it surely stands for a defined macro. */
  readonly isDefined: boolean[] = [false, false, false, true];
  private readonly choices = new Map<string, State>();
  private readonly changes = new Map<Condition, Map<number, State>>();
  private states: Int32Array = new Int32Array(1024);
  private system: System | undefined = undefined;
  /** By macro, its state before the first line. Each is filled in at first use. */
  private starts: State[] = [];
  private readonly startsBySystem = new Map<System | undefined, State[]>();
  /** Whether anything that we could not read has had its say in this unit. */
  private isOpen: boolean = false;
  /** The macros that were set only under a condition, and are otherwise as the unit started. */
  private partlySet: number[] = [];

  constructor(
    private readonly conditions: Conditions,
    private readonly foresee: Foresight,
  ) {}

  numberOf(name: string): number {
    let macro = this.numbers.get(name);
    if (macro !== undefined) return macro;
    macro = this.names.push(name) - 1;
    this.numbers.set(name, macro);
    this.closed.push(undefined);
    if (macro === this.states.length) {
      const larger = new Int32Array(macro * 2);
      larger.set(this.states);
      this.states = larger;
    }
    return macro;
  }

  add(meaning: Definition | readonly Case[]): State {
    this.isDefined.push(meaning instanceof Definition);
    return this.meanings.push(meaning) - 1;
  }

  definitionOf(state: State): Definition | undefined {
    const meaning = this.meanings[state];
    return meaning instanceof Definition ? meaning : undefined;
  }

  casesOf(state: State): readonly Case[] {
    const meaning = this.meanings[state];
    return meaning === undefined || meaning instanceof Definition ? [{ when: ALWAYS, state }] : meaning;
  }

  /** The condition under which a state is one of which `holds` is true. */
  where(state: State, holds: (plain: State) => boolean): Condition {
    let any = NEVER;
    for (const each of this.casesOf(state)) if (holds(each.state)) any = this.conditions.or(any, each.when);
    return any;
  }

  startUnit(system: System | undefined): void {
    this.states.fill(UNTOUCHED);
    this.system = system;
    this.starts = cached(this.startsBySystem, system, () => []);
    this.isOpen = system === undefined;
    this.partlySet = [];
  }

  get(macro: number): State {
    const state = this.states[macro];
    if (state !== UNTOUCHED) return state;
    const start = this.starts[macro] || this.startOf(macro);
    return start === UNDEFINED && this.isOpen && !this.isClosed(macro) ? UNKNOWN : start;
  }

  /** Says that nothing outside the files that we read defines this macro, as is so for an include guard. */
  claim(macro: number): void {
    if (this.states[macro] === UNTOUCHED) this.states[macro] = UNDEFINED;
  }

  set(macro: number, state: State, when: Condition): void {
    if (!this.isOpen && this.states[macro] === UNTOUCHED) this.partlySet.push(macro);
    this.states[macro] = when === ALWAYS ? state : this.choice(when, state, this.get(macro));
  }

  /** `writes` holds pairs of a macro and its new state. */
  setAll(writes: Int32Array, when: Condition): void {
    const { states } = this;
    const count = writes.length;
    if (when === ALWAYS) for (let at = 0; at < count; at += 2) states[writes[at]] = writes[at + 1];
    else for (let at = 0; at < count; at += 2) this.set(writes[at], writes[at + 1], when);
  }

  /** Whether a header that we cannot read may undo this state of the macro. */
  isExposed(macro: number, state: State): boolean {
    const definition = this.definitionOf(state);
    return (definition === undefined || definition.isExposed) && !this.isClosed(macro);
  }

  /** A header was included that we cannot read. Of the macros that were set, it may have changed `exposed`. */
  open(exposed: readonly number[]): void {
    if (!this.isOpen) {
      this.isOpen = true;
      this.open(this.partlySet);
    }
    for (const macro of exposed) if (this.isExposed(macro, this.states[macro])) this.states[macro] = UNKNOWN;
  }

  private startOf(macro: number): State {
    const { system, starts } = this;
    const name = this.names[macro];
    const isForeseen = (): boolean => STANDARD_BUILT_INS.has(name) || this.foresee(name) === 'defined';
    const isBuiltIn = isReserved(name) && (system ? system.hasBuiltIn(name) : isForeseen());
    while (starts.length <= macro) starts.push(UNTOUCHED);
    starts[macro] = isBuiltIn ? BUILT_IN : isBuiltIn === undefined ? UNKNOWN : UNDEFINED;
    return starts[macro];
  }

  private isClosed(macro: number): boolean {
    let isClosed = this.closed[macro];
    if (isClosed === undefined) {
      isClosed = this.foresee(this.names[macro]) !== undefined;
      this.closed[macro] = isClosed;
    }
    return isClosed;
  }

  private choice(when: Condition, then: State, otherwise: State): State {
    let changes = this.changes.get(when);
    if (!changes) {
      changes = new Map();
      this.changes.set(when, changes);
    }
    const key = then * 2 ** 26 + otherwise;
    let state = changes.get(key);
    if (state === undefined) {
      state = this.newChoice(when, then, otherwise);
      changes.set(key, state);
    }
    return state;
  }

  private newChoice(when: Condition, then: State, otherwise: State): State {
    const { conditions } = this;
    const merged = new Map<State, Condition>();
    const take = (from: State, within: Condition): void => {
      for (const each of this.casesOf(from)) {
        const part = conditions.and(each.when, within);
        if (part !== NEVER) merged.set(each.state, conditions.or(merged.get(each.state) ?? NEVER, part));
      }
    };
    take(then, when);
    take(otherwise, conditions.not(when));
    const cases = Array.from(merged, ([state, part]): Case => ({ when: part, state })).sort(
      (a, b) => a.state - b.state,
    );
    if (cases.length === 1) return cases[0].state;
    const key = cases.map((each) => `${each.state}:${each.when}`).join();
    const state = this.choices.get(key) ?? this.add(cases);
    this.choices.set(key, state);
    return state;
  }
}
