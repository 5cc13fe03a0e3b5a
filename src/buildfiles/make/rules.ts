// The rules of a Makefile by their outputs, and what its special targets say.

import { append } from '../../collections';
import { reachableFrom } from '../../types/rule';
import type { Dialect } from './dialects';
import { matchPattern, type PatternRule, PatternSearch } from './patterns';
import { makeStops, onlyMakeKnows } from './variables';

export interface RecipeLine {
  readonly text: string;
  readonly offset: number;
  /** Why make may not have this line. */
  readonly doubt?: string;
}

/** One rule as written. Its outputs share it. */
export interface WrittenRule {
  readonly inputs: readonly string[];
  readonly orderOnly: readonly string[];
  readonly recipe: RecipeLine[];
  readonly offset: number;
  /** Written with `::`. */
  readonly isDouble: boolean;
  /** What `%` matched, in a rule that was made from a pattern. */
  readonly stem?: string;
  /** Why make may have other inputs or commands. */
  readonly unread?: string;
}

/** Special targets that change neither commands nor their order. */
const WITHOUT_EFFECT =
  /^\.(?:DELETE_ON_ERROR|PRECIOUS|SECONDARY|(?:NOT)?INTERMEDIATE|SILENT|LOW_RESOLUTION_TIME|NOEXPORT|FIRST|LAST)$/;
const NOT_FOLLOWED = /^\.(?:DEFAULT|POSIX|SECONDEXPANSION|EXPORT_ALL_VARIABLES|WAIT)$/;

export function hasRecipe({ recipe }: WrittenRule): boolean {
  return recipe.length > 0;
}

export class RuleTable {
  readonly byOutput = new Map<string, WrittenRule[]>();
  readonly phony = new Set<string>();
  /** The outputs whose commands may fail; '' for all. */
  readonly tolerant = new Set<string>();
  isOneShell = false;
  isSerial = false;
  suffixes: readonly string[];
  private patterns: PatternRule[] = [];
  /** The variables that are set for one output, or for those that match a pattern. */
  readonly settings: { target: string; name: string; isInherited: boolean }[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly refuse: (reason: string, offset?: number) => void,
  ) {
    this.suffixes = dialect.builtIn.suffixes;
  }

  add(output: string, rule: WrittenRule): void {
    if (output[0] === '.' && this.takeSpecial(output, rule)) return;
    const known = this.byOutput.get(output);
    if (known && this.dialect.name === 'make' && known[0].isDouble !== rule.isDouble) {
      this.refuse(makeStops(`'${output}', which has both : and :: rules`));
    }
    append(this.byOutput, output, rule);
  }

  /** It takes the place of an earlier one with the same inputs. */
  addPattern(pattern: string, rule: WrittenRule): void {
    const earlier = this.samePattern(pattern, rule);
    if (rule.unread) this.refuse(rule.unread);
    this.patterns = [...this.patterns.filter((one) => one !== earlier), { pattern, rule }];
  }

  /** For each output, the variables that may have a value of their own there. Make hands them down to inputs. */
  specificVariables(): Map<string, Set<string>> {
    const specific = new Map<string, Set<string>>();
    for (const { target, name, isInherited } of this.settings) {
      const matches = (output: string): boolean => matchPattern(target, output, true) !== undefined;
      const outputs = target.includes('%') ? [...this.byOutput.keys()].filter(matches) : [target];
      for (const output of reachableFrom(outputs, (one) => (isInherited ? this.needsOf(one) : []))) {
        specific.set(output, (specific.get(output) ?? new Set<string>()).add(name));
      }
    }
    return specific;
  }

