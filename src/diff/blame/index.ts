// Names the lines behind each change, by one rule:
//
//   1. If the sides differ in one line and nothing else, that line is behind everything.
//   2. Otherwise each word follows its clue, or its subject's leads (leads.ts), and its best lines win (ranking.ts).
//   3. If any word's lines were edited, the lines that were not are dropped. If none was, and a changed setting turns
//      the old words into the new ones (substitutions.ts), that setting's lines take their place.
//   4. If no edited line is found and the sides differ in one stretch of lines, that stretch is named. If no line at
//      all is found and they differ only in arguments, those are named, and trials.ts then tries them alone.

import { posix } from 'node:path';
import { stemOf } from '../../actions/file-names';
import { sameItems, without } from '../../collections';
import { Origins } from '../../origins/index';
import type { TracedTree } from '../../origins/run';
import { type Change, type Origin, onceEach, SIDES, type Side } from '../change';
import { type ChangedFile, TEST_PATH } from '../sides/tree-changes';
import { traitsOf } from '../subjects/index';
import { itemIn, namesIn } from '../words';
import { type Clue, type Clues, clueKey } from './clues';
import { Edits, type ReadTree } from './edits';
import { followClue, LEADS, MOST_FOLLOWED, OTHER, type Question, settingKey, USUAL_LEADS, wordsOn } from './leads';
import { asGuess, MOST_GUESSES, Ranking } from './ranking';
import { settingsBehind } from './substitutions';

export interface BlamedRun extends TracedTree, ReadTree {
  readonly args: readonly string[];
}

export interface Evidence {
  /** A side that is no source tree has no run. */
  readonly runs: Readonly<Partial<Record<Side, BlamedRun>>>;
  /** All the files in which the trees differ, if that is known. */
  readonly changedFiles?: readonly ChangedFile[];
  readonly clues?: Clues;
}

const HIDDEN_FILE = /(?:^|\/)\./;
const SOURCE_FILE = /\.(?:c|cc|cpp|cxx|s|S|o|obj|d|a|md)$/;

class Attribution {
  private readonly trees: Partial<Record<Side, Origins>> = {};
  private readonly edits: Edits;
  private readonly ranking: Ranking;
  private readonly settings: Question['settings'] = new Map();
  private readonly hasSameArguments: boolean;
  /** What is known to be the cause of everything, since nothing else differs. */
  private readonly sole: readonly Origin[];

  constructor(
    changes: readonly Change[],
    private readonly evidence: Evidence,
  ) {
    const { runs } = evidence;
    for (const side of SIDES) this.trees[side] = runs[side] && new Origins(runs[side]);
    const generatorInputs = changes.flatMap((change) =>
      SIDES.flatMap((side) => this.clue(change, side, '')?.inputs ?? []),
    );
    this.edits = new Edits(runs, generatorInputs);
    this.ranking = new Ranking(this.edits, (origin) => this.wasUsed(origin));
    this.hasSameArguments = !!runs.old && !!runs.new && sameItems(runs.old.args, runs.new.args);
    this.sole = this.hasSameArguments ? this.soleEdit() : this.ownArguments();
  }

  /** `settings` have their origins already, since other changes reuse those. */
  originsOf(change: Change, settings: readonly Change[] = []): Origin[] {
    const isSoleEdit = this.hasSameArguments && this.sole.length > 0;
    if (isSoleEdit && this.edits.isOneLine()) return [...this.sole];
    const followed = onceEach(SIDES.flatMap((side) => this.onSide(change, side)));
    const found = followed.some((origin) => origin.edited) ? followed : this.deciding(change, followed, settings);
    // The words that an edit pushed aside, or that follow from it, say less than the edit.
    const edited = found.filter((origin) => origin.edited);
    if (edited.length === 0) return isSoleEdit || found.length === 0 ? [...this.sole] : found;
    if (isSoleEdit) return edited.map((origin) => ({ ...origin, certain: true }));
    return this.hasSameArguments ? edited : [...edited, ...found.filter(({ file }) => file === undefined)];
  }

  /** The lines that both sides run say less than the setting or the argument in which they differ. */
  private deciding(change: Change, followed: readonly Origin[], settings: readonly Change[]): Origin[] {
    const behind = settingsBehind(change, settings);
    const substituted = onceEach(behind.flatMap(({ origins = [] }) => origins));
    const hasRivals = new Set(behind.map(({ name = '' }) => name.replace(/^\w+\./, ''))).size > 1;
    if (substituted.length > 0) return hasRivals ? substituted.map(asGuess) : substituted;
    const given = followed.filter(({ file }) => file === undefined);
    return change.subject === 'feature' ? [...followed] : [...given, ...without(followed, given)];
  }

  /** An edit of a source, a test or a hidden file is behind no change, unless configuring read it. */
  private suspectFiles(): ChangedFile[] | undefined {
    const { runs, changedFiles } = this.evidence;
    const wasRead = (path: string): boolean =>
      SIDES.some((side) => runs[side]?.inputs.includes(`${runs[side].source}/${path}`));
    return changedFiles?.filter(
      ({ path, isOneSided }) =>
        !(HIDDEN_FILE.test(path) || (!isOneSided && (SOURCE_FILE.test(path) || TEST_PATH.test(path)))) || wasRead(path),
    );
  }

