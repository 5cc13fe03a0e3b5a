// Answers `--shrink`: the options that turn off what some programs do not need, checked by configuring with them.
//
// Only a feature with symbols or algorithms of its own can go. Those that change how the rest works, as threads and
// assembler do, have neither, and nothing here could tell who needs them.

import { distinct, without } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { noteProgress } from '../../diagnostics/progress';
import type { Loss, Needs } from '../../shipping/abi/index';
import { reachableFrom } from '../../types/rule';
import type { Libraries } from '../evidence/libraries';
import type { Evidence } from '../questions/question';
import type { Flip, KeptFeature, Shrinking } from '../types';
import { type Algorithm, algorithmsIn } from './algorithms';
import { askedFor, neededAgainstStubs, neededByPrograms } from './keeps';
import { sourcesIn } from './sources';
import { neededByTls } from './tls';

const nameOf = (loss: Loss): string => (loss.kind === 'symbol' ? loss.symbol.name : loss.wanted);

/** Configures without some features, and gives what then goes wrong, if anything does. */
type Trial = (going: readonly string[]) => string | undefined;

/** If the trial fails, halving finds the first feature that it cannot do without. */
function culpritOf(going: readonly string[], trial: Trial): KeptFeature | undefined {
  const troubleOf = (count: number): string | undefined => {
    try {
      return count > 0 ? trial(going.slice(0, count)) : undefined;
    } catch (error) {
      if (!(error instanceof UnigenError)) throw error;
      return `configuring fails: ${error.diagnostics[0].message}`;
    }
  };
  let [good, bad, name] = [0, going.length, troubleOf(going.length)];
  while (name !== undefined && bad - good > 1) {
    const middle = (good + bad) >> 1;
    const trouble = troubleOf(middle);
    if (trouble === undefined) good = middle;
    else [bad, name] = [middle, trouble];
  }
  return name === undefined ? undefined : { feature: going[bad - 1], why: 'trial', name };
}

/** What keeps each program from loading, or may. */
function troublesOf({ abi }: Libraries, programs: readonly Needs[]): string[] {
  return programs.flatMap((needs) => {
    const { file, losses, doubts } = abi.judge(needs);
    return [...losses.map((loss) => `${file} lacks ${nameOf(loss)}`), ...doubts];
  });
}

function lostFrom(
  whole: Libraries,
  small: Libraries,
  on: readonly string[],
  had: readonly Algorithm[],
): Shrinking['lost'] {
  const gone = (namesOf: (side: Libraries) => readonly string[]): string[] =>
    without(distinct(namesOf(whole)), namesOf(small)).sort();
  const isOff = (feature: string): boolean => small.facts.disabled.has(feature);
  const remaining = algorithmsIn(sourcesIn(small, on));
  return {
    features: on.filter(isOff),
    algorithms: gone((side) => (side === whole ? had : remaining).map(({ names }) => names[0])),
    symbols: whole.beyond(isOff, () => small, true),
    products: gone(({ facts }) => [...facts.products.values()].flat().filter((name) => isInstalled(whole, name))),
    sources: gone(({ abi }) =>
      abi.libraries().flatMap(({ definitions }) => definitions().parts.map(({ source }) => source)),
    ),
  };
}

/** The product's name lacks the ending that its file has. */
function isInstalled({ code }: Libraries, product: string): boolean {
  const { files, installation } = code();
  const path = files.locate(product);
  return [...installation().places.keys()].some((each) => each === path || each.replace(/\.\w+$/, '') === path);
}

