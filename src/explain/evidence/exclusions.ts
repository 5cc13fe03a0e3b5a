// Finds what keeps a file out of the build.

import { posix } from 'node:path';
import { carriersOf } from '../../buildinfo/syntax/provenance';
import { append } from '../../collections';
import { conditionOf, featuresSeen, summaryOf } from '../../origins/statements';
import type { TracedTarget } from '../../origins/traced-target';
import { basename, dirname } from '../../perl/modules/paths';
import { str } from '../../perl/runtime/convert';
import { bareWords } from '../../text/spaces';
import type { Branch, GraphOrigins, Statement } from '../../types/graph-origins';
import type { Exclusion, StatementSummary } from '../types';
import type { BuildMap } from './build-map';

interface Naming {
  readonly statement: Statement;
  readonly word: string;
}

const wordsOf = (text: string): string[] => bareWords(text.replace(/["']/g, ''));
const isActive = ({ branch }: Statement): boolean => branch?.taken ?? true;
const pathOf = ({ folder }: Statement, word: string): string => posix.join(folder, word).replace(/(?<=.)\/$/, '');

/** These say how a file is built, but do not ask for it. */
const PASSIVE = /^(?:DEPEND|INCLUDE|DEFINE|RENAME|SHARED_NAME|ORDINALS|OVERRIDES|EXTRA)$/;

export class Exclusions {
  private readonly namings = new Map<string, Naming[]>();
  private readonly asked = new Set<string>();

  constructor(
    private readonly traced: TracedTarget,
    private readonly map: BuildMap,
    private readonly origins: GraphOrigins,
  ) {
    for (const statement of origins.statements) {
      if (PASSIVE.test(statement.keyword)) continue;
      const words = wordsOf(statement.value);
      for (const word of statement.keyword === 'GENERATE' ? [...statement.index, ...words.slice(0, 1)] : words) {
        append(this.namings, pathOf(statement, word), { statement, word });
      }
    }
  }

  /** All that any statement names, in whatever branch. */
  names(): Iterable<string> {
    return this.namings.keys();
  }

  isNamed(file: string): boolean {
    return this.namings.has(file);
  }

  of(file: string): Exclusion[] {
    this.asked.clear();
    return this.ofNew(file);
  }

  /** The `DEFINE` statements that give a macro to something that is built, or else what keeps them from it. */
  ofMacro(name: string): { elsewhere: StatementSummary[]; exclusions: Exclusion[] } {
    this.asked.clear();
    const namings = this.origins.statements.flatMap((statement) => {
      const isFit = /^(?:DEFINE$|\$)/.test(statement.keyword) && statement.value.includes(name);
      const word = isFit ? wordsOf(statement.value).find((each) => each.split('=')[0] === name) : undefined;
      return word === undefined ? [] : { statement, word };
    });
    const summary = ({ statement, word }: Naming): StatementSummary => summaryOf(this.traced, statement, word);
    const defining = namings.filter(({ statement }) => statement.keyword === 'DEFINE' && isActive(statement));
    const itemsOf = ({ statement }: Naming): string[] => statement.index.map((item) => pathOf(statement, item));
    const giving = defining.filter((naming) => itemsOf(naming).some((item) => this.map.isUsed(item)));
    if (giving.length > 0) return { elsewhere: giving.map(summary), exclusions: [] };
    const unbuilt = defining.flatMap((naming) =>
      itemsOf(naming).map(
        (product): Exclusion => ({
          statement: summary(naming),
          why: 'product-not-built',
          product,
          because: this.ofNew(product).filter(({ why }) => why !== 'unused-variable'),
        }),
      ),
    );
    return { elsewhere: [], exclusions: [...unbuilt, ...namings.flatMap((naming) => this.ofNaming(naming, namings))] };
  }

  /** Each file is followed once for a question, so that a loop of generators ends. */
  private ofNew(file: string): Exclusion[] {
    if (this.asked.has(file)) return [];
    this.asked.add(file);
    const namings = this.namings.get(file) ?? [];
    const asking = namings.filter(({ statement }) => statement.keyword !== 'GENERATE');
    const finders = [
      (): Exclusion[] => asking.flatMap((naming) => this.ofNaming(naming, namings)),
      (): Exclusion[] => this.ofFolder(dirname(file)),
      (): Exclusion[] => [...this.ofTables(file), ...this.ofFragments(file)],
      (): Exclusion[] => namings.flatMap((naming) => this.ofGenerate(naming, file)),
    ];
    for (const find of finders) {
      const found = find();
      if (found.length > 0) return found;
    }
    return [];
  }

  private ofNaming({ statement, word }: Naming, all: readonly Naming[]): Exclusion[] {
    // `$LIST=$LIST more` only hands on what the list had, so it keeps nothing else out.
    const [carrier] = carriersOf(statement.uses, word);
    if (!isActive(statement) && carrier?.assignment.keyword === statement.keyword) return [];
    const summary = summaryOf(this.traced, statement, word);
    if (!isActive(statement)) return [{ statement: summary, ...this.falseCondition(statement) }];
    if (statement.keyword.startsWith('$')) {
      const carried = all.some((later) => later.statement.uses.some(({ assignment }) => assignment === statement));
      return carried ? [] : [{ statement: summary, ...this.lostVariable(statement) }];
    }
    if (!statement.keyword.endsWith('SOURCE')) return [];
    return statement.index.map((item): Exclusion => {
      const product = pathOf(statement, item);
      if (!this.map.kinds.has(product)) {
        return { statement: summary, why: 'product-not-built', product, because: this.ofNew(product) };
      }
      const shared = this.traced.feature('shared');
      return { statement: summary, why: 'no-shared-form', product, features: shared.enabled ? [] : [shared] };
    });
  }

  /** The outermost branch that was not taken: for its own condition, or for an earlier one that held. */
  private falseCondition(statement: Statement): Exclusion {
    let untaken = statement.branch as Branch;
    while (untaken.outer && !untaken.outer.taken) untaken = untaken.outer;
    let deciding = untaken;
    for (let earlier = untaken.previous; earlier; earlier = earlier.previous) if (earlier.taken) deciding = earlier;
    const condition = conditionOf(this.traced, deciding);
    return { why: 'condition', condition, features: featuresSeen(this.traced, condition) };
  }

  private lostVariable(assignment: Statement): Exclusion {
    const { keyword: variable, folder } = assignment;
    const { statements } = this.origins;
    const later = statements
      .slice(statements.indexOf(assignment) + 1)
      .filter((one) => one.folder === folder && isActive(one));
    const overwriting = later.find(({ keyword }) => keyword === variable);
    if (overwriting) return { why: 'overwritten', variable, by: summaryOf(this.traced, overwriting) };
    // A fragment can pick one of a family of variables: $ASM_{- $target{asm_arch} -}.
    const picks = ({ line }: Statement): boolean =>
      [...line.written().matchAll(/\$\{?(\w+)\{-/g)].some(([, start]) => variable.startsWith(`$${start}`));
    const instead = statements.find((one) => one.folder === folder && picks(one));
    return { why: 'unused-variable', variable, instead: instead && summaryOf(this.traced, instead) };
  }

  /** The outermost folder on the way that has a build.info which was not read. */
  private ofFolder(folder: string): Exclusion[] {
    if (folder === '.' || folder === '/' || folder.startsWith('..') || this.origins.folders.has(folder)) return [];
    const outer = this.ofFolder(dirname(folder));
    if (outer.length > 0) return outer;
    const { traced } = this;
    const skipped = this.origins.skipped.find((one) => one.folder === folder);
    if (skipped) {
      const statement = skipped.statement && summaryOf(traced, skipped.statement, basename(folder));
      return [{ statement, why: 'skipped-folder', folder, feature: traced.feature(skipped.feature) }];
    }
    if (traced.host.kind(`${traced.source}/${folder}/build.info`) !== 'file') return [];
    const all = this.namings.get(folder) ?? [];
    const listing = all.filter(({ statement }) => statement.keyword === 'SUBDIRS');
    const namings = listing.length > 0 ? listing : all.filter(({ statement }) => statement.keyword.startsWith('$'));
    const because = namings.flatMap((naming) => this.ofNaming(naming, namings));
    // Before SUBDIRS, a disabled feature took the folder of its name off a list.
    const feature = traced.feature(basename(folder));
    if (because.length === 0 && !feature.enabled) return [{ why: 'skipped-folder', folder, feature }];
    return [{ why: 'unread-folder', folder, because }];
  }

  /** Older trees take the names of some sources from the target. */
  private ofTables(file: string): Exclusion[] {
    const { traced } = this;
    const tables = [...traced.configuration.tables.values()];
    return this.near(file).flatMap((statement) =>
      [...statement.line.written().matchAll(/\$target\{(\w+)\}/g)].flatMap(([, key]): Exclusion[] => {
        const having = tables.filter(({ entries }) =>
          wordsOf(str(entries.get(key))).some((word) => pathOf(statement, word) === file),
        );
        if (having.length === 0) return [];
        const pieces = (traced.target.originOf(key)?.pieces ?? []).map((piece) => traced.piece(piece));
        return [
          {
            statement: summaryOf(traced, statement),
            why: 'table',
            key,
            tables: having.map(({ name }) => name),
            pieces,
          },
        ];
      }),
    );
  }

  /** The statements of the build.info files in and above the file's folder. */
  private near(file: string): Statement[] {
    return this.origins.statements.filter(({ folder }) => folder === '.' || file.startsWith(`${folder}/`));
  }

  private ofFragments(file: string): Exclusion[] {
    const inFragment = (statement: Statement): boolean =>
      [...statement.line.written().matchAll(/\{-(.*?)-\}/g)].some(([, code]) =>
        code.split(/[^\w./+-]+/).some((word) => pathOf(statement, word) === file),
      );
    return this.near(file)
      .filter(inFragment)
      .map((one) => ({ statement: summaryOf(this.traced, one), why: 'fragment' }));
  }

  /** A generator is out for the reasons that its output is. */
  private ofGenerate({ statement, word }: Naming, file: string): Exclusion[] {
    const summary = summaryOf(this.traced, statement, word);
    if (!isActive(statement)) return [{ statement: summary, ...this.falseCondition(statement) }];
    const product = pathOf(statement, statement.index[0]);
    if (product === file) return [{ statement: summary, why: 'not-needed' }];
    return [{ statement: summary, why: 'product-not-built', product, because: this.ofNew(product) }];
  }
}
