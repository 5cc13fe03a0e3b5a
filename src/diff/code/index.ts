// The changes of the subject `code`: what comparison.ts found in the installed files, and the edits that it did not meet.

import { distinct, groupBy } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { codeOf } from '../../shipping/contents';
import { OTHER } from '../blame/leads';
import { type Change, type Origin, SIDES, type Side } from '../change';
import { filesOfChanges } from '../sides/tree-changes';
import { isCompilerInput, isSource } from '../subjects/code';
import type { BuildPair } from '../subjects/traits';
import { type DifferingFile, type DifferingFiles, differingFiles } from './changed-files';
import { CodeComparison, type Reach } from './comparison';
import type { FilePair, Lines, Stretch } from './file';
import { collectYoungGarbage } from './memory';
import { syntaxOfFile } from './pieces';
import { Reasons, type Why } from './reasons';
import { both, CodeSide, type Pair } from './side';

const WHOLE = { subject: 'code', kind: 'changed', removed: [], added: [], origins: [] } as const;
const SAME_OUTPUT = 'what it writes for this target is the same';
const SAME_CODE = 'the code that is compiled stays the same';

function verdictOf({
  isCertain,
  outputs,
  unknown,
  doubt,
}: Reach): Pick<Change, 'verdict' | 'outputs' | 'unknown' | 'reason'> {
  const places = [...outputs].sort();
  if (isCertain) return { verdict: 'ships', outputs: places };
  const macros = [...unknown].sort();
  const reason = doubt ?? `it depends on ${macros.join(', ') || 'the system'}`;
  return { verdict: 'depends', outputs: places, unknown: macros.length > 0 ? macros : undefined, reason };
}

const overlaps = (a: Lines | undefined, b: Lines | undefined): boolean => !!a && !!b && a[0] <= b[1] && b[0] <= a[1];

/** Several findings as one, which ships if any does. */
function joined(changes: readonly Change[]): Change {
  const live = changes.filter(({ verdict }) => verdict !== 'not-shipped');
  const all = (field: 'outputs' | 'functions'): string[] =>
    distinct((live.length > 0 ? live : changes).flatMap((change) => change[field] ?? []));
  const first = changes.find(({ verdict }) => verdict === 'ships') ?? live[0] ?? changes[0];
  return {
    ...first,
    outputs: all('outputs').sort(),
    functions: all('functions').length > 0 ? all('functions') : undefined,
  };
}

class CodeChanges {
  private readonly found: CodeComparison;
  private readonly reasons: Pair<Reasons>;
  private readonly generated: ReadonlyMap<string, DifferingFile>;

  constructor(
    private readonly sides: Pair<CodeSide>,
    private readonly differing: DifferingFiles,
  ) {
    this.found = new CodeComparison(sides, differing.all);
    this.reasons = both((side) => new Reasons(side, sides[side]));
    this.generated = new Map(differing.all.flatMap((file) => (file.madeFrom ? [[file.name, file]] : [])));
  }

  all(): Change[] {
    const { stretches, wholeFiles } = this.found;
    const live = [
      ...[...stretches].flatMap(([file, reaches]) =>
        Array.from(reaches, ([stretch, reach]) => this.shipping(file, stretch, reach)),
      ),
      ...Array.from(
        wholeFiles.values(),
        (whole): Change => ({
          ...WHOLE,
          name: whole.name,
          kind: whole.kind,
          ...verdictOf(whole),
          reason: whole.reason,
        }),
      ),
    ];
    const byName = groupBy(live, ({ name }) => name);
    const idle = this.differing.all.flatMap((file) => this.unshipped(file, byName.get(file.name) ?? []));
    const named = [...live, ...idle].flatMap((change) => this.atGenerators(change));
    const told = new Set(named.map(({ name }) => name));
    const silent = this.differing.all.flatMap((file) => (told.has(file.name) ? [] : this.idleGenerator(file)));
    const keyOf = ({ name, kind, lines, generated, reason }: Change): string =>
      JSON.stringify([name, kind, lines ?? generated ?? reason]);
    const lineOf = ({ lines }: Change): number => (lines?.new ?? lines?.old)?.[0] ?? 0;
    return Array.from(groupBy([...named, ...silent], keyOf).values(), joined).sort((a, b) =>
      a.name === b.name ? lineOf(a) - lineOf(b) : (a.name as string) < (b.name as string) ? -1 : 1,
    );
  }