/** The features that could go by their kind, and the first reason for each that must stay. */
function survey(
  { traced }: Evidence,
  whole: Libraries,
  programs: readonly Needs[],
  keep: readonly string[],
): { on: string[]; algorithms: Algorithm[]; candidates: string[]; reasons: KeptFeature[] } {
  const { features } = traced;
  const { abi } = whole;
  const on = features.names().filter((feature) => features.stateOf(feature) === 'on');
  const asked = askedFor(traced, on, keep);
  const usages = programs.map((needs) => abi.usageBy(needs));
  const byOrdinal = usages.findIndex(({ unplaced }) => unplaced.some((name) => name.startsWith('#')));
  if (byOrdinal >= 0 || usages.every(({ libraries, symbols }) => libraries.length + symbols.length === 0)) {
    const fault = byOrdinal >= 0 ? 'imports by ordinal, and not by name' : 'takes nothing from these libraries';
    throw new UnigenError({
      code: 'cannot-shrink',
      message: `${programs[Math.max(byOrdinal, 0)].file} ${fault}, so it does not show what is needed`,
      fix: 'name the libraries that it loads, or a list of the symbols that it needs',
    });
  }
  const sources = sourcesIn(whole, on);
  const held = new Set(abi.libraries().flatMap(({ definitions }) => definitions().parts.map(({ source }) => source)));
  const ofLibraries = sources.filter(({ name }) => held.has(name));
  const algorithms = algorithmsIn(sources);
  const visible = new Set([
    ...whole.conditional().flatMap((symbol) => symbol.features),
    ...algorithms.flatMap(({ row }) => row.source.featuresAt(row.line)),
  ]);
  const candidates = on.filter((feature) => visible.has(feature) && features.flipOf(feature));
  const isKnown = (name: string): boolean => abi.libraries().some((library) => library.knows(name));
  const used = usages
    .flatMap(({ symbols, unplaced }) => [...symbols.map(({ name }) => name), ...unplaced.filter(isKnown)])
    .sort();
  const reasons = [
    ...asked,
    ...neededByPrograms(abi, used, on),
    ...neededByTls(ofLibraries, algorithms, on),
    ...neededAgainstStubs(abi, used, ofLibraries),
  ];
  return { on, algorithms, candidates, reasons: reasons.filter(({ feature }) => on.includes(feature)) };
}

/** Ask within `evidence.withLibraries`, which gives `whole`. */
export function shrink(
  evidence: Evidence,
  whole: Libraries,
  programs: readonly Needs[],
  keep: readonly string[],
): Shrinking {
  const { features } = evidence.traced;
  const { on, algorithms, candidates, reasons } = survey(evidence, whole, programs, keep);
  const parentsOf = (feature: string): string[] =>
    without([...reachableFrom([feature], (each) => features.needsOf(each))], [feature]);
  const kept = new Map<string, KeptFeature>();
  const hold = (all: readonly KeptFeature[]): void => {
    const cascades = all.flatMap(({ feature: name }) =>
      parentsOf(name).map((feature): KeptFeature => ({ feature, why: 'cascade', name })),
    );
    for (const each of [...all, ...cascades])
      if (!kept.has(each.feature) && on.includes(each.feature)) kept.set(each.feature, each);
  };
  hold(reasons);

  const optionsFor = (going: readonly string[]): string[] =>
    going.flatMap((feature) => (parentsOf(feature).some((parent) => going.includes(parent)) ? [] : `no-${feature}`));
  const flipOf = (going: readonly string[]): Flip => ({ add: optionsFor(going), remove: [] });
  const turnsOff: Trial = (going) => {
    const other = evidence.configureWith(flipOf(going)).features;
    const off = [...kept.keys()].find((feature) => other.stateOf(feature) === 'off');
    return off && `${off} goes off`;
  };
  const before = troublesOf(whole, programs);
  let small = whole;
  const breaks: Trial = (going) =>
    evidence.withLibraries((libraries) => {
      small = libraries;
      return without(troublesOf(small, programs), before)[0];
    }, flipOf(going));

  for (;;) {
    const going = candidates.filter((feature) => !kept.has(feature));
    noteProgress(`trying the build without ${going.length} features`);
    // A rule that is code, or a source that leaves with a feature, shows only in a trial. The cheap one comes first.
    const culprit = culpritOf(going, turnsOff) ?? culpritOf(going, breaks);
    if (!culprit) {
      const lost = lostFrom(whole, going.length > 0 ? small : whole, on, algorithms);
      return { options: optionsFor(going), kept: candidates.flatMap((feature) => kept.get(feature) ?? []), lost };
    }
    hold([culprit]);
  }
}
