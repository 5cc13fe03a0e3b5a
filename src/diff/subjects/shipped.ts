// How two builds differ in what they ship: sonames, exported symbols, installed files and what those say.

import { posix } from 'node:path';
import { stemOf } from '../../actions/file-names';
import { dialectOf } from '../../buildfiles/make/dialects';
import { distinct, groupBy, keysOf, sameItems, without } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { HostError } from '../../diagnostics/errno';
import { needsFetch } from '../../pipeline/absent-files';
import { CONFIGDATA } from '../../pipeline/staged-build';
import { Definitions } from '../../shipping/abi/definitions';
import { Abi, mayAskCompiler, type Needs } from '../../shipping/abi/index';
import {
  hasComparedContent,
  INSTALLED_KINDS,
  kindOfInstalled,
  MANUALS,
  meaningOfLine,
  tellingLines,
} from '../../shipping/contents';
import type { Facts } from '../../shipping/facts';
import { meantShared, type SharedObject, sharedObjectsOf } from '../../shipping/libraries';
import { LinkedLibrary } from '../../shipping/linked-library';
import { type InstalledFile, RECIPE_FAILS, Simulation } from '../../shipping/simulation';
import { unreadIn } from '../../types/rule';
import { type Clue, type Clues, clueKey } from '../blame/clues';
import { OTHER } from '../blame/leads';
import { type Change, changeOf, type Gap, gapOn, SIDES, type Side, type Subject } from '../change';
import { isConfiguring } from '../sides/tree-changes';
import { Needed } from './needed';
import { otherFileChanges } from './other-files';
import { symbolChanges } from './symbols';
import type { BuildPair, Found, SubjectTraits } from './traits';

type Installed = ReadonlyMap<string, InstalledFile>;
type Pair<Item> = Readonly<Record<Side, Item>>;

/** The tables of configdata.pm from which headers are generated. */
const HEADER_SETTINGS = ['config', 'target', 'disabled'];

function both<Item>(make: (side: Side) => Item): Pair<Item> {
  return { old: make('old'), new: make('new') };
}

function gapOf(subject: Subject, name: string | undefined, sides: readonly Side[], cause: string, broken?: true): Gap {
  return { subject, name, side: sides.length === 1 ? sides[0] : undefined, cause, broken };
}

class ShippedComparison {
  readonly changes: Change[] = [];
  readonly gaps: Gap[] = [];
  readonly clues: Clues = new Map();
  private readonly simulations: Partial<Record<Side, Simulation>> = {};
  private readonly abis: Partial<Record<Side, Abi>> = {};
  private needed: Needed | undefined;

  /** A simulation that the sandbox has stopped cannot go on. */
  private readonly stops: Partial<Record<Side, UnigenError>> = {};

  constructor(private readonly sides: BuildPair) {}

  sonames(): void {
    const objects = this.onBoth('soname', undefined, (side) => {
      const { rules, facts } = this.sides[side];
      return sharedObjectsOf(rules, facts, (file) => (facts ? this.simulationOf(side).textOf(file) : undefined));
    });
    if (!objects) return;
    for (const name of this.understoodOnBoth('soname', objects)) {
      const pair = both((side) => objects[side].get(name));
      if (pair.old?.soname === pair.new?.soname) continue;
      const [was, is] = SIDES.map((side) => [pair[side]?.soname ?? []].flat());
      this.add(changeOf('soname', name, was, is), (side) => ({
        output: pair[side]?.link.output,
        // The statement that makes a library is not why its name has changed.
        word: pair[side]?.args.soname?.flag ?? (pair.old && pair.new ? pair[side]?.soname : undefined),
      }));
    }
  }