  private changeAt(file: FilePair, stretch: Stretch, why?: Why): Change {
    collectYoungGarbage();
    const { lines, cause } = stretch;
    const shown = cause && 'switchedOn' in cause ? { [cause.switchedOn]: lines[cause.switchedOn] } : lines;
    const [removed, added] = SIDES.map((side) => file.textAt(side, shown[side]));
    const side = shown.new ? 'new' : 'old';
    const text = (side === 'new' ? added : removed)[0].trim();
    const place: Origin = {
      side,
      file: file.name,
      line: shown[side]?.[0],
      text,
      edited: cause ? undefined : true,
      certain: true,
    };
    const functions = file.functionsAt(stretch);
    return {
      subject: 'code',
      name: file.name,
      kind: !shown.old ? 'added' : shown.new ? 'changed' : 'removed',
      removed,
      added,
      lines: shown,
      functions: functions.length > 0 ? functions : undefined,
      reason: why?.reason,
      origins: [place, ...(why?.origins ?? [])],
    };
  }

  private shipping(file: FilePair, stretch: Stretch, reach: Reach): Change {
    const { cause, lines } = stretch;
    let why: Why | undefined;
    if (cause && 'macro' in cause) why = { reason: `the command defines ${cause.macro} otherwise`, origins: [] };
    else if (cause) {
      const off = OTHER[cause.switchedOn];
      const [unit, version, line] = [reach.units?.[off], file.versions[off], lines[off]?.[0]];
      const test = unit && version && line ? this.reasons[off].ofLine(unit, version.path, line) : undefined;
      const reason = `switched ${off === 'old' ? 'in' : 'out'}${test ? `: on the ${off} side, ${test.reason}` : ''}`;
      why = { reason, origins: test?.origins ?? [] };
    }
    const verdict = verdictOf(reach);
    const reason = [why?.reason ?? [], verdict.reason ?? []].flat().join('; ') || undefined;
    return { ...this.changeAt(file, stretch, why), ...verdict, reason };
  }

  /** The edits of a source that no installed file holds. `live` are those that one does. */
  private unshipped({ name, paths, madeFrom, doubt }: DifferingFile, live: readonly Change[]): Change[] {
    if (!isCompilerInput(name) || madeFrom?.length === 0 || doubt !== undefined) return [];
    const isInTheWay = SIDES.some((side) => !madeFrom && this.sides[side].made(name));
    const idle = { verdict: 'not-shipped', outputs: [] } as const;
    if (!paths.old || !paths.new) {
      const side = paths.new ? 'new' : 'old';
      const why =
        live.length === 0 && !isInTheWay && paths[side] && this.reasons[side].ofUnshipped(paths[side], undefined);
      return why ? [{ ...WHOLE, name, kind: side === 'new' ? 'added' : 'removed', ...idle, ...why }] : [];
    }
    if (live.some(({ lines, verdict }) => !lines && verdict === 'depends' && madeFrom)) return [];
    const file = this.readable(name, paths);
    return file.edits().flatMap((edit) => {
      if (live.some(({ lines }) => SIDES.some((side) => overlaps(lines?.[side], edit.lines[side])))) return [];
      const [why = { reason: SAME_CODE, origins: [] }] = SIDES.toReversed().flatMap((side) => {
        const piece =
          edit.pieces[side].find(({ isDirective }) => !isDirective) ??
          edit.pieces[side].at(edit.pieces[side].length > 2 ? 1 : 0);
        return (
          (piece &&
            this.reasons[side].ofUnshipped(paths[side] as string, file.syntax === 'plain' ? undefined : piece.first)) ??
          []
        );
      });
      return { ...this.changeAt(file, edit, why), ...idle };
    });
  }

