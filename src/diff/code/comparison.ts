// Finds what differs in the code of the installed files.
//
// An object stays the same if its compiler has the same options and reads the same tokens. So each pair of units that a
// differing file or command can reach is read on both sides, and each of its files is compared as that unit sees it.
// Whatever stands in the way of that is a finding too, with the verdict `depends`.

import { languageOf } from '../../actions/file-names';
import { cached, distinct, without } from '../../collections';
import { noteProgress } from '../../diagnostics/progress';
import { isSameRoute, type Route, type Unit } from '../../preprocessor/index';
import type { CodeUnit, Holder } from '../../shipping/code/index';
import { HEADER } from '../../shipping/contents';
import { SIDES, type Side } from '../change';
import type { DifferingFile } from './changed-files';
import { FilePair, type Seen, type Stretch, type View } from './file';
import { collectYoungGarbage } from './memory';
import { type Syntax, syntaxOfFile } from './pieces';
import { both, type CodeSide, holderKey, type Pair } from './side';
import { editedMacros, filesSwitchedBy } from './spread';
import { commandDifference, pairUnits, type UnitPair } from './units';

/** How a difference gets into the installed files. */
export interface Reach {
  isCertain: boolean;
  readonly outputs: Set<string>;
  readonly unknown: Set<string>;
  doubt?: string;
  /** The first units that saw it. */
  readonly units?: Pair<CodeUnit | undefined>;
}

/** A difference that has no lines. */
export interface WholeFile extends Reach {
  readonly name: string;
  readonly kind: 'added' | 'removed' | 'changed';
  readonly reason: string;
}

interface Sight extends Seen {
  readonly file: FilePair;
  readonly unknown: readonly string[];
}

/** A file as one unit reads it. */
interface Passage {
  readonly path: string;
  readonly route: Route;
  readonly unit: Unit;
}

const placesOf = (holders: readonly Holder[]): string[] => holders.map(({ installed }) => installed);

export class CodeComparison {
  readonly stretches = new Map<FilePair, Map<Stretch, Reach>>();
  readonly wholeFiles = new Map<string, WholeFile>();
  private readonly files = new Map<string, FilePair>();
  private readonly sights = new Map<FilePair, Map<string, readonly Sight[]>>();
  private readonly byPath: Pair<ReadonlyMap<string, DifferingFile>>;

  constructor(
    private readonly sides: Pair<CodeSide>,
    differing: readonly DifferingFile[],
  ) {
    this.byPath = both(
      (side) => new Map(differing.flatMap((file) => (file.paths[side] ? [[file.paths[side], file]] : []))),
    );
    const headers = differing.flatMap((header) => {
      const { name, paths, doubt } = header;
      const isHeader =
        HEADER.test(name) && paths.old && paths.new && !doubt && this.mayReach('new', paths.new).size > 0;
      const file = isHeader && this.filePair(name, paths, 'c');
      const macros = file && editedMacros(file);
      return macros ? { header, file, macros } : [];
    });
    const switched = filesSwitchedBy(
      sides.new,
      headers.flatMap(({ macros }) => macros),
    );
    const contained = switched ? headers : [];
    const others = without(
      differing,
      contained.map(({ header }) => header),
    );
    const reaching = both((side) => {
      const paths = [...others.flatMap((file) => file.paths[side] ?? []), ...((side === 'new' && switched) || [])];
      return new Set(paths.length === 0 ? [] : sides[side].code.unitsReaching(paths));
    });
    const pairs = pairUnits(sides);
    for (const [done, pair] of pairs.entries()) {
      noteProgress('comparing the compiled sources', [done, pairs.length]);
      const isReached = SIDES.some((side) => reaching[side].has(pair[side] as CodeUnit));
      this.compareUnits(pair, isReached || contained.some(({ file }) => this.mayAddTo(file, pair)));
    }
    for (const file of differing) this.compareAsItIs(file);
  }

