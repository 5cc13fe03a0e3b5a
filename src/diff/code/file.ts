// One file on both sides: its edits, and which of its stretches differ for a unit that reads it.

import { cached, distinct, once, sameItems } from '../../collections';
import { Fate } from '../../preprocessor/index';
import { SIDES, type Side } from '../change';
import { type Replacement, replacements } from '../patch';
import { functionsIn, isTest, type Piece, piecesOf, type Syntax } from './pieces';
import { both, type Pair } from './side';

export type Lines = readonly [first: number, last: number];

/** What a unit makes of each line. Without one, the unit does not read the file. */
export type View = Uint8Array | 'all' | undefined;

export interface Stretch {
  readonly lines: Partial<Pair<Lines>>;
  /** Missing for an edit. The lines are the same, but are compiled on one side only, or use a macro that differs. */
  readonly cause?: { readonly switchedOn: Side } | { readonly macro: string };
}

export interface Seen {
  readonly stretch: Stretch;
  readonly isCertain: boolean;
}

export interface Version {
  readonly path: string;
  readonly text: string;
}

const isRead = (fate: number): boolean => fate !== Fate.skipped && fate !== Fate.settled;
const isSure = (fate: number): boolean => fate === Fate.compiled || fate === Fate.varying;
const fateOf = (view: View, { first }: Piece): number =>
  view === 'all' ? Fate.compiled : (view?.[first] ?? Fate.skipped);
const linesOf = (pieces: readonly Piece[]): Lines | undefined =>
  pieces.length === 0 ? undefined : [pieces[0].first, pieces[pieces.length - 1].last];

export class FilePair {
  readonly isEdited: boolean;
  private readonly unedited = new Map<string, Stretch>();
  private readonly spans: Partial<Record<Side, ReturnType<typeof functionsIn>>> = {};
  private readonly lines: Partial<Record<Side, string[]>> = {};

  constructor(
    readonly name: string,
    readonly versions: Pair<Version | undefined>,
    readonly syntax: Syntax,
  ) {
    this.isEdited = versions.old?.text !== versions.new?.text;
  }

  readonly pieces: () => Pair<readonly Piece[]> = once(() => {
    const cut = (version: Version | undefined): Piece[] =>
      version ? piecesOf(version.path, version.text, this.syntax) : [];
    const now = cut(this.versions.new);
    return { old: this.isEdited ? cut(this.versions.old) : now, new: now };
  });

  /** Edits on one line or on neighbouring lines are one, unless a directive is near. */
  private readonly replacements: () => readonly Replacement[] = once(() => {
    if (!this.isEdited) return [];
    const { old, new: now } = this.pieces();
    const joined: Replacement[] = [];
    for (const next of replacements(
      old.map(({ text }) => text),
      now.map(({ text }) => text),
    )) {
      const last = joined.at(-1);
      const between = last ? now.slice(last.to + last.added, next.to) : [];
      const isNear = between.every(({ isDirective, last: end }) => !isDirective && end === between[0].first);
      if (!last || !isNear || between.length === 0 || between[0].first !== now[last.to + last.added - 1]?.last)
        joined.push(next);
      else
        joined[joined.length - 1] = {
          ...last,
          removed: next.from + next.removed - last.from,
          added: next.to + next.added - last.to,
        };
    }
    return joined;
  });

  readonly edits: () => readonly (Stretch & { readonly pieces: Pair<readonly Piece[]> })[] = once(() =>
    this.replacements().map(({ from, removed, to, added }) => {
      const pieces = {
        old: this.pieces().old.slice(from, from + removed),
        new: this.pieces().new.slice(to, to + added),
      };
      return { lines: both((side) => linesOf(pieces[side])), pieces };
    }),
  );

  /** The pieces that no edit touches, in the runs between the edits. */
  private readonly common: () => readonly (readonly Pair<Piece>[])[] = once(() => {
    const { old, new: now } = this.pieces();
    let [from, to] = [0, 0];
    return [...this.replacements(), { from: old.length, removed: 0, to: now.length, added: 0 }].map((next) => {
      const run = old.slice(from, next.from).map((piece, at) => ({ old: piece, new: now[to + at] }));
      [from, to] = [next.from + next.removed, next.to + next.added];
      return run;
    });
  });

