// Works out a test or a computed `#include` from the macros as they stand, and notes which of them it read.

import { integer, readCharacter, truth } from './arithmetic';
import { ALWAYS, type Condition, type Conditions, NEVER } from './conditions';
import type { RawDirective } from './directives';
import { Evaluator, known, logical, type Operands, unknownValue, type Value } from './evaluate';
import { Expander, Malformed, type Meaning, type Token, tokenOf, union } from './expand';
import { spell } from './lexer';
import { BUILT_IN, type Macros, type State, UNDEFINED, UNKNOWN } from './macros';
import type { Header, HeaderName, SearchPath } from './search';
import type { System } from './types';

/** What a directive is read in. */
export interface Setting {
  readonly conditions: Conditions;
  readonly macros: Macros;
  readonly search: SearchPath;
  readonly system: System | undefined;
}

/** How a test came out. It holds again wherever the macros that it read are the same. */
export class Outcome {
  /** Pairs of a macro and its state. */
  readonly reads: number[] = [];
  /** Set if the test looked for a file, and so holds only there. */
  header: Header | undefined = undefined;
  surely: Condition = NEVER;
  possibly: Condition = NEVER;
  unknown: readonly string[] = [];
  deciders: readonly string[] = [];
  /** What is wrong with the test, whatever the unknown macros are. */
  fault: string | undefined = undefined;
  /** A header may change an unknown macro at any time, so each use within a unit has a condition of its own. */
  readonly results: Condition[] = [];
  uses: number = 0;
  lastWalk: number = -1;

  constructor(readonly system: System | undefined) {}
}

/** Stops an expansion that has met a macro with several possible definitions. */
class Fork {
  constructor(readonly macro: number) {}
}

const MOST_ATTEMPTS = 512;
const CPP_OPERATORS = new Map(
  Object.entries({ and: '&&', or: '||', not: '!', not_eq: '!=', bitand: '&', bitor: '|', xor: '^', compl: '~' }),
);

export function headerNameOf(tokens: readonly Token[]): HeaderName {
  const text = spell(tokens);
  const match = /^"([^"]+)"|^<([^>]+)>/.exec(text);
  if (!match) throw new Malformed(`'${text}' is not the name of a header`);
  return { name: match[1] ?? match[2], isQuoted: match[1] !== undefined };
}

export class Reading implements Operands {
  readonly outcome: Outcome;
  private readonly chosen = new Map<number, State>();
  private attempts: number = 0;

  constructor(
    private readonly setting: Setting,
    private readonly header: Header,
    private readonly directive: RawDirective,
  ) {
    this.outcome = new Outcome(setting.system);
  }

  test(): Outcome {
    const { outcome, directive } = this;
    const { conditions } = this.setting;
    const add = (when: Condition, value: Value): void => {
      outcome.surely = conditions.or(outcome.surely, conditions.and(when, value.surely));
      outcome.possibly = conditions.or(outcome.possibly, conditions.and(when, value.possibly));
      outcome.unknown = union(outcome.unknown, value.unknown);
      outcome.deciders = union(outcome.deciders, value.deciders);
    };
    this.eachCase(
      (when) => add(when, new Evaluator(this.condition(), conditions, this).evaluate()),
      (when, fault) => {
        const read = this.namesRead(() => true);
        const unknown = union(
          this.namesRead((state) => state === UNKNOWN),
          conditions.rootsOf(when),
        );
        if (when === ALWAYS && unknown.length === 0) outcome.fault = fault;
        add(when, unknownValue(unknown.length > 0 ? unknown : [this.header.outline.describe(directive).text], read));
      },
    );
    return outcome;
  }

  /** Calls `use` for each way in which its macros may be defined, and `fail` where that is not valid. */
  eachCase(
    use: (when: Condition) => void,
    fail: (when: Condition, fault: string) => void,
    when: Condition = ALWAYS,
  ): void {
    const { macros, conditions } = this.setting;
    try {
      use(when);
    } catch (thrown) {
      if (thrown instanceof Malformed) fail(when, thrown.message);
      else if (!(thrown instanceof Fork)) throw thrown;
      else if (++this.attempts > MOST_ATTEMPTS) fail(when, 'its macros have too many possible definitions');
      else {
        for (const each of macros.casesOf(macros.get(thrown.macro))) {
          const narrower = conditions.and(when, each.when);
          this.chosen.set(thrown.macro, each.state);
          if (narrower !== NEVER) this.eachCase(use, fail, narrower);
        }
        this.chosen.delete(thrown.macro);
      }
    }
  }

  /** Whether some cases were given up for their number. */
  isExhausted(): boolean {
    return this.attempts > MOST_ATTEMPTS;
  }