  /** Whether a unit may take an edit of a header into an installed file that is not yet known to have it. */
  private mayAddTo(header: FilePair, pair: UnitPair): boolean {
    return SIDES.some((side) => {
      const [unit, path = ''] = [pair[side], header.versions[side]?.path];
      if (!unit || !(unit.action ? this.mayReach(side, path).has(unit) : unit.source === path)) return false;
      const outputs = placesOf((pair.new ?? unit).holders);
      return header.edits().some((edit) => {
        const reach = this.stretches.get(header)?.get(edit);
        return !reach?.isCertain || outputs.some((output) => !reach.outputs.has(output));
      });
    });
  }

  filePair(name: string, paths: Pair<string | undefined>, syntax: Syntax): FilePair {
    return cached(this.files, `${syntax}\0${paths.old}\0${paths.new}`, () => {
      const versions = both((side) => {
        const path = paths[side];
        return path === undefined ? undefined : { path, text: this.sides[side].read(path).text ?? '' };
      });
      return new FilePair(name, versions, syntax);
    });
  }

  private note(
    { file, stretch, isCertain, unknown }: Sight,
    outputs: readonly string[],
    units?: UnitPair,
    doubt?: string,
  ): void {
    const reaches = cached(this.stretches, file, () => new Map<Stretch, Reach>());
    const reach = cached(reaches, stretch, (): Reach => ({ isCertain, outputs: new Set(), unknown: new Set(), units }));
    reach.isCertain ||= isCertain;
    reach.doubt ??= doubt;
    for (const output of outputs) reach.outputs.add(output);
    for (const macro of unknown) reach.unknown.add(macro);
  }

  /** Only a file that comes or goes surely changes what ships. */
  private noteWhole(name: string, kind: WholeFile['kind'], reason: string, outputs: readonly string[]): void {
    const whole = cached(
      this.wholeFiles,
      `${name}\0${reason}`,
      (): WholeFile => ({
        name,
        kind,
        reason,
        isCertain: kind !== 'changed',
        outputs: new Set(),
        unknown: new Set(),
      }),
    );
    for (const output of outputs) whole.outputs.add(output);
  }

  /** Counts every edit of a file. */
  private noteEdits(differing: DifferingFile, syntax: Syntax, outputs: readonly string[], doubt?: string): void {
    const { name, paths } = differing;
    const unread =
      differing.doubt ?? SIDES.map((side) => paths[side] && this.sides[side].read(paths[side]).doubt).find(Boolean);
    if (unread) {
      this.noteWhole(name, 'changed', unread, outputs);
      return;
    }
    const file = this.filePair(name, paths, syntax);
    for (const stretch of file.edits())
      this.note({ file, stretch, isCertain: !doubt, unknown: [] }, outputs, undefined, doubt);
  }

  /** A file that is installed as it is, or that a link reads. */
  private compareAsItIs(file: DifferingFile): void {
    const holders = both((side) => this.sides[side].code.contents().whole.get(file.paths[side] ?? ''));
    if (!(holders.old || holders.new)) return;
    const outputs = placesOf(holders.new ?? holders.old ?? []);
    if (file.paths.old && file.paths.new) this.noteEdits(file, 'plain', outputs);
    else
      this.noteWhole(
        file.name,
        holders.new ? 'added' : 'removed',
        `only the ${holders.new ? 'new' : 'old'} side has it`,
        outputs,
      );
  }