  /** A file that nothing compiles need not be valid. */
  private readable(name: string, paths: Pair<string | undefined>): FilePair {
    const file = this.found.filePair(name, paths, syntaxOfFile(name));
    try {
      file.pieces();
      return file;
    } catch (error) {
      if (!(error instanceof UnigenError)) throw error;
      return this.found.filePair(name, paths, 'plain');
    }
  }

  /** A change in a generated file goes by the name of the edited template or script. Only a template's lines can be followed. */
  private atGenerators(change: Change): Change[] {
    const { name: generated = '', lines, origins = [] } = change;
    const { paths, madeFrom = [] } = this.generated.get(generated) ?? {};
    const whole = { ...change, ...WHOLE, lines: undefined, origins: origins.slice(lines ? 1 : 0) };
    if (!paths) return [change];
    // A script writes one edit many times over.
    if (madeFrom.length === 0)
      return [lines && syntaxOfFile(generated) !== 'c' ? { ...whole, reason: 'its script writes other code' } : change];
    if (lines && !origins[0].edited) return [change];
    return madeFrom.flatMap((name) => {
      const inTemplate = (side: Side): Lines | undefined => {
        const [path, own] = [paths[side], this.sides[side]];
        const alignment = path && lines?.[side] ? own.code.generators.alignmentOf(path) : undefined;
        const [first, last] = lines?.[side]?.map((line) => alignment?.inTemplate(line)) ?? [];
        return alignment && own.nameOf(alignment.template) === name && first && last ? [first, last] : undefined;
      };
      const mapped = both(inTemplate);
      if (!lines || SIDES.some((side) => lines[side] && !mapped[side]))
        return { ...whole, kind: lines ? whole.kind : change.kind, name, generated };
      const place = { ...origins[0], file: name, line: mapped[origins[0].side]?.[0] };
      return { ...change, name, generated, lines: mapped, origins: [place, ...origins.slice(1)] };
    });
  }

  /** An edited template or script that has changed nothing. What configuring reads shows in the other subjects. */
  private idleGenerator({ name, paths, madeFrom }: DifferingFile): Change[] {
    const isUsed = this.differing.generators.has(name);
    const side = paths.new ? 'new' : 'old';
    const path = paths[side];
    if (madeFrom || !path || isCompilerInput(name) || !(isUsed || isSource(name))) return [];
    const { code } = this.sides[side];
    if (code.contents().whole.has(path) || (!isUsed && code.inputs.has(path) && !code.generators.isGenerator(path)))
      return [];
    const [was, is] = SIDES.map((each) => {
      const text = (paths[each] && this.sides[each].read(paths[each]).text) ?? '';
      return (name.endsWith('.in') ? codeOf(text) : text.replace(/^[ \t]*#(?:\s.*|#*)$/gm, ''))
        .replace(/\s+/g, ' ')
        .trim();
    });
    // What only feeds manuals or descriptions does ship, but is no code.
    if (was === is || (!isUsed && code.judge(path).verdict !== 'not-shipped')) return [];
    const why = isUsed ? { reason: SAME_OUTPUT } : this.reasons[side].ofUnshipped(path, undefined);
    return [
      {
        ...WHOLE,
        name,
        kind: !paths.old ? 'added' : paths.new ? 'changed' : 'removed',
        verdict: 'not-shipped',
        outputs: [],
        ...why,
      },
    ];
  }
}

/** Both sides are source trees. Call it within the limits of their sandboxes. */
export function codeChanges(pair: BuildPair): Change[] {
  const builds = SIDES.map((side) => pair[side].build);
  const edited = filesOfChanges(builds, pair.memo.changedFiles(builds[0], builds[1]));
  const sides = both(
    (side) => new CodeSide(pair[side].build, { earlier: pair.memo.scriptRuns, facts: pair[side].facts }),
  );
  return new CodeChanges(sides, differingFiles(sides, edited)).all();
}
