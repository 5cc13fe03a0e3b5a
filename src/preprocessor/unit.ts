// One compilation after it has been read: what is compiled, and on request why.

import { append, cached, once } from '../collections';
import { UnigenError } from '../diagnostics/diagnostic';
import { ALWAYS, type Condition, type Conditions, NEVER } from './conditions';
import type { Setting } from './outcomes';
import type { Outline } from './outline';
import { judge, Reasons } from './reasons';
import { type CodeToken, tokensIn } from './token-view';
import type { Directive, Judgement, LineState, MacroState, Stretch } from './types';
import type { Mark, Walk } from './walk';

/** What a unit needs of the preprocessor that read it. */
export interface Reader {
  readonly setting: Setting;
  /** By its `once` macro. */
  readonly outlines: ReadonlyMap<number, Outline>;
  outlineOf(path: string): Outline | undefined;
  walk(keepsTrace: boolean): Walk;
}

/** A `settled` test has one known outcome. One that is `varying` has another in each inclusion of its file. */
export const Fate = { skipped: 0, compiled: 1, depends: 2, settled: 3, varying: 4 } as const;

/** Pairs of a group of lines and its condition, in the order of reading. */
export type Route = readonly number[];

/** Whether two preprocessors have taken the same groups of one text, as surely. Each numbers its conditions itself. */
export function isSameRoute(first: Route, second: Route): boolean {
  if (first.length !== second.length) return false;
  for (let at = 0; at < first.length; at += 2)
    if (first[at] !== second[at] || (first[at + 1] === ALWAYS) !== (second[at + 1] === ALWAYS)) return false;
  return true;
}

export class Unit {
  private readonly reached: Int32Array;
  private readonly errorMarks: readonly Mark[];
  private readonly unreadMarks: readonly Mark[];
  private readonly conditions: Conditions;
  /** Reasons take a second walk, which only a unit that is asked for them pays for. */
  private readonly reasons: () => Reasons;

  constructor(private readonly reader: Reader) {
    const walk = reader.walk(false);
    this.reached = new Int32Array(walk.reached);
    this.errorMarks = walk.errors;
    this.unreadMarks = walk.unread;
    this.conditions = reader.setting.conditions;
    this.reasons = once(() => new Reasons(reader.setting, reader.walk(true).visits));
  }

  /** The real paths of the source and of all that it includes or may include, in the order of reading. */
  files(): string[] {
    const paths = new Set<string>();
    for (let at = 0; at < this.reached.length; at += 3) {
      if (this.reached[at + 1] === -1) paths.add((this.reader.outlines.get(this.reached[at]) as Outline).file.path);
    }
    return [...paths].filter((path) => !path.startsWith('<'));
  }

  /** Whether a real path is among its files. Unlike the other questions, this one never opens the file. */
  reads(path: string): boolean {
    const { reached, reader } = this;
    for (let at = 0; at < reached.length; at += 3) {
      if (reached[at + 1] === -1 && reader.outlines.get(reached[at])?.file.path === path) return true;
    }
    return false;
  }

  /** All lines of a file, in order. A line is compiled if any inclusion keeps it. */
  lines(path: string): Stretch[] {
    const outline = this.reader.outlineOf(path);
    if (!outline) return [];
    const groups = this.groupsOf(outline);
    const stretches: Stretch[] = [];
    let previous: Condition | undefined;
    for (const { group, first, last } of outline.spans()) {
      const when = groups.get(group) ?? NEVER;
      const start = when === previous ? (stretches.pop() as Stretch).first : first;
      stretches.push({ ...judge(this.conditions, when), first: start, last });
      previous = when;
    }
    return stretches;
  }

  /** Without a line: whether the file is read at all. */
  line(path: string, line?: number): Judgement {
    const { outline, group } = this.locate(path, line);
    return judge(this.conditions, this.groupsOf(outline).get(group) ?? NEVER);
  }

  why(path: string, line?: number): LineState {
    const { outline, group } = this.locate(path, line);
    return { ...this.line(path, line), passes: this.reasons().passesOver(outline, group) };
  }

  /** A macro at the end of the unit. */
  macro(name: string): MacroState {
    // The macros of all units live in one table, which only a walk of this one fills with its own.
    const reasons = this.reasons();
    this.reader.walk(false);
    return reasons.macroAtEnd(name);
  }

  /** The same without its events, which is quicker and keeps no trace. */
  stateOf(name: string): MacroState {
    this.reader.walk(false);
    return new Reasons(this.reader.setting, []).macroAtEnd(name);
  }