  private compareUnits(pair: UnitPair, isReached: boolean): void {
    const { name, old, new: now } = pair;
    for (const [side, other] of [SIDES, SIDES.toReversed()]) {
      const kept = new Set(pair[other]?.holders.map(holderKey));
      // An installed file that has only been renamed holds nothing new.
      const isOwn = (holder: Holder): boolean =>
        !pair[other] || (!kept.has(holderKey(holder)) && this.sides[other].holderKeys().has(holderKey(holder)));
      const own = placesOf(pair[side]?.holders.filter(isOwn) ?? []);
      if (own.length > 0)
        this.noteWhole(name, side === 'new' ? 'added' : 'removed', `only the ${side} side has it here`, own);
    }
    const outputs = placesOf((now ?? old)?.holders ?? []);
    const command = old && now ? commandDifference(this.sides, { old, new: now }) : undefined;
    if (command?.options) this.noteWhole(name, 'changed', `it is compiled ${command.options}`, outputs);
    if (!isReached && !command) return;
    collectYoungGarbage();
    const readings = both((side) => pair[side] && this.sides[side].code.read(pair[side]));
    const units = both((side) => (readings[side]?.kind === 'preprocessed' ? readings[side].unit : undefined));
    const isRead = SIDES.every((side) => units[side] || !pair[side]);
    const passages = both((side) => this.passagesOf(side, pair[side], isRead ? units[side] : undefined));
    if (isReached) for (const side of SIDES) this.noteUnfollowed(side, pair, passages[side], isRead, outputs);
    if (isRead) this.compareReadings(pair, passages, command?.macros ?? [], outputs);
    else if (command) {
      const [doubt] = SIDES.flatMap((side) => (readings[side]?.kind === 'unread' ? readings[side].doubt : []));
      if (doubt !== undefined || command.macros.length > 0)
        this.noteWhole(
          name,
          'changed',
          `its command differs, and ${doubt ?? "the assembler's macros are not followed"}`,
          outputs,
        );
    }
  }

  /** By name. An installed header only stands for itself, since those that it includes are units too. */
  private passagesOf(side: Side, owner: CodeUnit | undefined, unit: Unit | undefined): Map<string, Passage> {
    const passages = new Map<string, Passage>();
    for (const [path, route] of unit?.routes() ?? []) {
      if (!owner?.action && path !== owner?.source) continue;
      const name = this.sides[side].nameOf(path);
      // The tree may hold a stale copy of a generated file.
      passages.set(passages.has(name) ? `./${name}` : name, { path, route, unit: unit as Unit });
    }
    return passages;
  }

  /** The differing files that a unit may take in by other means than the preprocessor, or that it could not be read for. */
  private noteUnfollowed(
    side: Side,
    pair: UnitPair,
    passages: ReadonlyMap<string, Passage>,
    isRead: boolean,
    outputs: readonly string[],
  ): void {
    const { code } = this.sides[side];
    const unit = pair[side];
    if (!unit) return;
    const reading = code.read(unit);
    const hasLost = reading.kind === 'preprocessed' && reading.unit.unread().some(({ text }) => text.includes('"'));
    if (isRead && !unit.action) return;
    for (const [path, file] of isRead && !hasLost ? this.embedded(side) : this.byPath[side]) {
      if ((isRead && passages.has(file.name)) || !this.mayReach(side, path).has(unit)) continue;
      const isPlain = reading.kind === 'plain' && path === unit.source;
      // A unit that is read on this side only has not been compared either.
      const doubt =
        code.doubtAbout(unit, path) ?? (isRead || isPlain ? undefined : `${pair.name} cannot be read on both sides`);
      if (doubt === undefined && !isPlain) continue;
      const isText = isPlain || this.embedded(side).has(path) || !(languageOf(path) || HEADER.test(path));
      this.noteEdits(file, isText ? 'plain' : syntaxOfFile(path), outputs, doubt && this.sides[side].placeless(doubt));
    }
  }

  private readonly embeddedPaths: Partial<Record<Side, ReadonlyMap<string, DifferingFile>>> = {};
  private readonly reachers = new Map<string, ReadonlySet<CodeUnit>>();

  private embedded(side: Side): ReadonlyMap<string, DifferingFile> {
    this.embeddedPaths[side] ??= new Map(
      [...this.byPath[side]].filter(([path]) => this.sides[side].code.includers().isEmbedded(path)),
    );
    return this.embeddedPaths[side];
  }

  private mayReach(side: Side, path: string): ReadonlySet<CodeUnit> {
    return cached(this.reachers, side + path, () => new Set(this.sides[side].code.unitsReaching([path])));
  }

