// A backtracking matcher for the patterns that RegExp cannot express.
// Each node becomes a step that names the next one, so a long subject never deepens the call stack.

import { fail } from '../runtime/errors';
import { type CharSet, contains, escapeClass } from './char-set';
import {
  type Anchor,
  type Condition,
  hasCapture,
  type Look,
  type Node,
  type Pattern,
  type Repeat,
  startsWith,
  type Verb,
  widthBeforePosition,
  widthOf,
} from './pattern';

/** Gives the next step, or whether the match has succeeded. */
type Matcher = (state: State) => Matcher | boolean;

/** On the trail, in place of a slot: what lies between here and the mark beside it has no effect left. */
const FINISHED_CALL = -1;

interface Call {
  readonly group: number;
  readonly at: number;
  /** The length of the trail then, here and below. */
  readonly mark: number;
  readonly resume: Matcher;
  readonly caller: Call | undefined;
}

interface Alternative {
  readonly step: Matcher;
  readonly at: number;
  readonly mark: number;
  readonly call: Call | undefined;
}

class State {
  at = 0;
  /** Each slot that was written and its earlier value, so that going back costs no more than going forward did. */
  readonly trail: number[] = [];
  call: Call | undefined = undefined;
  alternatives: Alternative[] = [];
  /** Where to start again if this attempt fails. */
  restartAt = 0;

  constructor(
    readonly subject: string,
    readonly from: number,
    readonly notEmptyAtStart: boolean,
    /** Three slots a group (start, end, start of the open attempt), then two a loop (turns, start of the last turn). */
    readonly registers: number[],
    private stepsLeft: number,
  ) {}

  remember(step: Matcher, at: number = this.at): void {
    this.alternatives.push({ step, at, mark: this.trail.length, call: this.call });
  }

  store(slot: number, first: number, second?: number): void {
    this.trail.push(slot, this.registers[slot]);
    this.registers[slot] = first;
    if (second !== undefined) this.store(slot + 1, second);
  }

  goBackTo(mark: number): void {
    const { trail, registers } = this;
    while (trail.length > mark) {
      const old = trail.pop() as number;
      const slot = trail.pop() as number;
      if (slot !== FINISHED_CALL) registers[slot] = old;
    }
  }

  countStep(): void {
    if (this.stepsLeft-- === 0) fail('This pattern has too many ways to try: the match was given up');
  }

  /** Takes back what the call stored, in a way that can itself be taken back. */
  returnFromCall(): Matcher {
    const { trail } = this;
    const { mark, caller, resume } = this.call as Call;
    for (let end = trail.length; end > mark; ) {
      if (trail[end - 2] === FINISHED_CALL) end = trail[end - 1];
      else {
        this.store(trail[end - 2], trail[end - 1]);
        end -= 2;
      }
    }
    trail.push(FINISHED_CALL, mark);
    this.call = caller;
    return resume;
  }

  /** Runs to the first success and forgets the other ways. A failure leaves the state as it was. */
  runOnce(first: Matcher): boolean {
    const { at, call, alternatives: outer } = this;
    const mark = this.trail.length;
    this.alternatives = [];
    let step: Matcher | boolean = first;
    while (step !== true) {
      if (step !== false) {
        this.countStep();
        step = step(this);
        continue;
      }
      const alternative = this.alternatives.pop();
      ({ at: this.at, call: this.call } = alternative ?? { at, call });
      this.goBackTo(alternative?.mark ?? mark);
      if (!alternative) break;
      step = alternative.step;
    }
    this.alternatives = outer;
    return step;
  }
}

const succeed: Matcher = () => true;

export class Backtracker {
  private readonly first: Matcher;
  /** Where each group starts, for the calls of it. */
  private readonly entries: Matcher[] = [];
  private readonly anchored: boolean;
  private readonly word = escapeClass('w') as CharSet;
  /** How far before `\G` a match may begin. */
  private readonly lead: number;
  private slots: number;