  private soleEdit(): Origin[] {
    const lines = this.edits.sole();
    if (!this.suspectFiles()?.every(({ path }) => path === lines[0]?.file)) return [];
    // A table outside the target's lineage can still be the cause, by what its code does.
    const used = lines.filter((origin) => this.wasUsed(origin));
    return used.length > 0 ? used : lines;
  }

  private ownArguments(): Origin[] {
    const { runs } = this.evidence;
    if (this.suspectFiles()?.length !== 0) return [];
    const own = (side: Side): string[] => without(runs[side]?.args ?? [], runs[OTHER[side]]?.args ?? []);
    const certain = SIDES.every((side) => own(side).length <= 1);
    return SIDES.flatMap((side) => own(side).map((word) => ({ side, text: `argument ${word}`, certain })));
  }

  private wasUsed({ side, file, line }: Origin): boolean {
    return this.trees[side]?.usage.mayHaveUsed(file as string, line as number) ?? false;
  }

  private clue(change: Change, side: Side, word: string): Clue | undefined {
    return this.evidence.clues?.get(clueKey(change))?.(side, word);
  }

  private ownersOf({ name, outputs = [], products = [] }: Change, tree: Origins): Set<string> {
    const stems = outputs.map((output) => tree.edges.plainStem(output));
    const item = name === undefined ? undefined : (itemIn(name) ?? name);
    const items = item === undefined ? [] : [item, ...tree.edges.holdersOf(item)];
    return new Set([...stems, ...[...products, ...items].map(stemOf)]);
  }

  private onSide(change: Change, side: Side): Origin[] {
    const [tree, otherTree] = [this.trees[side], this.trees[OTHER[side]]];
    if (!tree) return [];
    const { ranking, settings } = this;
    const known = { change, side, tree, otherTree, ranking, settings, owners: this.ownersOf(change, tree) };
    // Each symbol has a line of its own. The words of any other list of what ships mostly share their cause.
    const hasOwnLines = change.subject === 'symbol' && change.kind !== 'renamed';
    return wordsOn(side, change)
      .slice(0, this.clue(change, side, '') && !hasOwnLines ? MOST_FOLLOWED : undefined)
      .flatMap((word, at) => this.ofWord({ ...known, word, isAmongFirst: at < MOST_FOLLOWED }));
  }

  private ofWord(question: Question): Origin[] {
    const { change, side, word } = question;
    const clue = this.clue(change, side, word);
    if (clue) return followClue(question, clue);
    const { leads = USUAL_LEADS } = traitsOf(change.subject);
    let origins: Origin[] | undefined;
    for (const lead of leads) origins ??= LEADS[lead](question);
    origins ??= this.ranking.best([], side, word);
    if (origins.length > 0 || !leads.includes('sameSetting')) return origins;
    // A template may build a setting into a longer word, such as CC="gcc".
    return namesIn(word).flatMap((part) => this.settings.get(settingKey(side, [part]))?.map(asGuess) ?? []);
  }
}

/** `settings` are the changed ones that are not among `changes`, but may lie behind them. */
export function withOrigins(
  changes: readonly Change[],
  evidence: Evidence,
  settings: readonly Change[] = [],
): Change[] {
  // A change of code comes with its lines.
  if (changes.every(({ origins }) => origins)) return [...changes];
  const attribution = new Attribution(changes, evidence);
  const all = [...settings, ...changes.filter(({ subject }) => subject === 'setting')];
  const known = new Map(all.map((change) => [change, { ...change, origins: attribution.originsOf(change) }]));
  const blamed = changes.map(
    (change) =>
      known.get(change) ?? { ...change, origins: change.origins ?? attribution.originsOf(change, [...known.values()]) },
  );
  return blamed.map((change) => ({ ...change, origins: forFolder(change, blamed) ?? change.origins }));
}

/** The commands of a folder's rule list what is made in that folder, so they share the causes of those changes. */
function forFolder({ subject, outputs = [], origins = [] }: Change, changes: readonly Change[]): Origin[] | undefined {
  const isEdited = (origin: Origin): boolean => origin.edited === true;
  if (subject !== 'command' || !outputs.some((output) => output.endsWith('/')) || origins.some(isEdited))
    return undefined;
  const isInFolder = (file: string): boolean => outputs.includes(`${posix.dirname(file)}/`);
  const causes = changes.filter((other) =>
    other.subject === 'output'
      ? [...other.removed, ...other.added].some(isInFolder)
      : other.subject === 'input' && other.outputs?.some((output) => outputs.includes(output)),
  );
  const edited = onceEach(causes.flatMap((other) => other.origins?.filter(isEdited) ?? []));
  return edited.length > 0 && edited.length <= MOST_GUESSES ? edited.map(asGuess) : undefined;
}
