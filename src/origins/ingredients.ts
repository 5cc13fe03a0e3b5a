// The ingredients of a template's output: the texts that a fragment or function could have written its output from.
// They are the names that it got from the graph, the settings that it read, and the strings of the statements that it
// ran.

import { stemOf } from '../actions/file-names';
import { spellingOf } from '../buildinfo/spelling';
import { append, cached, once } from '../collections';
import { factsAt, namesBehind, namesIn, type StatementFacts } from '../openssl/tracing/syntax';
import { pathRules } from '../perl/modules/path-rules';
import type { ExecutedStatement, Filling, Work } from '../types/filling';
import type { Edge } from '../types/graph-origins';
import { type Link, type Strand, sliceOf, through } from './chain';
import type { EdgeIndex } from './edges';
import { placeOfKey, placeOfText } from './literals';
import type { TracedRun } from './run';
import type { SettingChains } from './settings';

/** When several ingredients have the same text, the one of lowest rank is taken for its origin. */
const Rank = {
  Graph: 0,
  Setting: 1,
  Literal: 2,
  /** A carried ingredient comes from an earlier fragment, through a variable. */
  CarriedSetting: 3,
  CarriedLiteral: 4,
  /** The folder or the bare name of something in the graph. */
  PartOfName: 5,
  /** A setting that was read but that no statement names, as when a loop goes over all keys. */
  UnnamedSetting: 6,
} as const;
type Rank = (typeof Rank)[keyof typeof Rank];

export const isCarried = ({ rank }: Ingredient): boolean => rank >= Rank.CarriedSetting;

export interface Ingredient {
  readonly rank: Rank;
  /** For a word of a string: that string, and where the word starts in it. */
  readonly within?: { readonly text: string; readonly offset: number };
  strands(): readonly Strand[];
}

export type Ingredients = (text: string) => readonly Ingredient[];

export interface Sources {
  readonly run: TracedRun;
  readonly settings: SettingChains;
  readonly edges: EdgeIndex;
}

/**
 * Adds a word, and those parts of it that stay as they are when code puts a value in place of a reference such as
 * `$(VERSION)`, or escapes a quote.
 */
