// Takes the preprocessor's steps through one unit. Where a test is open, it takes each branch under its condition.

import { UnigenError } from '../diagnostics/diagnostic';
import { ALWAYS, type Condition, NEVER, TooComplex } from './conditions';
import { includesOf } from './includes';
import { BUILT_IN, UNDEFINED } from './macros';
import { type Outcome, Reading, type Setting } from './outcomes';
import type { Outline, Step } from './outline';
import { Pragmas } from './pragmas';
import type { Header } from './search';

/** One inclusion of a file, as a walk that keeps a trace saw it. */
export class Visit {
  /** By the index of a step: when it was taken, the condition of the group that it opens, and its test's result. */
  readonly times: number[] = [];
  readonly groups: Condition[] = [];
  readonly tests: { outcome: Outcome; result: Condition }[] = [];

  /** `step` is the index of the `#include` in `parent`. */
  constructor(
    readonly header: Header,
    readonly when: Condition,
    readonly parent: Visit | undefined,
    readonly step: number,
  ) {}
}

export interface Mark {
  readonly outline: Outline;
  readonly step: Step;
  readonly when: Condition;
}

/** As in GCC. */
const DEEPEST_INCLUDE = 200;
const MOST_INCLUDES = 200_000;
const MOST_OUTCOMES = 64;

export class Walk {
  /** Triples of a file's `once` macro; the step that opens a group, or -1; and the group's condition. */
  readonly reached: number[] = [];
  readonly errors: Mark[] = [];
  readonly unread: Mark[] = [];
  readonly visits: Visit[] = [];
  private readonly stack: Mark[] = [];
  /** The `writes` since the last header that could not be read. */
  private written: Step[] = [];
  private readonly pragmas: Pragmas;
  private clock: number = 0;
  private includes: number = 0;

  /** No two walks have the same `serial`. */
  constructor(
    private readonly setting: Setting,
    private readonly serial: number,
    private readonly keepsTrace: boolean,
  ) {
    this.pragmas = new Pragmas(setting.macros);
    setting.macros.startUnit(setting.system);
  }

  enter(header: Header, outer: Condition, parent: Visit | undefined, at: number): void {
    const { conditions, macros } = this.setting;
    const { outline } = header;
    macros.claim(outline.once);
    if (outline.guard >= 0) macros.claim(outline.guard);
    const once = macros.get(outline.once);
    const isUnread = once === UNDEFINED ? ALWAYS : macros.where(once, (state) => state === UNDEFINED);
    const when = conditions.and(outer, isUnread);
    if (when === NEVER) return;
    const visit = this.keepsTrace ? new Visit(header, when, parent, at) : undefined;
    if (visit) this.visits.push(visit);
    this.reached.push(outline.once, -1, when);
    // Most inclusions end at the guard.
    if (visit || outline.guard < 0 || !macros.isDefined[macros.get(outline.guard)]) this.follow(header, when, visit);
  }

  private follow(header: Header, whole: Condition, visit: Visit | undefined): void {
    const { conditions, macros } = this.setting;
    const { outline } = header;
    const { steps } = outline;
    // For each open `#if`: the condition around it, and that under which none of its branches was taken yet.
    const open: Condition[] = [];
    let when = whole;
    let at = 0;
    try {
      while (at < steps.length) {
        const step = steps[at];
        const { kind } = step;
        if (visit) visit.times[at] = this.clock++;
        if (kind === 'writes') {
          macros.setAll(step.writes, when);
          this.written.push(step);
        } else if (kind === 'if' || kind === 'branch') {
          if (kind === 'if') open.push(when, when);
          const left = open[open.length - 1];
          const result = left === NEVER || step.isElse ? ALWAYS : this.test(header, at, left, visit);
          when = conditions.and(left, result);
          open[open.length - 1] = conditions.and(left, conditions.not(result));
          if (visit) visit.groups[at] = when;
          if (when === NEVER) at = step.next - 1;
          else this.reached.push(outline.once, at, when);
        } else if (kind === 'endif') {
          open.pop();
          when = open.pop() as Condition;
        } else if (kind === 'include') this.include(header, at, when, visit);
        else if (kind === 'pragma') this.pragmas.apply(outline, step, when);
        else if (kind === 'error') this.errors.push({ outline, step, when });
        else if (when === ALWAYS) {
          throw outline.file.error(step.directive.start, 'this is not a valid directive', 'check its spelling');
        }
        at++;
      }
    } catch (thrown) {
      if (!(thrown instanceof TooComplex)) throw thrown;
      throw outline.file.error(
        steps[at].directive.start,
        thrown.message,
        'simplify the directives',
        'unsupported-c-source',
      );
    }
  }

