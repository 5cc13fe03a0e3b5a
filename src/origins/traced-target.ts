// A traced run of the pipeline, and the conversions from its origins to the data of an explanation.

import { distinct } from '../collections';
import { type DroppedPiece, type Piece, type ResolvedTarget, tablesOf } from '../types/resolved-target';
import type { Cause, FeatureChange, SettingChange } from '../types/settings';
import { Features } from './features';
import { Origins } from './index';
import { settingName, TracedRun, type TracedTree } from './run';
import type { Change, FeatureReason, LostPiece, Reason, ValuePiece } from './types';

export class TracedTarget extends TracedRun {
  readonly origins: Origins;
  readonly features: Features;

  constructor(
    tree: TracedTree,
    readonly target: ResolvedTarget,
  ) {
    super(tree);
    this.origins = new Origins(tree);
    this.features = new Features(this);
  }

  piece({ text, table, key, how, joinedIn, conditions, decidedBy }: Piece): ValuePiece {
    const place = this.location(table.placeOf(key));
    const inherited = table !== this.target.lineage.table;
    const because = decidedBy && this.reasons(decidedBy.map((cause) => this.withItsChange(cause)));
    return { text, table: table.name, place, how, inherited, joinedIn: joinedIn?.name, conditions, because };
  }

  lostPiece({ piece, by, why }: DroppedPiece): LostPiece {
    return { ...this.piece(piece), why, by: by.name, byPlace: this.location(by.placeOf(piece.key)) };
  }

  /** Every key that a table of the target's lineage has, even if a later one removes it. */
  tableKeys(): string[] {
    const written = tablesOf(this.target.lineage).flatMap((table) => table.layout.keys().map(({ key }) => key));
    return distinct([...this.target.values.keys(), ...written]).filter((key) => this.target.originOf(key));
  }

  change({ scope, key, place, added, removed, replaced }: SettingChange): Change {
    return {
      setting: settingName(scope, key),
      place: place && this.location(place),
      added: added.map(({ text, causes }) => ({ text, because: this.reasons(causes) })),
      removed,
      replaced,
    };
  }

  /** How a feature stands in the end. */
  feature(feature: string): FeatureReason {
    const change = this.features.changesOf(feature).at(-1);
    return change
      ? this.featureChange(change)
      : { kind: 'feature', feature, enabled: true, because: [{ kind: 'default' }] };
  }

  /** `told` holds the changes whose causes were given already, so that each is given once. */
  featureChange(change: FeatureChange, told: Set<object> = new Set()): FeatureReason {
    const { feature, enabled, reason: note, place, causes } = change;
    const because = told.has(change) ? [] : this.reasons(causes, told.add(change));
    const rule = place?.excerpt?.trim().replace(/\s+/g, ' ');
    return { kind: 'feature', feature, enabled, note, place: place && this.location(place), rule, because };
  }

  /** A table's `sub` sees only values, so the change that had made each is looked up afterwards. */
  private withItsChange(cause: Cause): Cause {
    const { features, settings } = this.history;
    if (cause.kind === 'feature') {
      return {
        ...cause,
        change: features.find((one) => one.feature === cause.feature && one.enabled === cause.enabled),
      };
    }
    if (cause.kind !== 'setting') return cause;
    const gave = ({ scope, key, value }: SettingChange): boolean =>
      scope === cause.scope && key === cause.key && String(value) === String(cause.value);
    return { ...cause, change: settings.findLast(gave) };
  }

  reasons(causes: readonly Cause[], told: Set<object> = new Set()): Reason[] {
    // That a program was found goes without saying where it was also run.
    const isImplied = (cause: Cause): boolean =>
      cause.kind === 'probe' &&
      cause.status === 0 &&
      cause.command.startsWith('which ') &&
      causes.some(
        (other) => other.kind === 'probe' && other.command.startsWith(`${cause.command.slice('which '.length)} `),
      );
    const reasons = causes.filter((cause) => !isImplied(cause)).map((cause) => this.reason(cause, told));
    return [...new Map(reasons.map((reason) => [JSON.stringify(reason), reason])).values()];
  }

  private reason(cause: Cause, told: Set<object>): Reason {
    if (cause.kind === 'table') {
      const { table, key, text } = cause.piece;
      return { kind: 'table', table: table.name, key, text, place: this.location(table.placeOf(key)) };
    }
    if (cause.kind === 'feature') {
      const { feature, enabled, change } = cause;
      return change ? this.featureChange(change, told) : { kind: 'feature', feature, enabled, because: [] };
    }
    if (cause.kind === 'line') {
      const place = this.location(cause.place);
      return { kind: 'line', text: this.textAt(place), place };
    }
    if (cause.kind !== 'setting') return cause;
    const { scope, key, value, change } = cause;
    const pieces = scope === 'target' && !change ? (this.target.originOf(key)?.pieces ?? []) : [];
    const causes = change && !told.has(change) ? change.added.flatMap((added) => added.causes) : [];
    if (change) told.add(change);
    const because = this.reasons([...causes, ...pieces.map((piece): Cause => ({ kind: 'table', piece }))], told);
    const place = change?.place && this.location(change.place);
    return { kind: 'setting', name: settingName(scope, key), value, place, because };
  }
}

/** Whether the command line or the environment is among the reasons, however far back. */
export function isUsersDoing(reasons: readonly Reason[]): boolean {
  return reasons.some(
    (one) => one.kind === 'option' || one.kind === 'environment' || ('because' in one && isUsersDoing(one.because)),
  );
}