function addWord(into: Map<string, Ingredient[]>, word: string, ingredient: Ingredient): void {
  append(into, word, ingredient);
  if (!/\$\(|"/.test(word)) return;
  for (const { 0: text, index } of word.matchAll(/(?<=^|[)"])[^$()"]+(?=$|\$\(|")/g)) {
    const strands = (): Strand[] => sliceOf(ingredient.strands(), index, index + text.length);
    append(into, text, { rank: ingredient.rank, within: ingredient.within && { text, offset: 0 }, strands });
  }
}

const NONE: readonly Ingredient[] = [];

/**
 * The statements that ran, but for those of configdata.pm. A fragment that loads that file runs it, but its strings are
 * the settings, which have origins of their own.
 */
const statementsOf = ({ executed }: Work): StatementFacts[] =>
  [...executed].flatMap(({ unit, at }) =>
    unit.file.source.file.endsWith('configdata.pm') ? [] : (factsAt(unit, at) ?? []),
  );

/** The ingredients that are names of the graph. `link` is that of the code which was given them. */
function addGraphNames(
  into: Map<string, Ingredient[]>,
  { run, edges }: Sources,
  names: readonly string[],
  link: Link,
): void {
  const { fromPerl } = spellingOf(run.host.conventions, run.build);
  let owners: ReadonlySet<string> | undefined;
  const add = (text: string, rank: Rank, find: () => Edge[]): void => {
    const strands = (): Strand[] => {
      const [edge] = find();
      // Statements that give the same name to the same rule are each enough for it.
      return [{ text, chain: edge ? [link, edges.link(edge)] : [{ ...link, certain: false }] }];
    };
    if (!into.get(text)?.some((known) => known.rank <= rank)) append(into, text, { rank, strands });
  };
  for (const name of names) {
    if (!edges.knows(name)) continue;
    const find = (): Edge[] => {
      owners ??= edges.ownersAmong(names);
      return edges.behind(name, owners);
    };
    add(name, Rank.Graph, find);
    const { basename, dirname } = pathRules(run.host.conventions);
    const stem = name.slice(0, stemOf(name).length);
    const base = basename(stem);
    for (const part of [stem, base, base.replace(/^lib/, ''), dirname(name)]) add(part, Rank.PartOfName, find);
    const command = run.configuration.graph?.generate.get(fromPerl(name)) ?? [];
    for (const word of command.flatMap((each) => each.split(/\s+/))) {
      add(word, Rank.Graph, () => edges.makers(name).filter(({ kind }) => kind === 'generate'));
    }
  }
}

/** Rules that are built into unigen are not watched, so any setting that has a word may have given it. */
export function builtInIngredients(
  sources: Sources,
  names: readonly string[],
  link: Link,
  variable: string,
): Ingredients {
  const found = new Map<string, Ingredient[]>();
  addGraphNames(found, sources, names, link);
  for (const text of ['-D', '-I', '-L', '-l'])
    append(found, text, { rank: Rank.Literal, strands: () => [{ text, chain: [link] }] });
  const { settings } = sources.run.configuration;
  for (const scope of ['config', 'target'] as const) {
    for (const key of settings?.[scope].keys() ?? []) {
      // A variable is made from the setting of its name, which is in %config if the user can replace it.
      const isOwn = `_${variable}`.endsWith(`_${key.toUpperCase()}`);
      let rank: Rank = isOwn ? Rank.Setting : Rank.CarriedSetting;
      if (scope === 'config' && key === variable) rank = Rank.Graph;
      for (const word of sources.settings.wordsOf(scope, key)) {
        const strands = (): Strand[] => through({ ...link, reads: { scope, key } }, word.strands());
        append(found, word.text, { rank, strands });
      }
    }
  }
  return (text) => found.get(text) ?? NONE;
}

interface CodeIngredients {
  readonly found: ReadonlyMap<string, readonly Ingredient[]>;
  readonly readsGraph: boolean;
}

export class IngredientFinder {
  private readonly byPath = new Map<string, CodeIngredients>();
  private readonly numbers = new Map<ExecutedStatement, number>();
  private readonly statements = new Map<Work, StatementFacts[]>();
  private assigners: Map<unknown, Work[]> | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly filling: Filling,
  ) {}

  linkOf(work: Work, certain: boolean): Link {
    return { kind: 'template', name: work.name ?? '', place: this.sources.run.location(work.place()), certain };
  }

  of(work: Work): Ingredients {
    const link = this.linkOf(work, true);
    const names = new Map<string, Ingredient[]>();
    addGraphNames(names, this.sources, work.given, link);
    // Thousands of rules come from a few paths through one function, so each path is worked out once.
    const { found, readsGraph } =
      work.name === undefined
        ? this.ofCode(work, link)
        : cached(this.byPath, this.pathOf(work), () => this.ofCode(work, link));
    const { edges } = this.sources;
    return (text) => {
      const ofCode = found.get(text);
      // A fragment takes its names from the whole graph.
      const isLookedUp = work.name === undefined && readsGraph && !ofCode && !names.has(text);
      if (isLookedUp && edges.knows(text) && edges.makers(edges.inTree(text)).length > 0) {
        addGraphNames(names, this.sources, [text], link);
      }
      const ofGraph = names.get(text);
      return ofGraph && ofCode ? [...ofGraph, ...ofCode] : (ofGraph ?? ofCode ?? NONE);
    };
  }

  /** The strands of all the settings and strings that `work` had. */
  strandsOfCode(work: Work): Strand[] {
    const { found } = this.ofCode(work, this.linkOf(work, true));
    return [...found.values()].flat().flatMap((ingredient) => ingredient.strands());
  }

  /** The same for two calls that ran the same statements and read the same settings. */
  private pathOf({ name, executed, reads }: Work): string {
    const numbers = [...executed].map((statement) => cached(this.numbers, statement, () => this.numbers.size));
    return [name, ...numbers, ...reads].join();
  }

  private ofCode(work: Work, link: Link): CodeIngredients {
    const found = new Map<string, Ingredient[]>();
    const works = this.withEarlier(work);
    const statements = works.flatMap((each) => this.statementsOf(each));
    for (const each of works) {
      this.addSettings(found, each, link, each === work ? Rank.Setting : Rank.CarriedSetting);
      this.addLiterals(found, each, link, each === work ? Rank.Literal : Rank.CarriedLiteral, { works, statements });
    }
    const readsGraph = statements.some(({ variables }) =>
      [...variables].some((name) => typeof name === 'string' && name.endsWith('::unified_info')),
    );
    return { found, readsGraph };
  }

  private statementsOf(work: Work): StatementFacts[] {
    return work.name === undefined ? cached(this.statements, work, () => statementsOf(work)) : statementsOf(work);
  }

  /** `first`, and the fragments that last set the variables which it uses, and so on back. */
  private withEarlier(first: Work): Work[] {
    const { fragments } = this.filling;
    if (!this.assigners) {
      this.assigners = new Map();
      for (const fragment of fragments) {
        const assigned = new Set(this.statementsOf(fragment).flatMap(({ assigns }) => [...assigns]));
        for (const variable of assigned) append(this.assigners, variable, fragment);
      }
    }
    const works = new Set([first]);
    for (const work of works) {
      const statements = this.statementsOf(work);
      const own = new Set(statements.flatMap(({ assigns }) => [...assigns]));
      const position = work.name === undefined ? fragments.indexOf(work) : fragments.length;
      for (const variable of new Set(statements.flatMap(({ variables }) => [...variables]))) {
        if (own.has(variable) && typeof variable !== 'string') continue;
        const earlier = this.assigners.get(variable)?.findLast((each) => fragments.indexOf(each) < position);
        if (earlier) works.add(earlier);
      }
    }
    return [...works];
  }

  private addSettings(into: Map<string, Ingredient[]>, work: Work, link: Link, ownRank: Rank): void {
    const { run, settings } = this.sources;
    const statements = this.statementsOf(work);
    for (const read of work.reads) {
      const [scope] = read.split(' ');
      const key = read.slice(scope.length + 1);
      if (scope !== 'config' && scope !== 'target' && scope !== 'withargs') continue;
      const naming = statements.findLast((each) => each.settings.some((one) => one.scope === scope && one.key === key));
      const rank = naming || ownRank === Rank.Setting ? ownRank : Rank.UnnamedSetting;
      for (const word of settings.wordsOf(scope, key)) {
        const strands = once((): Strand[] => {
          const place = run.location(naming ? placeOfKey(naming, key) : work.place());
          return through({ ...link, place, reads: { scope, key } }, word.strands());
        });
        addWord(into, word.text, { rank, strands });
      }
    }
  }

  private addLiterals(
    into: Map<string, Ingredient[]>,
    work: Work,
    link: Link,
    rank: Rank,
    { works, statements }: { works: readonly Work[]; statements: readonly StatementFacts[] },
  ): void {
    for (const statement of this.statementsOf(work)) {
      for (const literal of statement.literals) {
        for (const { 0: text, index: offset } of literal.text.matchAll(/\S+/g)) {
          const strands = once((): Strand[] => {
            const upToWord = literal.text.slice(0, offset + text.length);
            const place = this.sources.run.location(placeOfText(statement, upToWord));
            const tested = namesBehind(
              namesIn([...statement.tests, ...literal.tests]),
              statements.filter((each) => each !== statement),
            ).settings;
            const causes = tested
              .filter(({ scope, key }) => works.some(({ reads }) => reads.has(`${scope} ${key}`)))
              .map(({ scope, key }) => this.sources.run.causeOf(scope, key));
            return [{ text, chain: [{ ...link, place, causes }] }];
          });
          addWord(into, text, { rank, within: { text: literal.text, offset }, strands });
        }
      }
    }
  }
}