  symbols(had: Facts, has: Facts): void {
    const { filter } = this.sides;
    const objects = this.onBoth('symbol', undefined, (side) => {
      const simulation = this.simulationOf(side);
      return sharedObjectsOf(simulation.rules, this.sides[side].facts, (file) => simulation.textOf(file));
    });
    if (!objects) return;
    const changed = this.sides.memo.changedFiles(this.sides.old.build, this.sides.new.build);
    for (const name of this.understoodOnBoth('symbol', objects)) {
      // Nothing links against a module, so one that comes or goes is only an installed file.
      const present = SIDES.flatMap((side) => objects[side].get(name) ?? []);
      if (present.length === 1 && present[0].soname === undefined) continue;
      const libraries = this.onBoth('symbol', name, (side) => {
        const object = objects[side].get(name);
        const library = object && new LinkedLibrary(object, this.simulationOf(side));
        library?.exports();
        return library;
      });
      if (!libraries) continue;
      const { changes, whole } = symbolChanges(name, {
        libraries,
        changed,
        hasSameSettings: HEADER_SETTINGS.every(
          (table) => had.valueAt(table, undefined) === has.valueAt(table, undefined),
        ),
        readsCode: filter.asks('symbol'),
        countsGains: !filter.asksOnlyLosses('symbol'),
        needed: this.needed?.names(),
        definitionsOf: (side) =>
          new Definitions(libraries[side]?.parts ?? [], this.simulationOf(side), this.abiOf(side).reader),
      });
      const found = this.attempt(SIDES, whole);
      const {
        changes: all,
        definers,
        doubt,
      } = found instanceof Error ? { changes, definers: undefined, doubt: undefined } : found;
      const lists = both(
        (side) => libraries[side]?.lists.flatMap((list) => this.generatedFrom(side, list).inputs ?? []) ?? [],
      );
      const clue = (side: Side, word: string): Clue => {
        const [symbol] = word.split('@@');
        const source = definers?.get(symbol)?.source;
        if (source !== undefined && !libraries[OTHER[side]]?.sources().includes(source)) return { source };
        const files = Array.from(definers?.values() ?? [], ({ file }) => file);
        return {
          inputs: [...lists[side], ...files],
          word: symbol,
          features: () => this.featuresBehind(side, libraries[OTHER[side]] ? name : undefined, symbol),
        };
      };
      this.add(
        all.flatMap((change) => (change.subject === 'symbol' && this.needed?.narrow(change)) || change),
        clue,
      );
      if (found instanceof Error) this.gaps.push(gapOf('symbol', name, SIDES, this.causeOf(found)));
      else if (doubt !== undefined) this.gaps.push(gapOf('symbol', name, SIDES, `${doubt}, so only a build tells`));
    }
  }

  /** Narrows sonames and symbols to what the programs use. False, with a gap, if that cannot be told. */
  narrowTo(programs: readonly Needs[]): boolean {
    const lacksFacts = new UnigenError({
      code: 'no-tree',
      message: `--needed-by takes builds that have a ${CONFIGDATA}`,
    });
    const found = this.sides.old.facts
      ? this.attempt(
          SIDES,
          () =>
            new Needed(
              programs,
              SIDES.map((side) => this.abiOf(side)),
            ),
        )
      : lacksFacts;
    const byOrdinal = found instanceof Error ? undefined : found.byOrdinal();
    const note = (subjects: readonly Subject[], cause: string): void => {
      for (const subject of subjects) this.gaps.push(gapOf(subject, undefined, SIDES, cause));
    };
    if (byOrdinal !== undefined) note(['symbol'], `${byOrdinal} imports by ordinal, and not by name`);
    if (found instanceof Error) note(['soname', 'symbol'], this.causeOf(found));
    // Such a gate could never fail. One idle program among others is only what a glob gives.
    else if (found.isEmpty()) note(['soname', 'symbol'], `${programs[0].file} uses none of these libraries`);
    else this.needed = found;
    return this.needed !== undefined;
  }

