// How two builds differ in what they ship: sonames, exported symbols, installed files and what those say.

import { posix } from 'node:path';
import { stemOf } from '../../actions/kinds';
import { dialectOf } from '../../buildfiles/make/dialects';
import { groupBy, keysOf, sameItems, without } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { HostError } from '../../diagnostics/errno';
import { needsFetch } from '../../pipeline/absent-files';
import { CONFIGDATA } from '../../pipeline/staged-build';
import type { Build } from '../../shipping/build';
import {
  hasComparedContent,
  INSTALLED_KINDS,
  kindOfInstalled,
  MANUALS,
  meaningOfLine,
  tellingLines,
} from '../../shipping/contents';
import { type Exports, readExportList } from '../../shipping/export-list';
import type { Facts } from '../../shipping/facts';
import { isMeantShared, type SharedObject, sharedObjectsOf } from '../../shipping/libraries';
import { type InstalledFile, RECIPE_FAILS, Rehearsal } from '../../shipping/rehearsal';
import type { BuildRules } from '../../types/action';
import { type Clue, type Clues, clueKey } from '../blame/clues';
import { type Change, changeOf, type Findings, type Gap, SIDES, type Side, type Subject } from '../change';
import type { Memo } from '../memo';
import { type Reach, reachBetween } from './relevance';

export interface ComparedSide {
  readonly build: Build;
  /** With source files named as in a build within the tree. */
  readonly rules: BuildRules;
  readonly facts?: Facts;
}

export interface ShippingSide extends ComparedSide {
  readonly facts: Facts;
}

export interface Shipped extends Findings {
  readonly clues: Clues;
}

type Installed = ReadonlyMap<string, InstalledFile>;
type Pair<Item> = Readonly<Record<Side, Item>>;

function both<Item>(make: (side: Side) => Item): Pair<Item> {
  return { old: make('old'), new: make('new') };
}

class ShippedComparison implements Shipped {
  readonly changes: Change[] = [];
  readonly gaps: Gap[] = [];
  readonly clues: Clues = new Map();
  private readonly objects: Pair<ReadonlyMap<string, SharedObject>>;
  private readonly rehearsals: Partial<Record<Side, Rehearsal>> = {};

  /** A rehearsal that the sandbox has stopped cannot go on. */
  private readonly stops: Partial<Record<Side, UnigenError>> = {};

  constructor(
    private readonly sides: Pair<ComparedSide>,
    private readonly memo: Memo,
  ) {
    this.objects = both((side) => sharedObjectsOf(sides[side].rules, sides[side].facts));
  }

  sonames(): void {
    const { objects } = this;
    for (const name of keysOf(objects.old, objects.new)) {
      if (!this.isToldOnBoth('soname', name)) continue;
      const pair = both((side) => objects[side].get(name));
      const hidden = SIDES.filter((side) => pair[side]?.isLinkedElsewhere);
      if (hidden.length > 0) {
        if (!sameItems(pair.old?.link.commands ?? [], pair.new?.link.commands ?? []))
          this.noteGap('soname', name, hidden, 'another Makefile links it');
      } else if (pair.old?.soname !== pair.new?.soname) {
        const [was, is] = SIDES.map((side) => [pair[side]?.soname ?? []].flat());
        this.add(changeOf('soname', name, was, is), (side) => ({
          output: pair[side]?.link.output,
          // The statement that makes a library is not why its name has changed.
          word: pair[side]?.flag ?? (pair.old && pair.new ? pair[side]?.soname : undefined),
        }));
      }
    }
  }