  private test(header: Header, at: number, when: Condition, visit: Visit | undefined): Condition {
    const { conditions, macros } = this.setting;
    const step = header.outline.steps[at];
    // Most tests are include guards and features, which need no search among the earlier outcomes.
    if (step.tested >= 0 && !visit) {
      const state = macros.get(step.tested);
      if (state === UNDEFINED || macros.isDefined[state])
        return (state === UNDEFINED) === step.isNegated ? ALWAYS : NEVER;
    }
    const outcome = this.outcomeOf(header, step);
    if (step.tested < 0 && outcome.reads.length === 2 && step.directive.name.endsWith('def'))
      step.tested = outcome.reads[0];
    // What we cannot read in a system header may be the compiler's own extension, so it only counts as unknown.
    if (outcome.fault !== undefined && when === ALWAYS && !header.isSystem) {
      const { name, start } = step.directive;
      throw header.outline.file.error(
        start,
        `this #${name} is not valid: ${outcome.fault}`,
        'correct it, or the macros in it',
      );
    }
    let result = outcome.surely;
    if (result !== outcome.possibly) {
      if (outcome.lastWalk !== this.serial) outcome.uses = 0;
      outcome.lastWalk = this.serial;
      if (outcome.uses === outcome.results.length) {
        outcome.results.push(
          conditions.or(result, conditions.and(outcome.possibly, conditions.unknown(outcome.unknown))),
        );
      }
      result = outcome.results[outcome.uses++];
    }
    if (visit) visit.tests[at] = { outcome, result };
    return result;
  }

  private outcomeOf(header: Header, { outcomes, directive }: Step): Outcome {
    const { macros, system } = this.setting;
    for (let index = outcomes.length - 1; index >= 0; index--) {
      const outcome = outcomes[index];
      if (outcome.system !== system || (outcome.header !== undefined && outcome.header !== header)) continue;
      const { reads } = outcome;
      let at = 0;
      while (at < reads.length && macros.get(reads[at]) === reads[at + 1]) at += 2;
      if (at < reads.length) continue;
      // The next source most likely comes this way with the same macros.
      outcomes[index] = outcomes[outcomes.length - 1];
      outcomes[outcomes.length - 1] = outcome;
      return outcome;
    }
    if (outcomes.length === MOST_OUTCOMES) outcomes.shift();
    outcomes.push(new Reading(this.setting, header, directive).test());
    return outcomes[outcomes.length - 1];
  }

  private include(header: Header, at: number, when: Condition, visit: Visit | undefined): void {
    const known = header.targets[at];
    const inclusions = known === undefined ? includesOf(this.setting, header, at, when) : [{ target: known, when }];
    for (const each of inclusions) this.descend(header, at, each.target, each.when, visit);
  }

  private descend(from: Header, at: number, target: Header | null, when: Condition, visit: Visit | undefined): void {
    const mark: Mark = { outline: from.outline, step: from.outline.steps[at], when };
    if (target === null) {
      this.unread.push(mark);
      this.forgetExposed();
      return;
    }
    if (this.stack.push(mark) > DEEPEST_INCLUDE) throw this.cycle();
    if (++this.includes > MOST_INCLUDES) throw new TooComplex('files are included too many times');
    const isImport = mark.step.directive.name === 'import';
    if (isImport) this.closeWhereRead(target.outline);
    this.enter(target, when, visit, at);
    if (isImport) this.closeWhereRead(target.outline);
    this.stack.pop();
  }

  /** `#import` passes over a file wherever that was read before. */
  private closeWhereRead({ once }: Outline): void {
    const { reached } = this;
    for (let at = 0; at < reached.length; at += 3) {
      if (reached[at] === once && reached[at + 1] === -1) this.setting.macros.set(once, BUILT_IN, reached[at + 2]);
    }
  }

  private forgetExposed(): void {
    const { macros } = this.setting;
    for (const step of this.written) {
      const { writes } = step;
      step.exposed ??= Array.from(writes).filter(
        (macro, at) => at % 2 === 0 && macros.isExposed(macro, writes[at + 1]),
      );
      if (step.exposed.length > 0) macros.open(step.exposed);
    }
    macros.open(this.pragmas.touched());
    this.written = [];
  }

  private cycle(): UnigenError {
    const { stack } = this;
    const { outline, step } = stack[stack.length - 1];
    const round = stack.slice(stack.slice(0, -1).findLastIndex((mark) => mark.step === step) + 1, -1);
    return new UnigenError({
      code: 'include-cycle',
      message: `includes are nested more than ${DEEPEST_INCLUDE} deep, so they go round in a circle`,
      place: outline.file.placeAt(step.directive.start),
      notes: round.map((mark) => ({
        message: 'by way of this',
        place: mark.outline.file.placeAt(mark.step.directive.start),
      })),
      fix: 'give the header an include guard',
    });
  }
}