  /** Gives each file that is named but has no recipe that of the pattern rule that make would choose. */
  applyPatterns(exists: (path: string) => boolean): void {
    this.addSuffixRules();
    if (this.patterns.length === 0) return;
    const named = reachableFrom([...this.byOutput.keys(), ...this.phony], (output) => this.needsOf(output));
    const isAtHand = (path: string): boolean => named.has(path) || exists(path);
    const everyWay = new PatternSearch(this.patterns, this.suffixes, isAtHand);
    // To ask of each `x.pod` whether there is an `x.pod.c` to link it from would take longer than all the rest.
    const withoutLinks = this.patterns.filter(({ pattern, rule }) => pattern !== '%' || !rule.unread);
    const usualWays = new PatternSearch(withoutLinks, this.suffixes, isAtHand);
    const pending = new Set(named);
    for (const file of pending) {
      if (this.phony.has(file) || this.byOutput.get(file)?.some(hasRecipe)) continue;
      const search = this.byOutput.has(file) || !/\.[^/]*$/.test(file) ? everyWay : usualWays;
      for (const [output, rule] of search.chainFor(file) ?? []) {
        const known = this.byOutput.get(output) ?? [];
        if (known.some(hasRecipe)) continue;
        this.byOutput.set(output, [...known, { ...rule, isDouble: false }]);
        for (const input of [...rule.inputs, ...rule.orderOnly]) pending.add(input);
      }
    }
  }

  private needsOf(output: string): string[] {
    return this.byOutput.get(output)?.flatMap(({ inputs, orderOnly }) => inputs.concat(orderOnly)) ?? [];
  }

  private samePattern(pattern: string, { inputs, orderOnly }: WrittenRule): PatternRule | undefined {
    const needs = [...inputs, ...orderOnly].join(' ');
    return this.patterns.find(
      (one) => one.pattern === pattern && [...one.rule.inputs, ...one.rule.orderOnly].join(' ') === needs,
    );
  }

  /** `.c.o:` means `%.o: %.c` if both suffixes are known. Of make's own such rules we know only when they apply. */
  private addSuffixRules(): void {
    const isMake = this.dialect.name === 'make';
    const written = [...this.byOutput.keys()].flatMap((output) =>
      isMake ? [] : (/^(\.\w+)(\.\w+)$/.exec(output)?.slice(1) ?? []),
    );
    const suffixes = [...new Set([...this.suffixes, ...written])];
    for (const from of this.dialect.name === 'mms' ? suffixes : this.suffixes) {
      for (const to of ['', ...suffixes]) {
        const own = this.byOutput.get(from + to)?.findLast(hasRecipe);
        if (!own && !this.dialect.builtIn.sources[to]?.includes(from)) continue;
        if (own && this.needsOf(from + to).length > 0) {
          this.refuse(onlyMakeKnows(`'${from}${to}', a suffix rule with inputs,`), own.offset);
        }
        this.byOutput.delete(from + to);
        const unread = own ? own.unread : onlyMakeKnows(`the built-in rule '%${to}: %${from}'`);
        const recipe = own?.recipe ?? [{ text: '', offset: 0 }];
        const rule = { inputs: [`%${from}`], orderOnly: [], recipe, offset: own?.offset ?? 0, isDouble: false, unread };
        if (!this.samePattern(`%${to}`, rule)) this.patterns.push({ pattern: `%${to}`, rule });
      }
    }
  }

  private takeSpecial(output: string, rule: WrittenRule): boolean {
    const { inputs, unread } = rule;
    if (WITHOUT_EFFECT.test(output)) return true;
    if (this.dialect.name === 'nmake' && output !== '.SUFFIXES') {
      // It holds from its place on.
      if (output === '.IGNORE') this.refuse(onlyMakeKnows(`the special target ${output}`));
      return false;
    }
    if (output === '.PHONY') {
      for (const input of inputs) {
        this.phony.add(input);
        if (unread && !this.byOutput.get(input)?.[0].isDouble) this.add(input, { ...rule, inputs: [], recipe: [] });
      }
      return true;
    }
    if (output === '.SUFFIXES') this.suffixes = inputs.length === 0 ? [] : [...this.suffixes, ...inputs];
    else if (output === '.IGNORE') for (const input of inputs.length === 0 ? [''] : inputs) this.tolerant.add(input);
    else if (output === '.ONESHELL') this.isOneShell = true;
    else if (output === '.NOTPARALLEL') this.isSerial = true;
    else if (!NOT_FOLLOWED.test(output)) return false;
    else if (this.dialect.name === 'make') this.refuse(onlyMakeKnows(`the special target ${output}`));
    if (unread) this.refuse(unread);
    return true;
  }
}