  /** The `#error` lines that are reached or may be. Lines are judged as if the compiler went on. */
  errors(): (Directive & Judgement)[] {
    return this.errorMarks.map((mark) => this.describe(mark));
  }

  /** The `#include` lines whose file was not found, and was taken for a header of the system. */
  unread(): (Directive & Judgement)[] {
    return this.unreadMarks.map((mark) => this.describe(mark));
  }

  /** A file's tokens as this unit sees them: without the lines that are not compiled, and the settled tests. */
  tokens(path: string): CodeToken[] {
    const outline = this.reader.outlineOf(path);
    const fates = this.fates(path);
    const isKept = ({ line }: CodeToken): boolean => fates[line] === Fate.compiled || fates[line] === Fate.depends;
    return outline ? tokensIn(outline.file, outline.language).filter(isKept) : [];
  }

  /** By its number, what becomes of each line of a file. */
  fates(path: string): Uint8Array {
    const outline = this.reader.outlineOf(path);
    if (!outline) return new Uint8Array();
    const { file, steps } = outline;
    const [inclusions, groups] = [this.inclusionsOf(outline), this.groupsOf(outline)];
    const fates = new Uint8Array(file.lineCount() + 2);
    for (const { group, first, last } of outline.spans())
      if (groups.has(group)) fates.fill(groups.get(group) === ALWAYS ? Fate.compiled : Fate.depends, first, last + 1);
    for (const [index, { kind, parent }] of steps.entries()) {
      if (kind !== 'if' || !groups.has(parent)) continue;
      const chain = [index];
      for (let at = steps[index].next; at >= 0; at = steps[at].next) chain.push(at);
      const isOpen = chain.some((at) => ![undefined, ALWAYS, groups.get(parent)].includes(groups.get(at)));
      const varies = (at: number): boolean =>
        groups.has(at) && inclusions.get(at)?.length !== inclusions.get(parent)?.length;
      const fate = isOpen
        ? Fate.depends
        : index !== outline.guardStep && chain.some(varies)
          ? Fate.varying
          : Fate.settled;
      for (const { start, end } of chain.map((at) => steps[at].directive))
        fates.fill(fate, file.lineAt(start), file.lineAt(end) + 1);
    }
    return fates;
  }

  /** By their real paths, the route through each of its files. Equal routes through a file give equal fates. */
  routes(): Map<string, Route> {
    const { reached, reader } = this;
    const routes = new Map<string, number[]>();
    let [outline, route]: [Outline | undefined, number[]] = [undefined, []];
    for (let at = 0; at < reached.length; at += 3) {
      if (outline?.once !== reached[at]) {
        outline = reader.outlines.get(reached[at]) as Outline;
        route = outline.file.path[0] === '<' ? [] : cached(routes, outline.file.path, (): number[] => []);
      }
      // How often a guard turns the reader away makes no difference.
      if (reached[at + 1] !== -1 || outline.guard < 0) route.push(reached[at + 1], reached[at + 2]);
    }
    return routes;
  }

  private describe({ outline, step, when }: Mark): Directive & Judgement {
    return { ...outline.describe(step.directive), ...judge(this.conditions, when) };
  }

  private locate(path: string, line: number | undefined): { outline: Outline; group: number } {
    const outline = this.reader.outlineOf(path);
    const span =
      line === undefined ? { group: -1 } : outline?.spans().find(({ first, last }) => first <= line && line <= last);
    if (outline && span) return { outline, group: span.group };
    throw new UnigenError({
      code: 'no-such-line',
      message: outline
        ? `${path} has no line ${line}: its last is ${outline.file.lineCount()}`
        : `there is no file ${path}`,
      fix: 'check that the path and the line are those of this release',
    });
  }

  /** For each group of a file, its condition in each inclusion that reaches it. */
  private inclusionsOf({ once: file }: Outline): Map<number, Condition[]> {
    const { reached } = this;
    const inclusions = new Map<number, Condition[]>();
    for (let at = reached.indexOf(file); at >= 0; at = reached.indexOf(file, at + 1)) {
      if (at % 3 === 0) append(inclusions, reached[at + 1], reached[at + 2]);
    }
    return inclusions;
  }

  private groupsOf(outline: Outline): Map<number, Condition> {
    const any = (all: Condition[]): Condition =>
      all.includes(ALWAYS) ? ALWAYS : all.reduce((a, b) => this.conditions.or(a, b));
    return new Map(Array.from(this.inclusionsOf(outline), ([group, all]) => [group, any(all)]));
  }
}
