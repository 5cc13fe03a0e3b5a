// How two build files differ: in their outputs, and in each output's inputs and commands.

import { stemOf } from '../../actions/file-names';
import { isGoal, isRegeneration } from '../../actions/goals';
import { actionsOf } from '../../actions/index';
import { meaningOf, NEXT_COMMAND, wordsOf } from '../../actions/words';
import { append, cached, distinct, groupBy, sameItems, without } from '../../collections';
import { replaceFolder } from '../../text/folders';
import { type Rule, unreadIn } from '../../types/rule';
import { USUAL_LEADS } from '../blame/leads';
import { type Change, changeOf, gapOn, type Subject } from '../change';
import { wordDifference } from '../words';
import { type Commands, commandText, paired, shapeOf, withListsJoined, wordsOfCommands } from './recipes';
import type { BuildPair, ComparedSide, Found, SubjectTraits } from './traits';

type RulesByOutput = ReadonlyMap<string, Rule>;

const MAY_FAIL = '(may fail)';
const ORDER_ONLY = '|';

function extensionOf(path: string): string {
  return path.slice(stemOf(path).length);
}

/** Pairs `x.o` with `x.obj`, and `libx.so.3` with `libx.so.4`. */
function renamesOf(gone: readonly string[], come: readonly string[]): Map<string, string> {
  const renames = new Map<string, string>();
  const [before, after] = [groupBy(gone, stemOf), groupBy(come, stemOf)];
  for (const [stem, [was, ...moreBefore]] of before) {
    const [is, ...moreAfter] = after.get(stem) ?? [];
    if (is !== undefined && moreBefore.length + moreAfter.length === 0) renames.set(was, is);
  }
  return renames;
}

/** Collects the outputs that lose or gain each word, and then joins the words that the same outputs do. */
class Tally {
  private readonly outputsOf = new Map<string, string[]>();
  private readonly orders = new Map<string, string[]>();

  constructor(private readonly subject: Subject) {}

  note(output: string, removed: readonly string[], added: readonly string[]): void {
    for (const word of distinct(removed)) append(this.outputsOf, `-${word}`, output);
    for (const word of distinct(added)) append(this.outputsOf, `+${word}`, output);
  }

  noteOrder(output: string, order: readonly (readonly string[])[]): void {
    const key = JSON.stringify(order);
    if (this.orders.get(key)?.at(-1) !== output) append(this.orders, key, output);
  }

  changes(): Change[] {
    const { subject } = this;
    const changes: Change[] = [];
    for (const group of groupBy(this.outputsOf, ([, outputs]) => outputs.join('\n')).values()) {
      const marked = (mark: string): string[] => group.flatMap(([key]) => (key[0] === mark ? key.slice(1) : []));
      changes.push({ ...changeOf(subject, undefined, marked('-'), marked('+'))[0], outputs: group[0][1] });
    }
    for (const [order, outputs] of this.orders) {
      const [removed, added] = JSON.parse(order) as string[][];
      changes.push({ subject, kind: 'reordered', removed, added, outputs });
    }
    return changes.sort((a, b) => (b.outputs?.length ?? 0) - (a.outputs?.length ?? 0));
  }
}

class RuleComparison {
  private readonly was: RulesByOutput;
  private readonly is: RulesByOutput;
  private readonly renames: ReadonlyMap<string, string>;
  private readonly inputs = new Tally('input');
  private readonly commands = new Tally('command');
  private readonly goals: Change[] = [];
  /** By the shapes of the commands that went and came. */
  private readonly rewrites = new Map<string, Change[]>();
  /** Words without their `./`. */
  private readonly plainWords = new Map<string, string>();
  private users: Map<string, string[][]> | undefined;

  constructor(private readonly pair: BuildPair) {
    // An empty rule for a file only keeps make going once that file is deleted.
    const makesSomething = (rule: Rule): boolean => isGoal(rule) || rule.commands.length + rule.inputs.length > 0;
    const byOutput = ({ rules }: ComparedSide): RulesByOutput =>
      new Map(rules.list.filter(makesSomething).map((rule) => [rule.output, rule]));
    [this.was, this.is] = [pair.old, pair.new].map(byOutput);
    const onlyIn = (own: RulesByOutput, other: RulesByOutput): string[] =>
      [...own.values()].filter((rule) => !other.has(rule.output) && !isGoal(rule)).map(({ output }) => output);
    this.renames = renamesOf(onlyIn(this.was, this.is), onlyIn(this.is, this.was));
  }

