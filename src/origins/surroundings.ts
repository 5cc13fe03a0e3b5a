// The lines that decide whether a word gets where it is, without holding it: conditions, rules and rival assignments.

import { cached, groupBy } from '../collections';
import type { Branch, Line, Statement, VariableUse } from '../types/graph-origins';
import type { Cause, FeatureChange, Scope, SettingChange } from '../types/settings';
import type { TracedRun } from './run';
import type { SettingChains } from './settings';
import { linesAroundKey } from './tables';
import type { Location } from './types';

const SETTING = /\$(config|target|disabled|withargs)\{\s*["']?([\w.+-]+)["']?\s*\}/g;

/** The settings and features that some Perl code names literally. */
export function settingsNamedIn(code: string): { scope: Scope | 'disabled'; key: string }[] {
  return [...code.matchAll(SETTING)].map(([, scope, key]) => ({ scope: scope as Scope | 'disabled', key }));
}

/** The branches that a statement stands in, innermost first. Each is followed by the earlier branches of its IF. */
export function branchesAround(branch: Branch | undefined): Branch[] {
  return branch ? [branch, ...branchesAround(branch.previous ?? branch.outer)] : [];
}

/**
 * Identifies a statement across two trees. The key differs only if the statement or a condition around it was edited.
 */
function keyOf({ folder, line, branch }: Statement): string {
  return [folder, line.written(), ...branchesAround(branch).map((each) => each.line.written())].join('\n');
}

export class Surroundings {
  private byFolder: Map<string, Statement[]> | undefined;
  private readonly counterparts = new Map<Statement, Statement | undefined>();
  private readonly known = new Map<Statement, Location[]>();

  constructor(
    private readonly run: TracedRun,
    private readonly settings: SettingChains,
  ) {}

  ofFeature(name: string): Location[] {
    const changes = this.run.history.features.filter(({ feature }) => feature === name);
    return [
      ...changes.flatMap((change) => this.behind(change, new Set())),
      ...['disable', 'enable'].flatMap((key) => linesAroundKey(this.run, key, name)),
    ];
  }

  ofSetting(scope: Scope, key: string): Location[] {
    const changes = this.settings.changesOf(scope, key);
    return [...changes.flatMap((change) => this.behind(change, new Set())), ...linesAroundKey(this.run, key)];
  }

  ofCauses(causes: readonly Cause[], seen: Set<object> = new Set()): Location[] {
    return causes.flatMap((cause): Location[] => {
      if (cause.kind === 'table') return linesAroundKey(this.run, cause.piece.key);
      if (cause.kind === 'line') return [this.run.location(cause.place)];
      if (cause.kind !== 'feature' && cause.kind !== 'setting') return [];
      if (cause.change) return this.behind(cause.change, seen);
      return cause.kind === 'setting' && cause.scope === 'target' ? linesAroundKey(this.run, cause.key) : [];
    });
  }

  /**
   * The lines that bear on a statement: its own, its conditions and the rules for the features in them, each assignment
   * to its variables, and the statements that lead to its folder.
   */
  ofStatement(first: Statement | undefined): Location[] {
    if (!first) return [];
    return cached(this.known, first, () => {
      const lines: Location[] = [];
      const reached = new Set([first]);
      for (const { line, folder, branch, uses, indexUses } of reached) {
        const branches = branchesAround(branch);
        const used: VariableUse[] = [...uses, ...indexUses, ...branches.flatMap((each) => each.uses)];
        const names = new Set(used.map(({ name }) => `$${name}`));
        for (const each of this.statementsIn(folder)) if (names.has(each.keyword)) reached.add(each);
        const entry = this.run.configuration.graph?.origins?.folders.get(folder);
        if (entry) reached.add(entry);
        for (const each of [line, ...branches.map((around) => around.line)])
          lines.push(...this.whole(each), ...this.readBy(each));
      }
      return lines;
    });
  }

  /** This tree's form of another tree's statement. */
  counterpartOf(theirs: Statement): Statement | undefined {
    return cached(this.counterparts, theirs, () => {
      const key = keyOf(theirs);
      const written = theirs.line.written();
      const alike = this.statementsIn(theirs.folder).filter(
        ({ keyword, line }) => keyword === theirs.keyword && line.written() === written,
      );
      return alike.find((ours) => keyOf(ours) === key) ?? (alike.length === 1 ? alike[0] : undefined);
    });
  }

  /** The location of a line, and those of the lines that continue it. */
  whole(line: Line): Location[] {
    let last = this.run.location(line.place());
    const lines = [last];
    while (this.run.textAt(last).endsWith('\\')) {
      last = { file: last.file, line: last.line + 1 };
      lines.push(last);
    }
    return lines;
  }

  statementsIn(folder: string): readonly Statement[] {
    this.byFolder ??= groupBy(this.run.configuration.graph?.origins?.statements ?? [], (each) => each.folder);
    return this.byFolder.get(folder) ?? [];
  }

  private readBy(line: Line): Location[] {
    return settingsNamedIn(line.written()).flatMap(({ scope, key }) =>
      scope === 'disabled' ? this.ofFeature(key) : this.ofSetting(scope, key),
    );
  }

  /** Every line in the chain of causes. */
  private behind(change: FeatureChange | SettingChange, seen: Set<object>): Location[] {
    if (seen.has(change)) return [];
    seen.add(change);
    const causes = 'causes' in change ? change.causes : change.added.flatMap((item) => item.causes);
    return [...(change.place ? [this.run.location(change.place)] : []), ...this.ofCauses(causes, seen)];
  }
}