  symbols(reach: Reach | undefined): void {
    const { objects, sides } = this;
    for (const name of keysOf(objects.old, objects.new)) {
      if (!this.isToldOnBoth('symbol', name)) continue;
      // Nothing links against a module, so one that comes or goes is only an installed file.
      const present = SIDES.flatMap((side) => objects[side].get(name) ?? []);
      if (present.length === 1 && present[0].soname === undefined) continue;
      const unlisted = SIDES.filter(
        (side) => objects[side].has(name) && objects[side].get(name)?.exportList === undefined,
      );
      if (unlisted.length > 0) {
        const [had, has] = SIDES.map((side) => sides[side].facts?.sources.get(name) ?? []);
        const isListedOnce = SIDES.some((side) => objects[side].get(name)?.exportList !== undefined);
        if (isListedOnce || (unlisted.length === 2 && !sameItems(had, has)))
          this.noteGap('symbol', name, unlisted, 'it has no export list, so only a build tells what it exports');
        continue;
      }
      if (reach && !reach.generated.has(present[0].exportList as string)) continue;
      const exports = this.onBoth('symbol', name, (side) => this.exportsOf(side, name));
      if (!exports) continue;
      const spelled = (side: Side, names: readonly string[]): string[] =>
        names.map((symbol) => [symbol, exports[side].get(symbol)].filter(Boolean).join('@@'));
      const [had, has] = SIDES.map((side) => [...exports[side].keys()].sort());
      const moved = had.filter(
        (symbol) => exports.new.has(symbol) && exports.new.get(symbol) !== exports.old.get(symbol),
      );
      const changes = changeOf('symbol', name, spelled('old', without(had, has)), spelled('new', without(has, had)));
      if (moved.length > 0)
        changes.push({
          subject: 'symbol',
          name,
          kind: 'renamed',
          removed: spelled('old', moved),
          added: spelled('new', moved),
        });
      const clues = both((side) => this.generatedFrom(side, objects[side].get(name)?.exportList));
      this.add(changes, (side, word) => ({ ...clues[side], word: word.split('@@')[0] }));
    }
  }

  installedFiles(reach: Reach | undefined): void {
    if (reach && reach.lastStep === undefined) return;
    const installed = this.onBoth('installed', undefined, (side) => {
      const { file, text } = this.sides[side].build;
      const dialect = dialectOf(file, text).name;
      if (dialect === 'make') return this.rehearsalOf(side).installed(reach?.lastStep);
      throw new UnigenError({
        code: 'unfollowable-recipe',
        message: `the recipes are for ${dialect}, and for no Unix shell`,
      });
    });
    if (!installed) return;
    const [had, has] = SIDES.map((side) => [...installed[side].keys()]);
    const [lost, gained] = [without(had, has), without(has, had)];
    const [lostByKind, gainedByKind] = [groupBy(lost, kindOfInstalled), groupBy(gained, kindOfInstalled)];
    // The statement that makes a file is not why it has moved, or has another ending.
    const stems = both((side) => new Set(Array.from(installed[side].values(), (file) => stemOf(file.original ?? ''))));
    const clue = (side: Side, path: string): Clue => {
      const { original = '' } = installed[side].get(path) ?? {};
      return original === '' || SIDES.every((each) => stems[each].has(stemOf(original))) ? {} : { output: original };
    };
    for (const kind of INSTALLED_KINDS) {
      this.add(changeOf('installed', kind, lostByKind.get(kind) ?? [], gainedByKind.get(kind) ?? []), clue);
    }
    // A file that has moved, as from lib to lib64, is still the same file.
    const moved = groupBy(lost, (path) => posix.basename(path));
    for (const [path, { original }] of installed.new) {
      if (reach && original !== undefined && !reach.generated.has(original)) continue;
      const [earlier, ...more] = installed.old.has(path) ? [path] : (moved.get(posix.basename(path)) ?? []);
      if (earlier !== undefined && more.length === 0) this.compareFiles(installed, { old: earlier, new: path });
    }
  }

  /** A library whose link is not understood has neither come nor gone. */
  private isToldOnBoth(subject: Subject, name: string): boolean {
    const untold = SIDES.filter((side) => !this.objects[side].has(name) && isMeantShared(name, this.sides[side].facts));
    if (untold.length > 0) this.noteGap(subject, name, untold, 'no rule is seen to link it');
    return untold.length === 0;
  }

  private compareFiles(installed: Pair<Installed>, paths: Pair<string>): void {
    const files = both((side) => installed[side].get(paths[side]) as InstalledFile);
    const outputs = [paths.new];
    if (files.old.target !== files.new.target) {
      const [was, is] = SIDES.map((side) => [
        files[side].target === undefined ? 'a file' : `a link to ${files[side].target}`,
      ]);
      if (kindOfInstalled(paths.new) !== MANUALS)
        this.add([{ ...changeOf('file', posix.basename(paths.new), was, is)[0], outputs }], () => ({}));
    }
    if (!hasComparedContent(paths.new) || !SIDES.some((side) => files[side].isGenerated)) return;
    const name = files.new.original ?? posix.basename(paths.new);
    const texts = this.onBoth('file', name, (side) => files[side].content());
    if (texts?.old === undefined || texts.new === undefined || texts.old === texts.new) return;
    const lines = both((side) => {
      const text = (texts[side] as string).replaceAll(this.sides[side].build.source, '.');
      return new Map(tellingLines(paths.new, text).map((line) => [meaningOfLine(line), line]));
    });
    const onlyIn = (own: Side, other: Side): string[] =>
      [...lines[own]].flatMap(([meaning, line]) => (lines[other].has(meaning) ? [] : line));
    const changes = changeOf('file', name, onlyIn('old', 'new'), onlyIn('new', 'old'));
    const clues = both((side) => this.generatedFrom(side, files[side].original));
    this.add(
      changes.map((change) => ({ ...change, outputs })),
      (side, word) => ({ ...clues[side], word }),
    );
  }