  installedFiles(): void {
    const installed = this.onBoth('installed', undefined, (side) => {
      const { file, text } = this.sides[side].build;
      const dialect = dialectOf(file, text).name;
      if (dialect === 'make') return this.simulationOf(side).installed();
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
    for (const path of installed.new.keys()) {
      const [earlier, ...more] = installed.old.has(path) ? [path] : (moved.get(posix.basename(path)) ?? []);
      if (earlier !== undefined && more.length === 0) this.compareFiles(installed, { old: earlier, new: path });
    }
  }

  /** The libraries whose links are understood on both sides. Any other is noted as a gap, and not as a change. */
  private understoodOnBoth(subject: 'soname' | 'symbol', objects: Pair<ReadonlyMap<string, SharedObject>>): string[] {
    const { sides } = this;
    const meant = both((side) => meantShared(sides[side].facts));
    const isModule = (name: string): boolean =>
      SIDES.some((side) => sides[side].facts?.products.get('modules')?.includes(name));
    return distinct([...keysOf(objects.old, objects.new), ...meant.old, ...meant.new]).filter((name) => {
      if ((subject === 'soname' && isModule(name)) || this.needed?.hasLibrary(name) === false) return false;
      const causes = SIDES.map((side) => {
        const object = objects[side].get(name);
        if (!object) return meant[side].includes(name) ? 'no rule is seen to link it' : undefined;
        const { soname, unknown } = object.args;
        const isComputed = subject === 'soname' && /`|\$[({]/.test(soname?.name ?? unknown.join(' '));
        const hider = object.isLinkedElsewhere ? 'another Makefile links it' : isComputed && 'the shell works it out';
        // An empty cause makes no gap. The link is not understood, but it is the same on both sides.
        if (hider) return this.mayLinkOtherwise(name, objects) ? hider : '';
        return unreadIn(sides[side].rules, [object.link.output])[0]?.message;
      });
      const told = causes.map((cause) => cause || undefined);
      this.gaps.push(...gapOn(subject, name, told));
      return causes.every((cause) => cause === undefined);
    });
  }

  private mayLinkOtherwise(name: string, objects: Pair<ReadonlyMap<string, SharedObject>>): boolean {
    const [was, is] = SIDES.map((side) => objects[side].get(name)?.link.commands ?? []);
    return (
      !sameItems(was, is) ||
      !this.sides.memo.changedFiles(this.sides.old.build, this.sides.new.build).every(isConfiguring)
    );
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
    const unmade = SIDES.filter((side) => texts && texts[side] === undefined);
    if (unmade.length > 0) this.gaps.push(gapOf('file', name, unmade, 'it is made from compiled files'));
    if (!texts || unmade.length > 0 || texts.old === texts.new) return;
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

  private simulationOf(side: Side): Simulation {
    const { build, facts } = this.sides[side];
    if (build.host.kind(build.source) !== 'folder')
      throw new UnigenError({ code: 'no-tree', message: 'its source tree is gone, or hidden by the sandbox' });
    this.simulations[side] ??= new Simulation(build, facts as Facts, this.sides.memo.scriptRuns);
    return this.simulations[side];
  }

  private abiOf(side: Side): Abi {
    const { build, facts } = this.sides[side];
    // What only one side knew for sure would look like a change.
    const asks = SIDES.every((each) => mayAskCompiler(this.sides[each].build));
    this.abis[side] ??= new Abi(build, facts as Facts, this.simulationOf(side), this.sides.memo.topLevels, asks);
    return this.abis[side];
  }

  /** The features that a symbol needs, and that only the other side has off. No `library` means that it lacks that whole. */
  private featuresBehind(side: Side, library: string | undefined, symbol: string): string[] {
    const [own, other] = [side, OTHER[side]].map((each) => this.sides[each].facts?.disabled);
    const needs =
      library === undefined ? ['shared'] : this.attempt([side], () => this.abiOf(side).featuresOf(library, symbol));
    return needs instanceof Error ? [] : needs.filter((feature) => other?.has(feature) && !own?.has(feature));
  }

  private generatedFrom(side: Side, output: string | undefined): Clue {
    const rule = this.sides[side].rules.list.find((each) => each.output === output);
    const inputs = output === undefined ? [] : [...(rule?.inputs ?? []), `${output}.in`, ...(rule ? [] : [output])];
    // A file of the tree may have a rule too, for its maintainers.
    return { inputs: inputs.filter((file) => file !== CONFIGDATA) };
  }

  /** Gives nothing, and notes the gap, unless `work` can be done for both sides. */
  private onBoth<Result>(
    subject: Subject,
    name: string | undefined,
    work: (side: Side) => Result,
  ): Pair<Result> | undefined {
    const failures = new Map<Side, Error>();
    const results = both((side) => {
      const result = this.attempt([side], () => work(side));
      if (result instanceof Error) failures.set(side, result);
      return result;
    });
    const last = [...failures.keys()].at(-1);
    if (last === undefined) return results as Pair<Result>;
    const error = failures.get(last) as Error;
    const { build } = this.sides[last];
    const isBroken =
      failures.size === 1 && build.staged && error instanceof UnigenError && error.diagnostics[0].code === RECIPE_FAILS;
    this.gaps.push(gapOf(subject, name, [...failures.keys()], this.causeOf(error), isBroken || undefined));
    return undefined;
  }

  /** Runs `work` within the limits of each of `sides`, and gives the error if it cannot be done. */
  private attempt<Result>(sides: readonly Side[], work: () => Result): Result | Error {
    const stop = sides.map((side) => this.stops[side]).find(Boolean);
    try {
      return stop ?? sides.reduce((inner, side) => () => this.sides[side].build.confine(inner), work)();
    } catch (error) {
      if (!(error instanceof UnigenError || error instanceof HostError) || needsFetch(error)) throw error;
      if (error instanceof UnigenError && error.diagnostics[0].code.startsWith('sandbox-'))
        for (const side of sides) this.stops[side] = error;
      return error;
    }
  }

  private causeOf({ message }: Error): string {
    const tops = (['folder', 'source'] as const).flatMap((top) => SIDES.map((side) => this.sides[side].build[top]));
    return [...tops, '../..'].reduce((rest, top) => rest.replaceAll(`${top}/`, ''), message);
  }

  private add(changes: readonly Change[], clue: (side: Side, word: string) => Clue): void {
    for (const change of changes) {
      this.changes.push(change);
      this.clues.set(clueKey(change), clue);
    }
  }
}

function compare(pair: BuildPair): Found {
  const { filter } = pair;
  const comparison = new ShippedComparison(pair);
  const wantsLinks = filter.wants('soname') || filter.wants('symbol');
  if (wantsLinks && (!filter.neededBy || comparison.narrowTo(filter.neededBy))) {
    if (filter.wants('soname')) comparison.sonames();
    if (pair.old.facts && pair.new.facts && filter.wants('symbol')) comparison.symbols(pair.old.facts, pair.new.facts);
  }
  if (pair.old.facts && (filter.wants('installed') || filter.wants('file'))) comparison.installedFiles();
  const { changes, gaps, clues } = comparison;
  return { changes, gaps, clues, repeats: otherFileChanges(pair.old.relocated, pair.new.relocated, changes) };
}

const loses = ({ removed }: Change): boolean => removed.length > 0;
/** A program that was linked without a version takes the symbol with any. */
const losesSymbol = ({ kind, removed }: Change): boolean =>
  removed.some((word) => kind !== 'renamed' || word.includes('@@'));

export const soname: SubjectTraits = { compare, pathIn: String, hasValues: true, isLoss: loses };
export const symbol: SubjectTraits = {
  compare,
  needsConfigdata: true,
  pathIn: String,
  share: 0.14,
  isLoss: losesSymbol,
};
export const installed: SubjectTraits = {
  compare,
  needsConfigdata: true,
  hides: ['file'],
  wordsArePaths: true,
  share: 0.2,
  isLoss: loses,
};
export const file: SubjectTraits = { compare, pathIn: String, share: 0.1 };