  constructor(private readonly pattern: Pattern) {
    this.slots = pattern.groups.length * 3;
    this.anchored = startsWith(pattern.root, 'start') || startsWith(pattern.root, 'position');
    this.lead = pattern.usesPosition ? widthBeforePosition(pattern.root) : 0;
    this.first = this.compile(pattern.root, (state) =>
      state.call ? state.returnFromCall() : !state.notEmptyAtStart || state.at > state.from,
    );
    this.entries[0] = this.first;
  }

  /** The start and end of each group in the first match that begins between `from` and `lastStart`. */
  search(
    subject: string,
    from: number,
    lastStart: number,
    notEmptyAtStart: boolean,
    mostSteps: number = Infinity,
  ): ([number, number] | undefined)[] | undefined {
    const state = new State(subject, from, notEmptyAtStart, new Array<number>(this.slots).fill(-1), mostSteps);
    for (
      let start = Math.max(0, from - this.lead);
      start <= (this.anchored ? from : lastStart);
      start = state.restartAt
    ) {
      state.at = start;
      state.restartAt = start + 1;
      if (!state.runOnce(this.first)) continue;
      state.store(0, state.registers[0] < 0 ? start : state.registers[0], state.at);
      const { registers } = state;
      return this.pattern.groups.map((_, group) =>
        registers[group * 3 + 1] < 0 ? undefined : [registers[group * 3], registers[group * 3 + 1]],
      );
    }
    return undefined;
  }

  private compile(node: Node, next: Matcher): Matcher {
    switch (node.kind) {
      case 'set':
        return (state) => contains(node.set, state.subject.charCodeAt(state.at++)) && next;
      case 'sequence':
        return node.parts.reduceRight((rest: Matcher, part) => this.compile(part, rest), next);
      case 'choice':
        return node.parts.map((part) => this.compile(part, next)).reduceRight((rest, first) => either(first, rest));
      case 'capture':
        return this.capture(node, next);
      case 'repeat':
        return node.body.kind === 'set' && node.greedy ? greedyRun(node.body.set, node, next) : this.loop(node, next);
      case 'atomic': {
        const body = this.compile(node.body, succeed);
        return (state) => state.runOnce(body) && next;
      }
      case 'anchor':
        return (state) => this.isAt(node.anchor, state) && next;
      case 'look': {
        const holds = this.look(node);
        return (state) => holds(state) && next;
      }
      case 'conditional': {
        const holds = this.condition(node.condition);
        const [yes, no] = [this.compile(node.yes, next), this.compile(node.no, next)];
        return (state) => (holds(state) ? yes : no);
      }
      case 'backreference':
        return (state) => repeatsGroup(state, node.target.groups, node.ignoreCase) && next;
      case 'recurse':
        return this.recurse(node.target.groups[0], next);
      case 'verb':
        return verbStep(node.verb, next);
      case 'keep':
        return (state) => {
          state.store(0, state.at);
          return next;
        };
    }
  }

  /** The same steps serve where the group stands and where it is called, so that nested groups are compiled once. */
  private capture(node: Node & { kind: 'capture' }, next: Matcher): Matcher {
    const { group, body } = node;
    const isCallable = this.pattern.groups[group] === node;
    const inner = this.compile(body, (state) => {
      if (isCallable && state.call?.group === group) return state.returnFromCall();
      state.store(group * 3, state.registers[group * 3 + 2], state.at);
      return next;
    });
    const entry: Matcher = (state) => {
      state.store(group * 3 + 2, state.at);
      return inner;
    };
    if (isCallable) this.entries[group] = entry;
    return entry;
  }

  private loop({ body, min, max, greedy }: Repeat, next: Matcher): Matcher {
    const slot = this.slots;
    this.slots += 2;
    const leave = leaveLoop(body, slot, next);
    const turn: Matcher = (state) => {
      state.store(slot, state.registers[slot] + 1, state.at);
      return inner;
    };
    const choose = greedy ? either(turn, leave) : either(leave, turn);
    const decide: Matcher = ({ registers, at }) => {
      if (registers[slot] < min) return turn;
      return registers[slot] >= max || registers[slot + 1] === at ? leave : choose;
    };
    const inner = this.compile(body, decide);
    return (state) => {
      state.store(slot, 0, -1);
      return decide;
    };
  }