  /** The stretches that differ for a unit. If there is none, it reads the same tokens here on both sides. */
  differences(views: Pair<View>): Seen[] {
    const differs = (pieces: Pair<readonly Piece[]>, counts: (fate: number) => boolean): boolean => {
      const [was, is] = SIDES.map((side) =>
        pieces[side].flatMap((piece) => (counts(fateOf(views[side], piece)) ? piece.text : [])),
      );
      return !sameItems(was, is);
    };
    if (!differs(this.pieces(), isRead)) return [];
    const switches = views.old && views.new ? this.switches(views) : [];
    const edits = this.edits().flatMap((stretch): Seen | never[] => {
      const { pieces } = stretch;
      if (differs(pieces, isRead)) return { stretch, isCertain: differs(pieces, isSure) };
      // An edited test is no code itself, but may be what has switched other lines.
      const hasTest = SIDES.some((side) => pieces[side].some((piece) => fateOf(views[side], piece) === Fate.settled));
      return hasTest && switches.length > 0 ? { stretch, isCertain: switches.some(({ isCertain }) => isCertain) } : [];
    });
    return [...edits, ...switches];
  }

  /** The unedited pieces that spell a macro and are read on both sides. */
  uses(macro: string, views: Pair<View>): Seen[] {
    if (!this.versions.new?.text.replaceAll('\\\n', '').includes(macro)) return [];
    return this.common()
      .flat()
      .flatMap((piece) => {
        const fates = SIDES.map((side) => fateOf(views[side], piece[side]));
        if (!piece.new.text.split(' ').includes(macro) || !fates.every(isRead)) return [];
        return { stretch: this.stretchOf([piece], { macro }), isCertain: fates.every(isSure) };
      });
  }

  readonly words: () => ReadonlySet<string> = once(
    () => new Set(this.pieces().new.flatMap(({ text }) => text.split(' '))),
  );

  functionsAt({ lines }: Stretch): string[] {
    return distinct(
      SIDES.toReversed().flatMap((side) => {
        const [version, range] = [this.versions[side], lines[side]];
        if (!version || !range) return [];
        this.spans[side] ??= functionsIn(version.path, version.text, this.syntax);
        return this.spans[side].flatMap(({ name, first, last }) => (first <= range[1] && range[0] <= last ? name : []));
      }),
    );
  }

  textAt(side: Side, range: Lines | undefined): string[] {
    this.lines[side] ??= this.versions[side]?.text.split('\n') ?? [];
    return range ? this.lines[side].slice(range[0] - 1, range[1]) : [];
  }

  private switches(views: Pair<View>): Seen[] {
    const found: Seen[] = [];
    for (const run of this.common()) {
      let open: { side: Side; pieces: Pair<Piece>[] } | undefined;
      const close = (): void => {
        if (!open) return;
        const { side, pieces } = open;
        const isCertain = pieces.some((piece) => isSure(fateOf(views[side], piece[side])));
        found.push({ stretch: this.stretchOf(pieces, { switchedOn: side }), isCertain });
        open = undefined;
      };
      for (const piece of run) {
        const [was, is] = [isRead(fateOf(views.old, piece.old)), isRead(fateOf(views.new, piece.new))];
        if (!(was || is) || isTest(piece.new)) continue;
        const side = was === is ? undefined : is ? 'new' : 'old';
        if (side !== open?.side) close();
        if (side) open ??= { side, pieces: [] };
        open?.pieces.push(piece);
      }
      close();
    }
    return found;
  }

  /** The same object for all the units that see it. */
  private stretchOf(pieces: readonly Pair<Piece>[], cause: Stretch['cause']): Stretch {
    const stretch = { lines: both((side) => linesOf(pieces.map((piece) => piece[side]))), cause };
    return cached(this.unedited, JSON.stringify(stretch), () => stretch);
  }
}
