// Says why, from the trace of a walk: the tests that lead to a line or rule it out, and the history of their macros.

import { cached, distinct } from '../collections';
import { UnigenError } from '../diagnostics/diagnostic';
import { ALWAYS, type Condition, type Conditions, NEVER } from './conditions';
import { writtenTarget } from './includes';
import { spell } from './lexer';
import { BUILT_IN, type State, UNDEFINED, UNKNOWN } from './macros';
import type { Setting } from './outcomes';
import type { Outline } from './outline';
import type { Header } from './search';
import type { Directive, Judgement, MacroEvent, MacroState, Pass, Test } from './types';
import type { Visit } from './walk';

export function judge(conditions: Conditions, when: Condition): Judgement {
  const verdict = when === ALWAYS ? 'compiled' : when === NEVER ? 'not-compiled' : 'depends';
  return { verdict, unknown: conditions.rootsOf(when) };
}

/** A `#define` or `#undef` in one visit: the index of its step, and its own among the step's members. */
interface Site {
  readonly visit: Visit;
  readonly step: number;
  readonly member: number;
  readonly time: number;
}

export class Reasons {
  private readonly tests = new Map<object, Test>();
  private readonly events = new Map<Site, MacroEvent>();
  private readonly sites = new Map<number, Site[]>();

  constructor(
    private readonly setting: Setting,
    private readonly visits: readonly Visit[],
  ) {}

  passesOver(outline: Outline, group: number): Pass[] {
    const visits = this.visitsOf(outline);
    return visits.length > 0 ? visits.map((visit) => this.pass(visit, group)) : this.skippedIncludes(outline);
  }

  /** The table of macros must hold this unit's. */
  macroAtEnd(name: string): MacroState {
    const macro = this.setting.macros.numberOf(name);
    return this.macroState(macro, this.setting.macros.get(macro), Number.POSITIVE_INFINITY);
  }

  /** Leaves out those that the include guard turned away, which say nothing new. */
  private visitsOf(outline: Outline): Visit[] {
    const visits = this.visits.filter(({ header }) => header.outline === outline);
    return visits.filter((visit, at) => at === 0 || visit.groups[outline.guardStep] !== NEVER);
  }

  private pass(visit: Visit, group: number): Pass {
    const when = group < 0 ? visit.when : (visit.groups[group] ?? NEVER);
    const tests = when === NEVER ? this.testsAgainst(visit, group) : this.testsFor(visit, group);
    return { ...judge(this.setting.conditions, when), chain: this.chainOf(visit), tests };
  }

  private chainOf({ parent, step }: Visit): Directive[] {
    if (!parent) return [];
    const { outline } = parent.header;
    return [...this.chainOf(parent), outline.describe(outline.steps[step].directive)];
  }

  /** The tests of a group and of the branches before it, last first. */
  private branchTests(visit: Visit, group: number): number[] {
    const indexes: number[] = [];
    for (let at = group; at >= 0; at = visit.header.outline.steps[at].previous) if (visit.tests[at]) indexes.push(at);
    return indexes;
  }

  private testsFor(visit: Visit, group: number): Test[] {
    const { steps, guardStep } = visit.header.outline;
    const indexes: number[] = [];
    for (let at = group; at >= 0; at = steps[at].parent) {
      if (at !== guardStep || visit.tests[at].result !== ALWAYS) indexes.push(...this.branchTests(visit, at));
    }
    const { parent, step } = visit;
    const outer = parent ? this.testsFor(parent, parent.header.outline.steps[step].parent) : [];
    return [...outer, ...indexes.reverse().map((at) => this.test(visit, at))];
  }

  private testsAgainst(visit: Visit, group: number): Test[] {
    const skipped = this.outermostSkipped(visit, group);
    const alone = this.branchTests(visit, skipped).find(
      (at) => visit.tests[at].result === (at === skipped ? NEVER : ALWAYS),
    );
    // Otherwise it is tests on unknown macros that cannot all hold.
    return alone === undefined ? this.testsFor(visit, skipped) : [this.test(visit, alone)];
  }

  /** The group itself if the walk came to it, else the one around it that the walk jumped over. */
  private outermostSkipped(visit: Visit, step: number): number {
    let at = step;
    while (visit.times[at] === undefined) at = visit.header.outline.steps[at].parent;
    return at;
  }

