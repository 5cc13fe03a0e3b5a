// Names the lines behind each change. A line that was edited wins over one that merely holds the word.

import { posix } from 'node:path';
import { stemOf } from '../../actions/file-names';
import { append, sameItems, without } from '../../collections';
import { Origins, type Origin as RunOrigin, type Trail } from '../../origins/index';
import type { TracedTree } from '../../origins/run';
import type { Edge, EdgeKind } from '../../types/graph-origins';
import { type Change, type Origin, onceEach, SIDES, type Side } from '../change';
import { type ChangedFile, TEST_PATH } from '../sides/tree-changes';
import { namesIn } from '../words';
import { type Clue, type Clues, clueKey } from './clues';
import { Edits, type ReadTree } from './edits';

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

interface SideTrail {
  readonly direct: readonly Origin[];
  around(): Origin[];
}

const OTHER: Readonly<Record<Side, Side>> = { old: 'new', new: 'old' };
const SOURCES: readonly EdgeKind[] = ['source', 'shared-source'];
const ANY: readonly EdgeKind[] = ['depend', 'include', 'define', 'generate', ...SOURCES];
/** A word that more statements give than this is followed to the first ones only; and so is a long list of what ships. */
const MOST_FOLLOWED = 8;
/** More edited lines than this, any of which may be the cause, say nothing. */
const MOST_GUESSES = 6;
const HIDDEN_FILE = /(?:^|\/)\./;
const SOURCE_FILE = /\.(?:c|cc|cpp|cxx|s|S|o|obj|d|a|md)$/;
const STATEMENT = /^(?:SOURCE|SHARED_SOURCE|DEPEND|INCLUDE|DEFINE|GENERATE)\[/;

const asGuess = (origin: Origin): Origin => ({ ...origin, certain: false });

/** Of a name such as `defines[libssl]`. */
const itemOf = (name: string): string => /\[(.*)\]$/.exec(name)?.[1] ?? name;

function onSide(side: Side, { direct, around }: Trail): SideTrail {
  const sided = ({ file, line, text, certain }: RunOrigin): Origin =>
    file === undefined ? { side, text, certain } : { side, file, line, text, certain };
  return { direct: direct.map(sided), around: () => around().map(sided) };
}

function wordsOn(side: Side, { removed, added }: Change): readonly string[] {
  return side === 'old' ? removed : added;
}

class Attribution {
  private readonly trees: Partial<Record<Side, Origins>> = {};
  private readonly edits: Edits;
  /** The origins of the words of changed settings, which commands then repeat. */
  private readonly settled = new Map<string, Origin[]>();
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
    this.hasSameArguments = !!runs.old && !!runs.new && sameItems(runs.old.args, runs.new.args);
    this.sole = this.hasSameArguments ? this.soleEdit() : this.ownArguments();
  }

  /** Settings must come before commands. */
  originsOf(change: Change): Origin[] {
    const isSoleEdit = this.hasSameArguments && this.sole.length > 0;
    if (isSoleEdit && this.edits.isOneLine()) return [...this.sole];
    const isListOfNames = change.subject === 'symbol' && change.kind !== 'renamed';
    const found = onceEach(
      SIDES.flatMap((side) => {
        const tree = this.trees[side];
        if (!tree) return [];
        const owners = this.ownersOf(change, tree);
        const isShipped = this.clue(change, side, '') !== undefined;
        return wordsOn(side, change)
          .slice(0, isShipped && !isListOfNames ? MOST_FOLLOWED : undefined)
          .flatMap((word, at) => this.ofWord(change, side, word, owners, at < MOST_FOLLOWED));
      }),
    );
    // The words that an edit pushed aside, or that follow from it, say less than the edit.
    const edited = found.filter((origin) => origin.edited);
    if (edited.length === 0) return isSoleEdit || found.length === 0 ? [...this.sole] : found;
    if (isSoleEdit) return edited.map((origin) => ({ ...origin, certain: true }));
    return this.hasSameArguments ? edited : [...edited, ...found.filter(({ file }) => file === undefined)];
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
    const items = name === undefined ? [] : [itemOf(name), ...tree.edges.holdersOf(itemOf(name))];
    return new Set([...stems, ...[...products, ...items].map(stemOf)]);
  }

  private ofWord(
    change: Change,
    side: Side,
    word: string,
    owners: ReadonlySet<string>,
    isAmongFirst: boolean,
  ): Origin[] {
    const { subject, name = '', outputs = [] } = change;
    const [tree, other] = [this.trees[side] as Origins, this.trees[OTHER[side]]];
    if (subject === 'feature') {
      const entry = `"${name}",`;
      const mentions = change.kind === 'changed' ? [] : this.edits.mentioning(side, entry);
      const listed = mentions.find((origin) => origin.side === side && origin.text.startsWith(entry));
      return listed ? [listed] : this.choose([onSide(side, tree.feature(name))], side, `"${name}"`);
    }
    const key = `${side} ${namesIn(word).join(' ')}`;
    if (subject === 'setting') {
      const elsewhere = other ? [{ ...onSide(OTHER[side], other.setting(name, word)), direct: [] }] : [];
      const origins = this.choose([onSide(side, tree.setting(name, word)), ...elsewhere], side, word);
      for (const origin of origins) append(this.settled, key, origin);
      return origins;
    }
    const trailsOf = (edges: readonly Edge[]): SideTrail[] =>
      edges.slice(0, MOST_FOLLOWED).map((edge) => {
        const trail = tree.edge(edge, other);
        const [ours, theirs] = [onSide(side, trail), onSide(OTHER[side], trail.theirs())];
        return {
          direct: (theirs.direct.length > 0 ? theirs : ours).direct,
          around: () => [...ours.around(), ...theirs.around()],
        };
      });
    const clue = this.clue(change, side, word);
    if (clue) {
      const { output, word: written, inputs } = clue;
      if (inputs) return this.edits.giving(side, inputs, written ?? word);
      if (output === undefined) return [];
      if (written === undefined) return this.choose(trailsOf(tree.edges.makers(output)), side, word);
      return this.choose([this.newsIn(tree.word(output, written), change, side, word)], side, word);
    }
    const entering = subject === 'output' || /(?:^|\/)build\.info$/.test(word) ? tree.folder(word) : undefined;
    if (entering) return this.choose([onSide(side, entering)], side, word);
    if (subject === 'product' || subject === 'output')
      return this.choose(trailsOf(tree.edges.makers(word)), side, word);
    if (subject === 'source') return this.choose(trailsOf(tree.edges.leadingTo(word, SOURCES, owners)), side, word);
    const settled = this.settled.get(key);
    if (settled) return settled;
    let trails = trailsOf(tree.edges.leadingTo(word.replace(/^\||^-[DI]/, ''), ANY, owners));
    if (trails.length === 0 && (subject === 'goal' || subject === 'variable'))
      trails = trailsOf(tree.edges.makers(word));
    // An attribute has no statement of its own, and an object takes on what is said of its product.
    if (trails.length === 0 && subject === 'declaration') trails = trailsOf(tree.edges.makers(itemOf(name)));
    if (trails.length === 0 && isAmongFirst) {
      if (subject === 'variable') trails = [this.newsIn(tree.variable(name, word), change, side, word)];
      else if (subject === 'command') trails = [this.newsIn(tree.word(outputs[0], word), change, side, word)];
    }
    const origins = this.choose(trails, side, word);
    // A template may build a setting into a longer word, such as CC="gcc".
    if (origins.length > 0) return origins;
    return namesIn(word).flatMap((part) => this.settled.get(`${side} ${part}`)?.map(asGuess) ?? []);
  }

  /**
   * A word of the build file may be put together from several lines. Those count that give what the other side lacks.
   * An edit of any other changes the word, and so is not why the word has come or gone.
   */
  private newsIn(trail: Trail, change: Change, side: Side, word: string): SideTrail {
    const { direct, around } = onSide(side, trail);
    if (direct.length < 2) return { direct, around };
    const theirs = wordsOn(OTHER[side], change);
    const news = new Set(without(namesIn(word), theirs.flatMap(namesIn)));
    const givesNews = ({ file, text }: Origin): boolean =>
      file === undefined || namesIn(text).some((name) => news.has(name));
    const telling = direct.filter(givesNews);
    if (theirs.length > 0) return { direct: telling.length > 0 ? telling : direct, around };
    const isBystander = (origin: Origin): boolean =>
      !givesNews(origin) && direct.some((part) => part.file === origin.file && part.line === origin.line);
    return { direct: telling, around: () => around().filter((origin) => !isBystander(origin)) };
  }

  /** Each line that was edited, and the other side's form of it if that side used it. */
  private edited(origins: readonly Origin[]): Origin[] {
    return onceEach(
      origins.flatMap((origin) =>
        this.edits
          .editsOf(origin)
          .filter((form) => form.side === origin.side || this.wasUsed(form))
          .map((form) => ({ ...form, certain: origin.certain })),
      ),
    );
  }

  private choose(trails: readonly SideTrail[], side: Side, word: string): Origin[] {
    const direct = trails.flatMap((trail) => trail.direct);
    const own = this.edited(direct);
    if (own.length > 0) return own;
    if (this.edits.isEmpty()) return direct;
    const around = this.edited(trails.flatMap((trail) => trail.around()));
    const holding = around.filter(({ text }) => text.includes(word));
    const deciding = holding.length > 0 ? this.edited(holding) : around;
    if (deciding.length > 0 && deciding.length <= MOST_GUESSES) return deciding;
    // Of a word that is put together, the parts that stayed as they were are not why it changed.
    const isWhole = direct.some(({ text }) => text.includes(word));
    const parts = isWhole ? [] : this.edits.assigningPartOf(side, word).filter((origin) => this.wasUsed(origin));
    if (parts.length > 0) return this.edited(parts).map(asGuess);
    if (direct.some(({ certain }) => certain)) return direct;
    // What a statement gives is known, so one that merely holds the word is not behind it.
    const mentions = this.edits
      .mentioning(side, word)
      .filter((origin) => this.wasUsed(origin) && !STATEMENT.test(origin.text));
    return mentions.length > 0 ? this.edited(mentions).map(asGuess) : direct;
  }
}

/** `settings` are the changed ones that are not among `changes`, but may lie behind them. */
export function withOrigins(
  changes: readonly Change[],
  evidence: Evidence,
  settings: readonly Change[] = [],
): Change[] {
  if (changes.length === 0) return [];
  const attribution = new Attribution(changes, evidence);
  for (const change of settings) attribution.originsOf(change);
  const blamed = changes.map((change) => ({ ...change, origins: attribution.originsOf(change) }));
  return blamed.map((change) => ({ ...change, origins: forFolder(change, blamed) ?? change.origins }));
}

/** The rule for a folder speaks of what is made in it, so its commands change with that. */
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
