// `--only` and `--ignore`: the part of a comparison that is asked for.

import { stemOf } from '../actions/file-names';
import { distinct, without } from '../collections';
import { patternSource } from '../shell/patterns';
import type { Needs } from '../shipping/abi/needs';
import { type Change, changeOf, type Gap, type Subject } from './change';
import { isSubject, subjectsHiddenBy, traitsOf } from './subjects/index';

/** Each item is a subject, or a glob of products and paths. */
export interface Selection {
  readonly only?: readonly string[];
  readonly ignore?: readonly string[];
  /** Those that are compared although they are off by default. */
  readonly turnedOn?: readonly Subject[];
  /** The subjects that decide the exit status. */
  readonly failOn?: readonly Subject[];
  /** Those of `failOn` in which only a loss counts. */
  readonly onlyLosses?: readonly Subject[];
  /** The programs to whose needs sonames and symbols are narrowed. */
  readonly neededBy?: readonly Needs[];
}

class Terms {
  readonly subjects: ReadonlySet<string>;
  readonly globs: RegExp | undefined;

  /** A glob matches whole names anywhere in a path, so a folder's name covers all that is in it. */
  constructor(items: readonly string[], isOn: (subject: Subject) => boolean) {
    this.subjects = new Set(items.filter(isSubject).filter(isOn));
    const globs = without(items, this.subjects).map((glob) => patternSource(glob.replace(/^\.?\/|\/$/g, '')));
    this.globs = globs.length === 0 ? undefined : new RegExp(`(?:^|/)(?:${globs.join('|')})(?:/|$)`, 's');
  }

  cover(subject: Subject, paths: readonly string[]): boolean {
    return (
      this.subjects.has(subject) ||
      paths.some((path) => this.globs?.test(path.replaceAll('\\', '/')) || this.globs?.test(stemOf(path)))
    );
  }
}

export class Filter {
  readonly neededBy: readonly Needs[] | undefined;
  private readonly only: Terms | undefined;
  private readonly ignored: Terms;
  private readonly isIdle: boolean;
  private readonly asked: ReadonlySet<string>;
  private readonly turnedOn: readonly Subject[];
  private readonly failOn: readonly Subject[];
  private readonly onlyLosses: readonly Subject[];

  constructor({ only = [], ignore = [], failOn = [], onlyLosses = [], turnedOn = [], neededBy }: Selection = {}) {
    this.turnedOn = turnedOn;
    this.neededBy = neededBy;
    this.failOn = failOn;
    this.onlyLosses = onlyLosses;
    this.asked = new Set([...only, ...failOn]);
    this.only = only.length === 0 ? undefined : new Terms(only, (subject) => this.isOn(subject));
    this.ignored = new Terms(ignore, (subject) => this.isOn(subject));
    this.isIdle = only.length + ignore.length === 0;
  }

  isOn(subject: Subject): boolean {
    return !traitsOf(subject).isOffByDefault || this.turnedOn.includes(subject);
  }

  /** Whether any change of this subject can pass. */
  wants(subject: Subject): boolean {
    if (!this.isOn(subject)) return false;
    return !this.ignored.subjects.has(subject) && (!this.only || this.only.subjects.has(subject) || !!this.only.globs);
  }

  /** A target that comes or goes is a change of `outcome`. */
  keepsTargets(): boolean {
    return this.keeps('outcome', []);
  }

  keepsGap(gap: Gap): boolean {
    const { name } = gap;
    return subjectsHiddenBy(gap).some((subject) =>
      name === undefined ? this.wants(subject) : this.keeps(subject, [name]),
    );
  }

  /** Whether `--only` or `--fail-on` names this subject. */
  asks(subject: Subject): boolean {
    return this.asked.has(subject);
  }

  asksOnlyLosses(subject: Subject): boolean {
    return this.onlyLosses.includes(subject);
  }

  asksNothingButLosses(): boolean {
    return this.failOn.length > 0 && this.failOn.every((subject) => this.asksOnlyLosses(subject));
  }

  /** For the gaps that go without saying, unless they hide a subject that is asked for. */
  gapsAsked(gaps: readonly Gap[]): Gap[] {
    return gaps.filter((gap) => subjectsHiddenBy(gap).some((subject) => this.asks(subject)));
  }

  /** The change with only the outputs or words that pass, if any do. */
  narrow(change: Change, productsOf: (output: string) => readonly string[]): Change[] {
    if (this.isIdle) return [change];
    const { subject, name = '', kind, removed, added, outputs } = change;
    const { pathIn, wordsArePaths } = traitsOf(subject);
    const item = pathIn?.(name);
    const keeps = (...paths: string[]): boolean => this.keeps(subject, item === undefined ? paths : [item, ...paths]);
    if (outputs && !pathIn) {
      const kept = outputs.filter((output) => keeps(output, ...productsOf(output)));
      return kept.length === 0
        ? []
        : [{ ...change, outputs: kept, products: distinct(kept.flatMap(productsOf)).sort() }];
    }
    if (outputs?.length) {
      const kept = outputs.filter((output) => keeps(output));
      return kept.length === 0 ? [] : [{ ...change, outputs: kept }];
    }
    if (!wordsArePaths || kind === 'reordered') return keeps() ? [change] : [];
    const passes = (word: string): boolean => keeps(word, ...productsOf(word));
    const pairs = (_: string, at: number): boolean => passes(added[at]);
    const [was, is] = [removed, added].map((words) => words.filter(kind === 'renamed' ? pairs : passes));
    return changeOf(subject, change.name, was, is).map((rest) => ({
      ...change,
      ...rest,
      kind: kind === 'renamed' ? kind : rest.kind,
    }));
  }

  private keeps(subject: Subject, paths: readonly string[]): boolean {
    return (this.only?.cover(subject, paths) ?? true) && !this.ignored.cover(subject, paths);
  }
}