  private test(visit: Visit, at: number): Test {
    return cached(this.tests, visit.tests[at], () => {
      const { outline } = visit.header;
      const { outcome, result } = visit.tests[at];
      const { reads, deciders } = outcome;
      const macros: MacroState[] = [];
      for (let index = 0; index < reads.length; index += 2) {
        const decided = deciders.includes(this.setting.macros.names[reads[index]]);
        if (decided) macros.push(this.macroState(reads[index], reads[index + 1], visit.times[at]));
      }
      const directive = outline.describe(outline.steps[at].directive);
      return { directive, outcome: result === ALWAYS ? 'true' : result === NEVER ? 'false' : 'depends', macros };
    });
  }

  private macroState(macro: number, state: State, time: number): MacroState {
    const { macros, conditions } = this.setting;
    const name = macros.names[macro];
    const events = this.sitesOf(macro)
      .filter((site) => site.time < time)
      .map((site) => cached(this.events, site, () => this.event(site)));
    if (state === UNDEFINED) return { name, state: 'undefined', unknown: [], events };
    const cases = macros.casesOf(state);
    const replacements = cases.map((each) => macros.definitionOf(each.state)?.replacement());
    const texts = replacements.map((each) => each && `${each.parameters} ${spell(each.body)}`);
    const [first] = replacements;
    if (first && texts.every((text) => text === texts[0])) {
      const { parameters, body } = first;
      return { name, state: 'defined', body: spell(body), ...(parameters && { parameters }), unknown: [], events };
    }
    const isOpen = (plain: State): boolean => plain === UNKNOWN || plain === BUILT_IN;
    const unknown = distinct(
      cases.flatMap((each) => [...conditions.rootsOf(each.when), ...(isOpen(each.state) ? [name] : [])]),
    );
    const isDefined = cases.every((each) => each.state !== UNDEFINED && each.state !== UNKNOWN);
    return { name, state: isDefined ? 'defined' : 'depends', unknown: unknown.sort(), events };
  }

  private event({ visit, step, member }: Site): MacroEvent {
    const { outline } = visit.header;
    const { members, parent } = outline.steps[step];
    const action = members[member].name === 'define' ? 'define' : 'undef';
    return { action, directive: outline.describe(members[member]), ...this.pass(visit, parent) };
  }

  private sitesOf(macro: number): Site[] {
    return cached(this.sites, macro, () => {
      const sites: Site[] = [];
      for (const outline of distinct(this.visits.map(({ header }) => header.outline))) {
        for (const [step, { writes }] of outline.steps.entries()) {
          for (let at = writes.indexOf(macro); at >= 0; at = writes.indexOf(macro, at + 1)) {
            for (const visit of at % 2 === 0 ? this.visitsOf(outline) : []) {
              sites.push({ visit, step, member: at / 2, time: visit.times[this.outermostSkipped(visit, step)] });
            }
          }
        }
      }
      return sites.sort((a, b) => a.time - b.time);
    });
  }

  /** The `#include` lines that were skipped and would have led to a file, directly or through others. */
  private skippedIncludes(wanted: Outline): Pass[] {
    const read = distinct(this.visits.map(({ header }) => header.outline));
    const visits = read.flatMap((outline) => this.visitsOf(outline)).filter(({ header }) => !header.isSystem);
    return visits.flatMap((visit) =>
      visit.header.outline.steps.flatMap(({ kind, parent }, at) => {
        const route =
          kind === 'include' && visit.times[at] === undefined && this.route(visit.header, at, wanted, new Set(read));
        return route ? { ...this.pass(visit, parent), chain: [...this.chainOf(visit), ...route] } : [];
      }),
    );
  }

  private skippedTarget(from: Header, at: number): Header | null | undefined {
    try {
      return writtenTarget(this.setting.search, from, at);
    } catch (error) {
      // The compiler never opens this file, so a fault in it is none of this build's.
      if (error instanceof UnigenError) return null;
      throw error;
    }
  }

  private route(from: Header, at: number, wanted: Outline, seen: Set<Outline>): Directive[] | undefined {
    const target = this.skippedTarget(from, at);
    if (!target || seen.has(target.outline)) return undefined;
    seen.add(target.outline);
    const here = (): Directive => from.outline.describe(from.outline.steps[at].directive);
    if (target.outline === wanted) return [here()];
    for (const [next, { kind }] of target.isSystem ? [] : target.outline.steps.entries()) {
      const rest = kind === 'include' && this.route(target, next, wanted, seen);
      if (rest) return [here(), ...rest];
    }
    return undefined;
  }
}