  private compareReadings(
    pair: UnitPair,
    passages: Pair<ReadonlyMap<string, Passage>>,
    macros: readonly string[],
    outputs: readonly string[],
  ): void {
    const { action } = (pair.new ?? pair.old) as CodeUnit;
    const syntax = !action || action.kind === 'compile' ? 'c' : 'assembler';
    const ours: FilePair[] = [];
    const sights: Sight[] = [];
    /** What differs around the tree's edits mostly follows from them, and is told only if they do not explain it. */
    let aside: string | undefined;
    for (const name of distinct([...passages.new.keys(), ...passages.old.keys()])) {
      const [old, now] = [passages.old.get(name), passages.new.get(name)];
      const differing = (now && this.byPath.new.get(now.path)) ?? (old && this.byPath.old.get(old.path));
      if (old && now) {
        const isKnownEqual = !differing && (name[0] === '/' || this.isSameText(name, old.path, now.path, syntax));
        if (isKnownEqual && macros.length === 0 && isSameRoute(old.route, now.route)) continue;
        const file = this.filePair(name, { old: old.path, new: now.path }, syntax);
        const seen = this.sightsIn(file, { old, new: now }, macros, !action);
        if (differing || name[0] !== '/') {
          ours.push(file);
          sights.push(...seen);
        } else if (seen.length > 0) aside ??= `it reads other lines of ${name}`;
        continue;
      }
      aside ??= `only the ${now ? 'new' : 'old'} side reads ${name}`;
      // A source that comes or goes is told as a whole.
      if (!differing || (name === pair.name && !(differing.paths.old && differing.paths.new))) continue;
      if (differing.doubt) this.noteEdits(differing, syntax, outputs);
      else
        sights.push(
          ...this.sightsIn(this.filePair(differing.name, differing.paths, syntax), { old, new: now }, [], !action),
        );
    }
    for (const sight of sights) this.note(sight, outputs, pair);
    if (sights.length > 0 || !pair.old || !pair.new) return;
    const hasUnread = passages.new.get(pair.name)?.unit.unread().length !== 0;
    const hidden = macros.find((macro) => hasUnread || mayBePasted(macro, ours));
    const by = hasUnread ? 'a header of the system, which cannot be read,' : 'a name that is pasted together';
    if (hidden !== undefined) aside ??= `${hidden} is defined otherwise, and ${by} may use it`;
    if (aside !== undefined) this.noteWhole(pair.name, 'changed', aside, outputs);
  }

  private isSameText(name: string, old: string, now: string, syntax: Syntax): boolean {
    const isMade = this.sides.old.code.files.isMade(old) || this.sides.new.code.files.isMade(now);
    return !isMade || !this.filePair(name, { old, new: now }, syntax).isEdited;
  }

  /** Most units take the same route through a header, and so share the answer. */
  private sightsIn(
    file: FilePair,
    passages: Pair<Passage | undefined>,
    macros: readonly string[],
    isHeader: boolean,
  ): readonly Sight[] {
    const key = `${isHeader} ${passages.old?.route} ${passages.new?.route} ${macros}`;
    return cached(
      cached(this.sights, file, () => new Map<string, readonly Sight[]>()),
      key,
      () => {
        const views = both((side): View => passages[side]?.unit.fates(passages[side].path));
        const seen = [...file.differences(views), ...macros.flatMap((macro) => file.uses(macro, views))];
        const judged = both((side) =>
          seen.every(({ isCertain }) => isCertain) ? [] : (passages[side]?.unit.lines(passages[side].path) ?? []),
        );
        // A test depends on what the lines beside it do.
        const unknownAt = ({ lines }: Stretch): string[] =>
          SIDES.flatMap((side) => {
            const [from, to] = lines[side] ?? [0, -2];
            return judged[side].flatMap(({ first, last, unknown }) =>
              first <= to + 1 && from - 1 <= last ? unknown : [],
            );
          });
        return seen.map((each) => ({ ...each, file, unknown: each.isCertain ? [] : unknownAt(each.stretch) }));
      },
    );
  }
}

/** Whether `##` could make a name out of the words of some files. */
function mayBePasted(name: string, files: readonly FilePair[]): boolean {
  const isWord = (word: string): boolean => word !== name && files.some((file) => file.words().has(word));
  const ends = [0];
  for (let end = 1; end <= name.length; end++) if (ends.some((start) => isWord(name.slice(start, end)))) ends.push(end);
  return ends.includes(name.length) && isWord('##');
}