  changes(): Change[] {
    for (const output of [...this.was.keys()].sort()) {
      const counterpart = this.is.get(this.renamed(output));
      if (counterpart) this.compare(this.was.get(output) as Rule, counterpart);
    }
    const [first, second] = [this.pair.old, this.pair.new].map(({ rules }) => this.renamed(rules.defaultGoal ?? ''));
    const defaultGoal = first === second ? [] : changeOf('goal', '(default)', [first], [second]);
    const rewritten = [...this.rewrites.values()].flatMap((alike) => {
      const [removed, added] = [alike.flatMap((each) => each.removed), alike.flatMap((each) => each.added)];
      const outputs = alike.flatMap((each) => each.outputs ?? []);
      return { ...alike[0], ...changeOf('command', undefined, distinct(removed), distinct(added))[0], outputs };
    });
    const tallied = [...this.inputs.changes(), ...this.commands.changes(), ...rewritten].map((change) => {
      const products = distinct(change.outputs?.flatMap((output) => this.pair.productsOf(output)) ?? []).sort();
      return { ...change, products };
    });
    return [...this.outputChanges(), ...tallied, ...defaultGoal, ...this.goals];
  }

  private renamed(path: string): string {
    return this.renames.get(path) ?? path;
  }

  private outputChanges(): Change[] {
    const gone = without([...this.was.keys()], [...this.is.keys(), ...this.renames.keys()]).sort();
    const come = without([...this.is.keys()], [...this.was.keys(), ...this.renames.values()]).sort();
    const typeOf = (output: string): string => {
      if (isGoal((this.is.get(output) ?? this.was.get(output)) as Rule)) return 'goals';
      return /\.\w+$/.exec(output)?.[0].replace(/^/, '*') ?? 'others';
    };
    const [goneByType, comeByType] = [groupBy(gone, typeOf), groupBy(come, typeOf)];
    const renamed = groupBy(this.renames, ([was, is]) => `*${extensionOf(was)} -> *${extensionOf(is)}`);
    return [
      ...distinct([...comeByType.keys(), ...goneByType.keys()])
        .sort()
        .flatMap((type) => changeOf('output', type, goneByType.get(type) ?? [], comeByType.get(type) ?? [])),
      ...Array.from(renamed, ([name, pairs]): Change => {
        pairs.sort();
        return {
          subject: 'output',
          name,
          kind: 'renamed',
          removed: pairs.map(([was]) => was),
          added: pairs.map(([, is]) => is),
        };
      }),
    ];
  }

  private compare(was: Rule, is: Rule): void {
    const needsOf = ({ inputs, orderOnly }: Rule, name: (path: string) => string): string[] => [
      ...inputs.map(name),
      ...orderOnly.map((path) => ORDER_ONLY + name(path)),
    ];
    const [had, has] = [needsOf(was, (path) => this.renamed(path)), needsOf(is, String)];
    const isAlike = sameItems(was.commands, is.commands) && sameItems(was.mayFail, is.mayFail);
    if (isAlike && sameItems(had, has)) return;
    const [lost, gained] = [without(had, has), without(has, had)];
    const before = isAlike
      ? []
      : this.commandsOf(was, this.pair.old).map((words) => words.map((word) => this.renamed(word)));
    const after = isAlike ? [] : this.commandsOf(is, this.pair.new);
    const { kept, rewritten } = paired(before, after);
    const recipe = rewritten.some((commands) => commands.length > 0)
      ? {
          old: rewritten[0].map((words) => commandText(words, new Set(had))),
          new: rewritten[1].map((words) => commandText(words, new Set(has))),
        }
      : undefined;
    const { output } = is;
    if (isGoal(is)) {
      // Goals work through lists of files, some of which Configure leaves in hash order.
      const { removed, added } = wordDifference(before.flat(), after.flat());
      const [change] = changeOf('goal', output, distinct([...lost, ...removed]), distinct([...gained, ...added]));
      if (change) this.goals.push({ ...change, recipe });
      return;
    }
    // An object that comes or goes with its source is reported as that source.
    const isNews = (path: string): boolean =>
      this.pair.productsOf(path).length === 0 || (this.is.has(path) && this.was.has(path));
    this.inputs.note(output, lost.filter(isNews), gained.filter(isNews));
    const { removed, added, orders } = wordDifference(wordsOfCommands(kept[0]), wordsOfCommands(kept[1]));
    // A separator that comes or goes with an input, such as the `+` of a response file, is no change of the command.
    const besides = (words: string[], inputs: string[], other: Commands): string[] => {
      const isJoint = (word: string): boolean => !/\w/.test(word) && other.some((command) => command.includes(word));
      return inputs.length === 0 ? words : without(words, inputs).filter((word) => !isJoint(word));
    };
    this.commands.note(output, besides(removed, lost, after), besides(added, gained, before));
    const shown = (words: readonly string[]): string[] => words.filter((word) => word !== NEXT_COMMAND);
    for (const order of orders)
      if (!this.isHashOrder(output, order[0])) this.commands.noteOrder(output, order.map(shown));
    if (!recipe) return;
    const words = wordDifference(rewritten[0].flat(), rewritten[1].flat());
    const [went, came] = [without(words.removed, lost), without(words.added, gained)];
    const change: Change = {
      subject: 'command',
      kind: 'changed',
      removed: went,
      added: came,
      outputs: [output],
      recipe,
    };
    // Commands that come and go with an input say no more than that input does.
    if (went.length + came.length > 0 || lost.length + gained.length === 0)
      append(this.rewrites, rewritten.map(shapeOf).join('\n\n'), change);
  }