  expanded(): Token[] {
    const { outline } = this.header;
    const tokens = outline.operandOf(this.directive).map((lexeme) => this.asOperator(tokenOf(lexeme)));
    return new Expander((name) => this.meaningOf(name)).expand(tokens).map((token) => this.asOperator(token));
  }

  defined(name: string): Value {
    const { macros } = this.setting;
    const state = this.read(macros.numberOf(name));
    const surely = macros.where(state, (plain) => plain !== UNDEFINED && plain !== UNKNOWN);
    return logical(
      surely,
      macros.where(state, (plain) => plain !== UNDEFINED),
      [name],
      [name],
    );
  }

  name({ kind, text, unknown }: Token, operand: readonly Token[] | undefined): Value {
    if (kind === 'unknown') return unknownValue(unknown);
    if (this.meaningOf(text) === 'built-in') return operand ? this.call(text, operand) : unknownValue([text]);
    if (operand) throw new Malformed(`${text} is called, and is not a macro with parameters`);
    return known(truth(text === 'true' && this.hasKeywordTrue()), [text]);
  }

  character(text: string): Value {
    const { system } = this.setting;
    const isWide = text.startsWith('L');
    const isUnsigned = isWide
      ? this.bodyOf('__WCHAR_MIN__')?.startsWith('0')
      : text[0] !== "'" || !!this.bodyOf('__CHAR_UNSIGNED__');
    const number = readCharacter(text, isUnsigned ?? false);
    // Only the compiler knows its character set, and whether `char` has a sign.
    return number && system && isUnsigned !== undefined ? known(number) : unknownValue([text], []);
  }

  private condition(): Token[] {
    const { name } = this.directive;
    if (!name.endsWith('def')) return this.expanded();
    const operand = this.header.outline.operandOf(this.directive).slice(0, 1);
    if (operand[0]?.kind !== 'name') throw new Malformed('it needs the name of a macro');
    const tokens = [{ ...operand[0], text: 'defined' }, operand[0]];
    return (name.endsWith('ndef') ? [{ ...operand[0], kind: 'mark', text: '!' } as const, ...tokens] : tokens).map(
      tokenOf,
    );
  }

  private asOperator(token: Token): Token {
    const text = this.header.outline.language === 'c++' && token.kind !== 'mark' && CPP_OPERATORS.get(token.text);
    return text ? { ...token, kind: 'mark', text, unknown: [] } : token;
  }

  private hasKeywordTrue(): boolean {
    return (
      this.header.outline.language === 'c++' || Number.parseInt(this.bodyOf('__STDC_VERSION__') ?? '', 10) >= 202311
    );
  }

  private call(name: string, operand: readonly Token[]): Value {
    const { search, system } = this.setting;
    const doubt = unknownValue([`${name}(${spell(operand)})`], []);
    if (name !== '__has_include' && name !== '__has_include_next') {
      // Compilers differ on whether macros in the operand are expanded, so it must not have come out of one alone.
      const isPlain = operand.every(({ from }) => from.every((macro) => this.hasParameters(macro)));
      const value = isPlain ? system?.call(name, spell(operand), this.header.outline.file.text) : undefined;
      return value === undefined ? doubt : known(integer(value, false));
    }
    this.outcome.header = this.header;
    if (operand.some(({ unknown }) => unknown.length > 0)) return doubt;
    const isFound = search.find(headerNameOf(operand), this.header, name.endsWith('next')) !== undefined;
    return isFound || system?.isComplete ? known(truth(isFound)) : doubt;
  }

  private hasParameters(name: string): boolean {
    const meaning = this.meaningOf(name);
    return typeof meaning !== 'string' && meaning.parameters !== undefined;
  }

  private bodyOf(name: string): string | undefined {
    const meaning = this.meaningOf(name);
    return typeof meaning === 'string' ? undefined : spell(meaning.body);
  }

  private meaningOf(name: string): Meaning {
    const { macros } = this.setting;
    const macro = macros.numberOf(name);
    const state = this.chosen.get(macro) ?? this.read(macro);
    if (state === UNDEFINED) return 'undefined';
    // A test that calls it is valid only for a compiler that has it.
    if (state === UNKNOWN) return name === '__has_include' ? 'built-in' : 'unknown';
    if (state === BUILT_IN) return 'built-in';
    const definition = macros.definitionOf(state);
    if (!definition) throw new Fork(macro);
    return definition.replacement();
  }

  private read(macro: number): State {
    const { reads } = this.outcome;
    const state = this.setting.macros.get(macro);
    if (!reads.some((each, at) => at % 2 === 0 && each === macro)) reads.push(macro, state);
    return state;
  }

  private namesRead(isWanted: (state: State) => boolean): string[] {
    const { reads } = this.outcome;
    return reads.flatMap((macro, at) =>
      at % 2 === 0 && isWanted(reads[at + 1]) ? this.setting.macros.names[macro] : [],
    );
  }
}
