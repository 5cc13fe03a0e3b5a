// Finds the `#include` lines through which compiled sources take in other files. Conditions are not evaluated.

import { posix } from 'node:path';
import { isObject } from '../../actions/file-names';
import { append } from '../../collections';
import type { TracedTarget } from '../../origins/traced-target';
import type { Inclusion } from '../types';
import type { BuildMap } from './build-map';

const INCLUDE = /^\s*#\s*include\s*(["<])([^">]+)[">]/;
const CONDITION = /^\s*#\s*(if|ifn?def|elif|else|endif)\b/;

interface Finding {
  readonly file: string;
  readonly line: number;
  readonly source: string;
}

function continued(lines: readonly string[], at: number): string {
  const text = lines[at]?.trim() ?? '';
  return text.endsWith('\\') ? `${text.slice(0, -1).trimEnd()} ${continued(lines, at + 1)}` : text;
}

export class Inclusions {
  private findings: Map<string, Finding[]> | undefined;

  constructor(
    private readonly traced: TracedTarget,
    private readonly map: BuildMap,
  ) {}

  of(file: string): Inclusion[] {
    this.findings ??= this.scan();
    return (this.findings.get(file) ?? []).map(({ source, ...place }) => ({
      place,
      text: this.traced.textAt(place),
      source,
      conditions: this.conditionsAround(place.file, place.line),
    }));
  }

  private scan(): Map<string, Finding[]> {
    const { traced, map } = this;
    const findings = new Map<string, Finding[]>();
    const isThere = (file: string): boolean => traced.host.kind(posix.resolve(traced.source, file)) === 'file';
    // A file that several sources reach is searched as the first of them would.
    const pending = new Map<string, { source: string; folders: readonly string[] }>();
    for (const [object, sources] of map.madeFrom) {
      if (!isObject(object)) continue;
      const items = [object, ...(map.goesInto.get(object) ?? [])];
      const folders = [
        ...new Set(
          items
            .flatMap((item) => map.graph.includes.get(item) ?? [])
            .map((folder) => traced.origins.edges.inTree(folder)),
        ),
      ];
      for (const source of sources) if (!pending.has(source)) pending.set(source, { source, folders });
    }
    for (const [name, { source, folders }] of pending) {
      // A generated file includes what its template does.
      const file = isThere(name) ? name : `${name}.in`;
      for (const [at, text] of traced.linesOf(file).entries()) {
        const [, quote, written] = (text.includes('include') && INCLUDE.exec(text)) || [];
        if (written === undefined) continue;
        const places = [...(quote === '"' ? [posix.dirname(name)] : []), ...folders].map((folder) =>
          posix.join(folder, written),
        );
        const included = places.find((path) => pending.has(path) || isThere(path) || map.graph.generate.has(path));
        if (included === undefined) continue;
        append(findings, included, { file, line: at + 1, source });
        if (!pending.has(included)) pending.set(included, { source, folders });
      }
    }
    return findings;
  }

  private conditionsAround(file: string, line: number): Inclusion['conditions'] {
    const open: { place: { file: string; line: number }; text: string }[] = [];
    const lines = this.traced.linesOf(file).slice(0, line - 1);
    for (const [at, text] of lines.entries()) {
      const keyword = CONDITION.exec(text)?.[1];
      if (keyword === undefined) continue;
      if (!keyword.startsWith('if')) open.pop();
      if (keyword !== 'endif') open.push({ place: { file, line: at + 1 }, text: continued(lines, at) });
    }
    // A header's guard against being read twice decides nothing.
    return open.filter(
      ({ place, text }) => !(/^#\s*ifndef/.test(text) && /^\s*#\s*define/.test(lines[place.line] ?? '')),
    );
  }
}