  /** Before 3.0, an object that several products share gets their include folders in an order that Perl picks anew each run. */
  private isHashOrder(output: string, moved: readonly string[]): boolean {
    // Only a build folder can have been written by the real Configure.
    if (this.pair.old.build.staged && this.pair.new.build.staged) return false;
    if (/-(?:lib|shlib|dso|bin)-/.test(output) || !moved.every((word) => /^[-/]I/.test(word))) return false;
    this.users ??= groupBy(
      [...this.is.values()].flatMap((rule) =>
        isGoal(rule) ? [] : rule.inputs.map((input) => [input, stemOf(rule.output)]),
      ),
      ([input]) => input,
    );
    return distinct(this.users.get(output)?.map(([, user]) => user) ?? []).length > 1;
  }

  /** With make's own names for the rule's files, so that what changes alike in many rules reads alike. */
  private commandsOf({ output, inputs, commands, mayFail }: Rule, { rules }: ComparedSide): Commands {
    const isDcl = actionsOf(rules).dialect === 'mms';
    const stem = output.slice(0, stemOf(output).length);
    const isFile = /[/\\.]/.test(output);
    const needed = new Set(inputs);
    const [start, ended] = [/[/\\]/.test(stem) ? `${stem}.` : undefined, `${output};`];
    const general = (written: string): string => {
      const word = written.includes('./')
        ? cached(this.plainWords, written, () => replaceFolder(written, '.', '.', ''))
        : written;
      if (!isFile || word.length < stem.length) return word;
      if (word === ended || (word === output && !word.endsWith(';'))) return `$@${word.slice(output.length)}`;
      const at = start === undefined ? -1 : word.indexOf(start);
      return at >= 0 && !needed.has(word) ? `${word.slice(0, at)}$*${word.slice(at + stem.length)}` : word;
    };
    const all = commands.flatMap((command, index) =>
      // Such a command says where unigen lies and what it was asked for, and nothing about the build.
      isRegeneration(command)
        ? []
        : [meaningOf([...(mayFail.includes(index) ? [MAY_FAIL] : []), ...wordsOf(command, isDcl).map(general)])],
    );
    return withListsJoined(all, needed);
  }
}

function compare(pair: BuildPair): Found {
  // Commands that only make itself can expand are compared as they are written, and the user is told.
  const causes = [pair.old, pair.new].map(({ rules }) => unreadIn(rules, rules.unread.keys())[0]?.message);
  const gaps = gapOn('command', undefined, causes, ', so it is compared as it is written');
  return { changes: new RuleComparison(pair).changes(), gaps };
}

export const input: SubjectTraits = { compare, coversRepeats: true };
export const output: SubjectTraits = { ...input, wordsArePaths: true, leads: ['folder', 'maker'] };
export const command: SubjectTraits = {
  ...input,
  hides: ['output', 'input', 'goal', 'variable'],
  leads: [...USUAL_LEADS, 'command'],
  share: 0.12,
};
export const goal: SubjectTraits = {
  ...input,
  wordsArePaths: true,
  leads: [...USUAL_LEADS, 'maker'],
  hasValues: true,
  isWording: true,
  followsOutputs: true,
};