  private recurse(group: number, resume: Matcher): Matcher {
    return (state) => {
      for (let call = state.call; call?.at === state.at; call = call.caller) {
        state.countStep();
        if (call.group === group) fail('Infinite recursion in regex');
      }
      state.call = { group, at: state.at, mark: state.trail.length, resume, caller: state.call };
      return this.entries[group];
    };
  }

  private look({ body, behind, negated }: Look): (state: State) => boolean {
    const [least, most] = behind ? widthOf(body) : [0, 0];
    const slot = this.slots++;
    const inner = this.compile(body, (state) => !behind || state.at === state.registers[slot]);
    return (state) => {
      const { at } = state;
      const mark = state.trail.length;
      if (behind) state.store(slot, at);
      let found = false;
      for (let start = Math.max(0, at - most); !found && start <= at - least; start++) {
        state.at = start;
        found = state.runOnce(inner);
      }
      state.at = at;
      if (negated) state.goBackTo(mark);
      return found !== negated;
    };
  }

  private condition(condition: Condition): (state: State) => boolean {
    if (condition.kind === 'look') return this.look(condition);
    const { groups } = condition.target;
    if (condition.kind === 'matched') return (state) => groups.some((group) => state.registers[group * 3 + 1] >= 0);
    return ({ call }) => call !== undefined && (groups.length === 0 || groups.includes(call.group));
  }

  private isAt(anchor: Anchor, { subject, at, from }: State): boolean {
    switch (anchor) {
      case 'start':
        return at === 0;
      case 'lineStart':
        return at === 0 || (subject[at - 1] === '\n' && at < subject.length);
      case 'end':
        return at === subject.length;
      case 'lastLineEnd':
        return at === subject.length || (at === subject.length - 1 && subject[at] === '\n');
      case 'lineEnd':
        return at === subject.length || subject[at] === '\n';
      case 'position':
        return at === from;
      default: {
        const changes = contains(this.word, subject.charCodeAt(at - 1)) !== contains(this.word, subject.charCodeAt(at));
        return changes === (anchor === 'boundary');
      }
    }
  }
}

function either(first: Matcher, second: Matcher): Matcher {
  return (state) => {
    state.remember(second);
    return first;
  };
}

/** Perl unsets a plain group of fixed width that is repeated no times, even if an outer loop had set it. */
function leaveLoop(body: Node, slot: number, next: Matcher): Matcher {
  if (body.kind !== 'capture' || hasCapture(body.body)) return next;
  const [least, most] = widthOf(body);
  if (least === 0 || least !== most) return next;
  return (state) => {
    if (state.registers[slot] === 0) state.store(body.group * 3, -1, -1);
    return next;
  };
}

function greedyRun(set: CharSet, { min, max }: Repeat, next: Matcher): Matcher {
  return (state) => {
    const shortest = state.at + min;
    const limit = Math.min(state.subject.length, state.at + max);
    while (state.at < limit && contains(set, state.subject.charCodeAt(state.at))) state.at++;
    const giveBack: Matcher = () => {
      if (state.at > shortest) state.remember(giveBack, state.at - 1);
      return next;
    };
    return state.at >= shortest && giveBack;
  };
}

function repeatsGroup(state: State, groups: readonly number[], ignoreCase: boolean): boolean {
  const { subject, registers, at } = state;
  const group = groups.find((candidate) => registers[candidate * 3 + 1] >= 0);
  if (group === undefined) return false;
  const wanted = subject.slice(registers[group * 3], registers[group * 3 + 1]);
  state.at += wanted.length;
  const fold = (text: string): string => (ignoreCase ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text);
  return fold(subject.slice(at, state.at)) === fold(wanted);
}

function verbStep(verb: Verb, next: Matcher): Matcher {
  if (verb === 'FAIL') return () => false;
  return either(next, (state) => {
    state.alternatives.length = 0;
    if (verb === 'SKIP') state.restartAt = Math.max(state.restartAt, state.at);
    if (verb === 'COMMIT') state.restartAt = Infinity;
    return false;
  });
}
