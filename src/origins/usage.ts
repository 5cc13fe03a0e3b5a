// Tells the lines that a configuration cannot have used, so that nothing is blamed on them.

import { posix } from 'node:path';
import { cached, groupBy } from '../collections';
import type { Statement } from '../types/graph-origins';
import { tablesOf } from '../types/resolved-target';
import type { Table } from '../types/table';
import type { TracedRun } from './run';
import type { Surroundings } from './surroundings';

export class Usage {
  private tablesByFile: Map<string, Table[]> | undefined;
  private readonly skippedLines = new Map<string, ReadonlySet<number>>();

  constructor(
    private readonly run: TracedRun,
    private readonly surroundings: Surroundings,
  ) {}

  /** False for a line that this configuration is known not to have used. `file` is named as in a Location. */
  mayHaveUsed(file: string, line: number): boolean {
    const { tables, graph } = this.run.configuration;
    if (posix.basename(file) === 'build.info' && graph?.origins) {
      const folder = posix.dirname(file);
      return (
        graph.origins.folders.has(folder) && !cached(this.skippedLines, folder, () => this.skippedIn(folder)).has(line)
      );
    }
    this.tablesByFile ??= groupBy(tables.values(), (table) => this.run.location(table.place).file);
    const inFile = this.tablesByFile.get(file);
    return inFile ? this.isUsedAmong(inFile, line) : true;
  }

  /**
   * A line counts as used if the target inherits from its table. One outside all tables counts if any table of its file
   * does.
   */
  private isUsedAmong(tables: readonly Table[], line: number): boolean {
    const { target } = this.run.configuration;
    const lineage = new Set(target && tablesOf(target.lineage));
    const around = tables.filter(({ place, layout }) => place.line <= line && line <= layout.lastLine());
    return (around.length > 0 ? around : tables).some((table) => lineage.has(table) || table.name === 'DEFAULTS');
  }

  private skippedIn(folder: string): Set<number> {
    const isSkipped = ({ branch }: Statement): boolean => branch?.taken === false;
    const skipped = this.surroundings.statementsIn(folder).filter(isSkipped);
    return new Set(skipped.flatMap((statement) => this.surroundings.whole(statement.line).map(({ line }) => line)));
  }
}
