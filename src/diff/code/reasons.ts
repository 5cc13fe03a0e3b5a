// Says in a few words why a line or a file is not compiled, back to the option.

import { isObject } from '../../actions/file-names';
import { cached, distinct, once } from '../../collections';
import { BuildMap } from '../../explain/evidence/build-map';
import { Exclusions } from '../../explain/evidence/exclusions';
import { MacroReasons } from '../../explain/evidence/macros';
import { TracedTarget } from '../../origins/traced-target';
import type { FeatureReason, Reason } from '../../origins/types';
import type { CodeUnit } from '../../shipping/code/index';
import type { ResolvedTarget } from '../../types/resolved-target';
import type { Origin, Side } from '../change';
import type { CodeSide } from './side';

export interface Why {
  readonly reason: string;
  readonly origins: readonly Origin[];
}

const NOTHING_MADE = 'nothing that is installed is made from it';
const MOST_UNITS_TRIED = 8;

/** The reasons of one kind in an explanation, but for those within them. */
function outermost<Kind extends Reason['kind']>(data: unknown, kind: Kind): Extract<Reason, { kind: Kind }>[] {
  if (typeof data !== 'object' || data === null) return [];
  return 'kind' in data && data.kind === kind
    ? [data as Extract<Reason, { kind: Kind }>]
    : Object.values(data).flatMap((part) => outermost(part, kind));
}

export class Reasons {
  private readonly ofFiles = new Map<string, Why>();

  constructor(
    private readonly side: Side,
    private readonly of: CodeSide,
  ) {}

  private readonly traced: () => TracedTarget = once(
    () => new TracedTarget(this.of.staged, this.of.staged.configuration.target as ResolvedTarget),
  );

  /** Nothing for a tree whose build.info files unigen cannot follow. */
  private readonly graph: () => { map: BuildMap; exclusions: Exclusions } | undefined = once(() => {
    const { graph } = this.of.staged.configuration;
    if (!graph?.origins) return undefined;
    const map = new BuildMap(this.traced(), graph, this.of.code.files.actions);
    return { map, exclusions: new Exclusions(this.traced(), map, graph.origins) };
  });

  /** The test that keeps a unit from a line, if one does. */
  ofLine(unit: CodeUnit, path: string, line: number): Why | undefined {
    const reading = this.of.code.read(unit);
    const state = reading.kind === 'preprocessed' ? reading.unit.why(path, line) : undefined;
    const tests = state?.verdict === 'not-compiled' ? (state.passes[0]?.tests ?? []) : [];
    if (tests.length === 0) return undefined;
    const graph = this.graph();
    const explained = graph && new MacroReasons(this.traced(), this.of.code, () => graph.exclusions, unit).tests(tests);
    const shown =
      explained ?? tests.map(({ directive, outcome }) => ({ text: directive.text, outcome, place: undefined }));
    const lines = shown.flatMap(({ place, text }) =>
      place ? { side: this.side, file: place.file, line: place.line, text, certain: true } : [],
    );
    return this.why(
      shown.map(({ text, outcome }) => `${text.replace(/^#\s*/, '#')} is ${outcome}`).join(' and '),
      explained,
      lines,
    );
  }

  /** For a line that no installed file holds. Nothing if a unit does come to it. */
  ofUnshipped(path: string, line: number | undefined): Why | undefined {
    const { code } = this.of;
    const units = line === undefined ? [] : code.unitsReaching([path]).filter(({ holders }) => holders.length > 0);
    const reader = units.find((unit) => {
      const reading = code.read(unit);
      return reading.kind === 'preprocessed' && reading.unit.reads(path);
    });
    if (reader) return this.ofLine(reader, path, line as number);
    for (const unit of units.slice(0, MOST_UNITS_TRIED)) {
      const why = this.ofLine(unit, path, line as number);
      if (why) return why;
    }
    return cached(this.ofFiles, path, () => this.ofFile(this.of.nameOf(path)));
  }

  private ofFile(name: string): Why {
    const { map, exclusions: finder } = this.graph() ?? {};
    const isBuilt = map?.isUsed(name) && [...map.around(map.graphName(name))].some(isObject);
    if (isBuilt) return { reason: 'it is built, but into nothing that is installed', origins: [] };
    const exclusions = finder?.of(name).filter(({ why }) => why !== 'untraced') ?? [];
    const lines = exclusions.flatMap((exclusion) => {
      if (exclusion.why !== 'condition') return [];
      const { place, text } = exclusion.condition;
      return { side: this.side, file: place.file, line: place.line, text, certain: true };
    });
    return exclusions.length === 0
      ? { reason: NOTHING_MADE, origins: [] }
      : this.why('it is not built', exclusions, lines.slice(0, 3));
  }

  /** Adds the features and the options that an explanation holds. */
  private why(start: string, explanation: unknown, lines: readonly Origin[]): Why {
    const features: FeatureReason[] = outermost(explanation, 'feature');
    const states = distinct(features.map(({ feature, enabled }) => `${feature} is ${enabled ? 'on' : 'off'}`));
    const options = distinct(outermost(features, 'option').map(({ text }) => text));
    return {
      reason: [
        start,
        states.length > 0 ? `; ${states.join(', ')}` : '',
        options.length > 0 ? ` (${options.join(' ')})` : '',
      ].join(''),
      origins: [...lines, ...options.map((option) => ({ side: this.side, text: `argument ${option}`, certain: true }))],
    };
  }
}
