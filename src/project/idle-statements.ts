// Warns of statements that the built-in rules would accept and then pass over.

import { posix } from 'node:path';
import { placeOf } from '../buildinfo/graph/draft';
import {
  COMPILED_ENDINGS,
  isExportList,
  isHeader,
  isLinkable,
  languageOf,
  systemLibraryOf,
} from '../buildinfo/graph/file-kinds';
import { isDeclaration } from '../buildinfo/syntax/statements';
import type { Problem, Reporter } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/nearest';
import type { FileKind } from '../host/host';
import type { Graph } from '../types/graph';
import type { Edge, GraphOrigins, Statement } from '../types/graph-origins';
import { reachableFrom } from '../types/rule';
import type { Platform } from './rules/platform';

/** Paths start from the build folder. */
export type KindOf = (path: string) => FileKind | undefined;

const IDLE_KEYWORDS = ['EXTRA', 'ORDINALS'];
/** After this many, a suggestion is not worth its search. */
const MOST_SUGGESTIONS = 100;

const stemOf = (path: string): string => posix.basename(path).replace(/(?:_cc)?\.[^.]*$/, '');

/** The names in statements that do not count now, but may in another configuration. */
function dormantStems(statements: readonly Statement[]): Set<string> {
  const texts = statements.flatMap((statement) => {
    const { branch, keyword, value, index, line } = statement;
    if (branch?.taken === false) return keyword === 'GENERATE' ? [value, ...index] : value;
    return line.written().match(/\{-.*?-\}/g) ?? [];
  });
  return new Set(texts.flatMap((text) => text.split(/[\s"'/]+/)).map(stemOf));
}

class IdleCheck {
  private readonly dormant: Set<string>;
  private readonly products: Set<string>;
  private readonly objects = new Map<string, string>();
  private readonly generators: Set<string>;
  /** All that a statement or a raw section asks for. */
  private readonly needed: Set<string>;
  private readonly raw: Set<string>;
  private readonly outputFolders: Set<string>;
  private suggestions = 0;

  constructor(
    private readonly graph: Graph,
    private readonly origins: GraphOrigins,
    private readonly platform: Platform,
    private readonly kindOf: KindOf,
  ) {
    this.dormant = dormantStems(origins.statements);
    this.products = new Set(Object.values(graph.products).flat());
    for (const { to, object } of origins.edges) if (object !== undefined) this.objects.set(to, object);
    this.generators = new Set(Array.from(graph.generate.values(), ([generator]) => generator));
    this.raw = new Set([...graph.overrides, ...graph.rawLines.flatMap((line) => line.split(/[\s:|]+/))]);
    this.needed = new Set([...origins.edges.map(({ to }) => to), ...this.raw]);
    this.outputFolders = reachableFrom([...graph.generate.keys(), ...graph.overrides], (path) => [posix.dirname(path)]);
  }

  problems(): Problem[] {
    const { edges, statements } = this.origins;
    const items = new Set([...this.products, ...this.objects.values(), ...this.graph.targets, '']);
    const seen = new Map<Statement, string>();
    return [
      ...statements.flatMap((statement) => (statement.branch?.taken === false ? [] : this.ofStatement(statement))),
      ...edges.flatMap((edge) => {
        if (edge.kind === 'product' || edge.kind === 'doc' || edge.kind === 'generate' || items.has(edge.from)) {
          return this.ofWord(edge) ?? [];
        }
        const isNew = seen.get(edge.statement) !== edge.from;
        seen.set(edge.statement, edge.from);
        return (this.isHelper(edge) ? this.ofWord(edge) : isNew && this.ofItem(edge, items)) || [];
      }),
    ];
  }

  private ofStatement(statement: Statement): Problem[] {
    if (!isDeclaration(statement)) return [];
    const { keyword, meaning, attributes, line } = statement;
    if (IDLE_KEYWORDS.includes(keyword)) {
      const message = `${keyword} does nothing: it is for a template, and this project has none`;
      return [{ code: 'idle-statement', message, place: line.place(), fix: 'remove it' }];
    }
    const own = meaning.role in this.graph.products ? ['noinst', 'skip'] : [];
    const known = { depends: ['weak'], generate: ['skip'] }[meaning.role as string] ?? own;
    return attributes
      .filter(([name]) => !known.includes(name))
      .map(([name]) => ({
        code: 'idle-attribute',
        message: `the attribute '${name}' does nothing on ${keyword}`,
        place: line.place(name),
        fix: didYouMean(name.replace(/^no.?install$/i, 'noinst'), known) ?? 'remove it',
      }));
  }

  /** Generated files have dependencies; generators have those, and include folders. */
  private isHelper({ kind, from }: Edge): boolean {
    if (this.generators.has(from)) return kind === 'depend' || kind === 'include';
    return kind === 'depend' && this.graph.generate.has(from);
  }

  private ofItem({ from, statement }: Edge, items: ReadonlySet<string>): Problem | undefined {
    const { keyword, index } = statement;
    const name = posix.basename(from);
    const word = index.find((item) => posix.basename(item) === name) ?? index[0];
    const place = placeOf({ statement, word });
    const object = this.objects.get(from);
    if (object !== undefined) {
      const fix = `name its object: ${keyword}[${posix.join(posix.dirname(word), posix.basename(object))}]`;
      return { code: 'idle-statement', message: `${keyword} does nothing for the source '${word}'`, place, fix };
    }
    const mayBeElsewhere = from.split('/').some((part) => this.dormant.has(stemOf(part)));
    if (mayBeElsewhere || (keyword === 'DEPEND' && this.raw.has(from) && !this.graph.overrides.includes(from))) {
      return undefined;
    }
    const why = this.graph.generate.has(from)
      ? `the generated file '${word}'`
      : `'${word}': no product, object or generator has that name`;
    const namesake = [...this.products].find((product) => stemOf(product) === stemOf(from));
    const near = namesake ? `did you mean '${posix.relative(statement.folder, namesake)}'?` : this.suggest(from, items);
    const fix = this.graph.generate.has(from) ? 'name its generator, or the product that uses it' : near;
    return {
      code: 'idle-statement',
      message: `${keyword} does nothing for ${why}`,
      place,
      fix: fix ?? 'declare it, or remove this line',
    };
  }

  private ofWord(edge: Edge): Problem | undefined {
    const { kind, from, to, word, statement } = edge;
    const problem = (code: string, message: string, fix: string, at: string = word): Problem => ({
      code,
      message,
      place: placeOf({ statement, word: at }),
      fix,
    });
    if (kind === 'source' || kind === 'shared-source') {
      const [message, fix] = this.unusedSource(edge) ?? [];
      return message && fix ? problem('idle-source', message, fix) : undefined;
    }
    if (kind === 'include') {
      const isThere = this.kindOf(posix.join(this.platform.config('sourcedir')[0], statement.folder, word));
      const inBuild = posix.join(statement.folder, word);
      if (to !== inBuild || isThere || this.outputFolders.has(to) || this.dormant.has(stemOf(word))) return undefined;
      return problem('missing-folder', `there is no folder '${word}'`, 'correct its name, or take it out');
    }
    if (kind === 'product' || kind === 'define') return undefined;
    if (!this.canBeHad(edge)) {
      const message = `'${word}' is neither in the source tree nor built`;
      const library = kind === 'depend' && /^lib([^./]+)$/.exec(word)?.[1];
      const fix = library ? `for a system library, write -l${library}` : 'add it, or correct its name';
      return problem(
        'missing-file',
        message,
        this.suggest(to, [...this.products, ...this.graph.generate.keys()]) ?? fix,
      );
    }
    if (kind !== 'generate' || isHeader(from) || this.needed.has(from) || this.dormant.has(stemOf(from)))
      return undefined;
    const item = posix.relative(statement.folder, from);
    return problem(
      'idle-statement',
      `nothing needs '${item}', so it is made only on request`,
      `add DEPEND[]=${item}`,
      item,
    );
  }

  private canBeHad({ kind, to }: Edge): boolean {
    const { graph, products } = this;
    const file = to.replace('|', '/');
    if (graph.generate.has(file) || this.raw.has(file) || graph.targets.includes(file)) return true;
    if (products.has(file) || products.has(file.replace(/\.(?:a|so)$/, '')) || products.has(`${file}.a`)) return true;
    if (kind === 'depend' && (file === 'configdata.pm' || systemLibraryOf(file))) return true;
    return this.kindOf(kind === 'doc' ? posix.join(this.platform.config('sourcedir')[0], file) : file) !== undefined;
  }

  private unusedSource({ kind, from, to, word, object }: Edge): [message: string, fix: string] | undefined {
    const { programs, scripts } = this.graph.products;
    const isArchive = from.endsWith('.a');
    if (kind === 'shared-source' && (isArchive || programs.includes(from) || scripts.includes(from))) {
      return [`'${from}' has no shared form, so '${word}' is not used`, 'use SOURCE'];
    }
    if (object !== undefined || languageOf(to) || isLinkable(to) || scripts.includes(from)) return undefined;
    if (isExportList(to)) {
      if (!isArchive && this.platform.exportArgument(to) !== undefined) return undefined;
      const fix = 'set shared_defflag in the table, or name the file under an IF for the targets that take it';
      return [`this target's linker is not given the export list '${word}'`, fix];
    }
    const fix = isHeader(to)
      ? 'take it out; the compiler finds which headers count'
      : `only ${COMPILED_ENDINGS.join(' ')} files are compiled; for others, use a raw section`;
    return [`'${word}' is neither compiled nor linked`, fix];
  }

  private suggest(name: string, names: Iterable<string>): string | undefined {
    return this.suggestions++ < MOST_SUGGESTIONS ? didYouMean(name, names) : undefined;
  }
}

export function warnOfIdleStatements(graph: Graph, platform: Platform, kindOf: KindOf, report: Reporter): void {
  if (!graph.origins) return;
  for (const problem of new IdleCheck(graph, graph.origins, platform, kindOf).problems()) {
    report({ ...problem, severity: 'warning' });
  }
}