  private exportsOf(side: Side, name: string): Exports {
    if (!this.objects[side].has(name)) return new Map();
    const rehearsal = this.rehearsalOf(side);
    const file = sharedObjectsOf(rehearsal.rules, this.sides[side].facts).get(name)?.exportList as string;
    const text = rehearsal.contentOf(file);
    if (text !== undefined) return readExportList(posix.basename(file), text);
    throw new UnigenError({ code: 'unfollowable-recipe', message: `${file} is made from compiled files` });
  }

  private rehearsalOf(side: Side): Rehearsal {
    const { build, facts } = this.sides[side];
    if (build.host.kind(build.source) !== 'folder')
      throw new UnigenError({ code: 'no-tree', message: 'its source tree is gone, or hidden by the sandbox' });
    this.rehearsals[side] ??= new Rehearsal(build, facts as Facts, this.memo.scriptRuns);
    return this.rehearsals[side];
  }

  private generatedFrom(side: Side, output: string | undefined): Clue {
    const action = this.sides[side].rules.actions.find((each) => each.output === output);
    const inputs = output === undefined ? [] : [...(action?.inputs ?? []), `${output}.in`];
    // A file of the tree may have a rule too, for its maintainers.
    return { inputs: inputs.filter((file) => file !== CONFIGDATA) };
  }

  /** Gives nothing, and notes the gap, unless `work` can be done for both sides. */
  private onBoth<Result>(
    subject: Subject,
    name: string | undefined,
    work: (side: Side) => Result,
  ): Pair<Result> | undefined {
    const failures = new Map<Side, UnigenError | HostError>();
    const results = both((side) => {
      try {
        if (this.stops[side]) throw this.stops[side];
        return this.sides[side].build.confine(() => work(side));
      } catch (error) {
        if (!(error instanceof UnigenError || error instanceof HostError) || needsFetch(error)) throw error;
        if (error instanceof UnigenError && error.diagnostics[0].code.startsWith('sandbox-')) this.stops[side] = error;
        failures.set(side, error);
        return undefined;
      }
    });
    const last = [...failures.keys()].at(-1);
    if (last === undefined) return results as Pair<Result>;
    const error = failures.get(last) as Error;
    const { build } = this.sides[last];
    const isBroken =
      failures.size === 1 && build.staged && error instanceof UnigenError && error.diagnostics[0].code === RECIPE_FAILS;
    const cause = error.message
      .replaceAll(`${build.folder}/`, '')
      .replaceAll(`${build.source}/`, '')
      .replaceAll('../../', '');
    this.noteGap(subject, name, [...failures.keys()], cause, isBroken || undefined);
    return undefined;
  }

  private noteGap(
    subject: Subject,
    name: string | undefined,
    sides: readonly Side[],
    cause: string,
    broken?: true,
  ): void {
    this.gaps.push({ subject, name, side: sides.length === 1 ? sides[0] : undefined, cause, broken });
  }

  private add(changes: readonly Change[], clue: (side: Side, word: string) => Clue): void {
    for (const change of changes) {
      this.changes.push(change);
      this.clues.set(clueKey(change), clue);
    }
  }
}

/** `isWanted` spares the work for subjects that would not be shown. */
export function compareShipped(
  before: ComparedSide,
  after: ComparedSide,
  memo: Memo,
  isWanted: (subject: Subject) => boolean,
): Shipped {
  const comparison = new ShippedComparison({ old: before, new: after }, memo);
  comparison.sonames();
  const [was, is] = [before, after].map(({ facts, ...side }) => facts && { ...side, facts });
  const wantsFiles = isWanted('installed') || isWanted('file');
  if (was && is && (wantsFiles || isWanted('symbol'))) {
    const reach = reachBetween(was, is, memo);
    if (isWanted('symbol')) comparison.symbols(reach);
    if (wantsFiles) comparison.installedFiles(reach);
  }
  return comparison;
}
