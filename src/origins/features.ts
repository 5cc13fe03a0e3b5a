// How each feature stands, and which arguments would turn it.

import { distinct, groupBy } from '../collections';
import { macroName } from '../openssl/tracing/vocabulary';
import { truthy } from '../perl/runtime/convert';
import type { Cause, FeatureChange, FeatureVocabulary } from '../types/settings';
import type { TracedRun } from './run';
import type { FeatureState, Flip } from './types';

const NO_VOCABULARY: FeatureVocabulary = { retired: new Map(), internal: [], shorthands: [], cascades: [] };
const FEATURE_OPTION = /^-?(?:no|disable|enable)-/;
/** The keys of `%config` in which Configure collects its own macros. The user's macros are in other keys. */
const MACRO_LIST = /^[a-z_]+_defines$/;

/** Nothing if one of them is not known. */
export function joinedFlips(flips: readonly (Flip | undefined)[]): Flip | undefined {
  if (flips.includes(undefined)) return undefined;
  const all = (part: keyof Flip): string[] => distinct(flips.flatMap((flip) => flip?.[part] ?? []));
  return { add: all('add'), remove: all('remove') };
}

export class Features {
  private readonly vocabulary: FeatureVocabulary;
  private readonly changes: Map<string, FeatureChange[]>;

  constructor(private readonly run: TracedRun) {
    this.vocabulary = run.history.vocabulary ?? NO_VOCABULARY;
    this.changes = groupBy(run.history.features, ({ feature }) => feature);
  }

  /** All features, sorted, without the old names of those that were renamed. */
  names(): string[] {
    const { retired, internal } = this.vocabulary;
    const all = [...this.nameable(), ...internal, ...retired.keys(), ...this.changes.keys()];
    return distinct(all)
      .filter((name) => this.successorOf(name) === undefined)
      .sort();
  }

  successorOf(name: string): string | undefined {
    return this.vocabulary.retired.get(name);
  }

  /**
   * The changes to a feature, of which the last decides. A feature can be off without being in `%disabled`, and then
   * the adding of its `_NO_` macro counts as the last change.
   */
  changesOf(feature: string): readonly FeatureChange[] {
    const changes = this.changes.get(feature) ?? [];
    if (this.isDisabled(feature)) return changes;
    for (const { scope, key, added, place } of this.run.history.settings) {
      if (scope !== 'config' || !MACRO_LIST.test(key)) continue;
      const macro = added.find(({ text }) => text.endsWith(`_NO_${macroName(feature)}`) && !/_NO_.*_NO_/.test(text));
      if (macro) return [...changes, { feature, enabled: false, place, causes: macro.causes }];
    }
    return changes;
  }

  stateOf(feature: string): FeatureState {
    const last = this.changesOf(feature).at(-1);
    if (this.vocabulary.retired.has(feature) && !last?.enabled) return 'removed';
    if (this.isDisabled(feature) || last?.enabled === false) return 'off';
    return this.vocabulary.shorthands.includes(feature) ? 'unknown' : 'on';
  }

  /** The features that this one needs: when one of them is off, so is this one. */
  needsOf(feature: string): string[] {
    const last = this.changesOf(feature).at(-1);
    const seen = (last?.causes ?? []).flatMap((cause) =>
      cause.kind === 'feature' && !cause.enabled ? cause.feature : [],
    );
    return distinct([...this.cascadesOnto(feature), ...(last?.enabled ? [] : seen)]).filter(
      (other) => other !== feature,
    );
  }

  /** The features that are off because this one is, at any remove. */
  offBecauseOf(feature: string): string[] {
    // Causes always come earlier, so one pass finds all that follows from it.
    const following = new Set(this.changesOf(feature).filter((change) => !change.enabled));
    for (const change of this.run.history.features) {
      const follows = change.causes.some(
        (cause) => cause.kind === 'feature' && cause.change && following.has(cause.change),
      );
      if (follows && !change.enabled) following.add(change);
    }
    const names = distinct([...following].map((change) => change.feature));
    return names.filter((other) => other !== feature && this.stateOf(other) === 'off').sort();
  }

  /**
   * The arguments that would turn a feature the other way, judged by the rules that acted in this run. Other rules may
   * act once it is turned, and only another run can show those.
   */
  flipOf(feature: string): Flip | undefined {
    const state = this.stateOf(feature);
    if (state === 'removed') return undefined;
    const flip = state === 'off' ? this.turningOn(feature, new Set()) : this.option('no', feature);
    return flip && flip.add.length + flip.remove.length > 0 ? flip : undefined;
  }

  /** The features that Configure's list of cascades says this one goes off with. */
  private cascadesOnto(feature: string): string[] {
    return this.vocabulary.cascades.filter(({ to }) => to.includes(feature)).map(({ from }) => from);
  }

  private nameable(): readonly string[] {
    return this.run.configuration.settings?.features ?? [];
  }

  private isDisabled(feature: string): boolean {
    return truthy(this.run.configuration.settings?.disabled.get(feature));
  }

  private option(verb: 'no' | 'enable', feature: string): Flip | undefined {
    return this.nameable().includes(feature) ? { add: [`${verb}-${feature}`], remove: [] } : undefined;
  }

  private turningOn(feature: string, seen: Set<string>): Flip | undefined {
    const state = this.stateOf(feature);
    if (state === 'removed') return undefined;
    if (state !== 'off' || seen.has(feature)) return { add: [], remove: [] };
    seen.add(feature);
    const needed = this.cascadesOnto(feature).map((other) => this.turningOn(other, seen));
    const changes = this.changesOf(feature);
    const sinceOn = changes.slice(changes.findLastIndex(({ enabled }) => enabled) + 1);
    return joinedFlips([...needed, ...sinceOn.map((change) => this.undoing(change, seen))]);
  }

  private undoing({ feature, causes, reason }: FeatureChange, seen: Set<string>): Flip | undefined {
    const isChoice = (cause: Cause): boolean =>
      cause.kind === 'default' || (cause.kind === 'option' && FEATURE_OPTION.test(cause.text));
    // Configure applies a table's `disable` after the options; in other projects the options come last.
    const isOverruled = this.run.configuration.kind === 'project' && causes[0]?.kind === 'table';
    if (reason === undefined || isOverruled || (causes.length > 0 && causes.every(isChoice)))
      return this.option('enable', feature);
    const options = causes.flatMap((cause) => (cause.kind === 'option' ? cause.text : []));
    if (options.length > 0) return { add: [], remove: options };
    const features = causes.flatMap((cause) => (cause.kind === 'feature' ? cause : []));
    const off = features.filter(({ enabled }) => !enabled);
    // A cause in `%config` may have come from an argument. Any other, features aside, lies in the target or the host.
    const isByTarget = causes.some(
      (cause) =>
        cause.kind !== 'feature' && !(cause.kind === 'setting' && cause.scope === 'config' && cause.key !== 'target'),
    );
    if (features.length === 0 || isByTarget) return undefined;
    if (off.length > 0) return joinedFlips(off.map((cause) => this.turningOn(cause.feature, seen)));
    return joinedFlips(features.map((cause) => this.option('no', cause.feature)));
  }
}
