// Finds the lines and arguments behind the words, files and features of one traced run. `explain` prints what this
// finds, and `diff` compares it between two runs.

import { posix } from 'node:path';
import { carriersOf, placeOfWord } from '../buildinfo/syntax/provenance';
import { cached } from '../collections';
import type { Filling } from '../types/filling';
import type { Edge } from '../types/graph-origins';
import type { Rule } from '../types/rule';
import type { Cause, Scope } from '../types/settings';
import { BuildFileChains } from './build-file';
import { byWord, type Link, type Strand, textOf, unquoted, wordsIn } from './chain';
import { EdgeIndex } from './edges';
import type { Sources } from './ingredients';
import { TracedRun, type TracedTree } from './run';
import { SettingChains } from './settings';
import { branchesAround, Surroundings } from './surroundings';
import { tableLink } from './tables';
import { TemplateChains } from './templates';
import type { Location } from './types';
import { Usage } from './usage';

/** A line of a file. Without `file`, it is an argument, an environment variable or a probe. */
export interface Origin {
  readonly file?: string;
  readonly line?: number;
  readonly text: string;
  readonly certain: boolean;
}

export interface Trail {
  /** Where the word is written, or what the user gave. */
  readonly direct: readonly Origin[];
  /** What else decides whether it gets there. None of it is certain to have mattered. */
  around(): Origin[];
}

export interface EdgeTrail extends Trail {
  /** The other run's lines that keep the edge out of its graph. */
  theirs(): Trail;
}

const NO_TRAIL: Trail = { direct: [], around: () => [] };
const NO_OWNERS: ReadonlySet<string> = new Set();

/** The last item that is `word`, or else the last that holds it, whatever the quoting. */
function nearest<Item>(items: readonly Item[], word: string, spell: (item: Item) => string): Item | undefined {
  const bare = unquoted(word);
  const texts = items.map((item) => unquoted(spell(item)));
  const exact = texts.lastIndexOf(bare);
  return items[exact >= 0 ? exact : texts.findLastIndex((text) => text.includes(bare))];
}

export class Origins implements Sources {
  readonly run: TracedRun;
  readonly settings: SettingChains;
  readonly edges: EdgeIndex;
  readonly usage: Usage;
  private readonly surroundings: Surroundings;
  private readonly words = new Map<Rule, readonly Strand[][]>();
  private chains: BuildFileChains | undefined;
  private actions: Map<string, Rule> | undefined;

  constructor(tree: TracedTree) {
    this.run = new TracedRun(tree);
    this.edges = new EdgeIndex(this.run);
    this.settings = new SettingChains(this.run, (word) => {
      const [edge] = this.edges.leadingTo(word, ['define'], NO_OWNERS);
      return edge && this.edges.link(edge);
    });
    this.surroundings = new Surroundings(this.run, this.settings);
    this.usage = new Usage(this.run, this.surroundings);
  }

  feature(name: string): Trail {
    const last = this.run.history.features.findLast(({ feature }) => feature === name);
    const rule = last?.place ? [this.at(this.run.location(last.place), true)] : [];
    return {
      direct: [...rule, ...this.roots(last?.causes ?? [], name, true)],
      around: () => this.guesses(this.surroundings.ofFeature(name)),
    };
  }

  /** The trail of a word in a setting. `name` has the form `target.cflags`. */
  setting(name: string, word: string): Trail {
    const [, scope, key] = /^(config|target|withargs)\.(.*)/s.exec(name) ?? [];
    if (scope === undefined) return NO_TRAIL;
    const held = this.settings.wordsOf(scope as Scope, key);
    const strands = wordsIn(word).flatMap((part) => nearest(held, part, ({ text }) => text)?.strands() ?? []);
    return {
      direct: this.endsOf(strands),
      around: () => this.guesses(this.surroundings.ofSetting(scope as Scope, key)),
    };
  }

  /** The trail of a word in the commands that make `output`. */
  word(output: string, word: string): Trail {
    const chains = this.buildFile();
    this.actions ??= new Map(chains?.rules.list.map((action) => [action.output, action]));
    const action = this.actions.get(output);
    const words = chains && action && cached(this.words, action, () => chains.commands(action).flatMap(byWord));
    return this.trailOf(word, words ?? []);
  }

  /** The trail of a word in a variable of the build file. */
  variable(name: string, word: string): Trail {
    return this.trailOf(word, byWord(this.buildFile()?.variable(name) ?? []));
  }

  /** Missing if the run stopped before there was a build file. */
  buildFile(): BuildFileChains | undefined {
    const rules = this.chains ? undefined : this.run.configuration.rules?.();
    if (rules) this.chains = new BuildFileChains(this, rules);
    return this.chains;
  }

  template(filling: Filling): TemplateChains {
    return new TemplateChains(this, filling);
  }

  /** Where `other` has the same statement under a condition that came out differently, that condition is the cause. */
  edge({ statement, word }: Edge, other?: Origins): EdgeTrail {
    const { folders } = this.run.configuration.graph?.origins ?? {};
    const statements = [statement, ...carriersOf(statement.uses, word).map(({ assignment }) => assignment)];
    let entry = folders?.get(statement.folder);
    while (entry && !statements.includes(entry)) {
      statements.push(entry);
      entry = folders?.get(entry.folder);
    }
    const turned = statements.flatMap((each) => {
      const theirs = branchesAround(other?.surroundings.counterpartOf(each)?.branch);
      return branchesAround(each.branch).filter((branch, at) => theirs[at] && theirs[at].taken !== branch.taken);
    });
    const condition = turned.findLast(({ keyword }) => keyword !== 'ELSE');
    const place = this.run.location(condition ? condition.line.place() : placeOfWord(statement, word));
    const theirs = (): Trail => {
      if (!other) return NO_TRAIL;
      const { skipped = [] } = other.run.configuration.graph?.origins ?? {};
      const folder = skipped.find((each) => `${statement.folder}/`.startsWith(`${each.folder}/`));
      const { surroundings } = other;
      return {
        direct: folder ? other.feature(folder.feature).direct : [],
        around: () =>
          other.guesses(statements.flatMap((each) => surroundings.ofStatement(surroundings.counterpartOf(each)))),
      };
    };
    return {
      direct: [this.at(place, true)],
      around: () => this.guesses(this.surroundings.ofStatement(statement)),
      theirs,
    };
  }

  /** The statement that leads into a folder. `path` is the folder, or its build.info. */
  folder(path: string): Trail | undefined {
    const folder = this.edges.inTree(path).replace(/\/(?:build\.info)?$/, '');
    const entry = this.run.configuration.graph?.origins?.folders.get(folder);
    if (!entry) return undefined;
    const place = this.run.location(placeOfWord(entry, posix.basename(folder)));
    return { direct: [this.at(place, true)], around: () => this.guesses(this.surroundings.ofStatement(entry)) };
  }

  private trailOf(word: string, words: readonly Strand[][]): Trail {
    const strands = wordsIn(word).flatMap((part) => nearest(words, part, textOf) ?? []);
    // In `-DNAME` the template gives only the `-D`. Where NAME was given is what the user wants to know.
    const given = strands.filter(({ chain }) => chain.length > 0 && chain.at(-1)?.kind !== 'template');
    const aroundLink = ({ place, causes = [], edge, reads }: Link): Location[] => [
      ...(place ? [place] : []),
      ...this.surroundings.ofCauses(causes),
      ...this.surroundings.ofStatement(edge?.statement),
      ...(reads ? this.surroundings.ofSetting(reads.scope, reads.key) : []),
    ];
    return {
      direct: this.endsOf(given.length > 0 ? given : strands),
      around: () => this.guesses(strands.flatMap(({ chain }) => chain.flatMap(aroundLink))),
    };
  }

  private at(place: Location, certain: boolean): Origin {
    return { ...place, text: this.run.textAt(place), certain };
  }

  private guesses(places: readonly Location[]): Origin[] {
    return places.map((place) => this.at(place, false));
  }

  /** The line on which each strand is written. If that is a rule of Configure's, what made the rule act is added. */
  private endsOf(strands: readonly Strand[]): Origin[] {
    const origins = strands.flatMap(({ text, chain }): Origin[] => {
      const certain = chain.every((link) => link.certain);
      const last = chain.findLast(({ kind, place }) => place || kind === 'argument' || kind === 'environment');
      if (!last) return [];
      if (!last.place) return [{ text: `${last.kind} ${last.name}`, certain }];
      return [this.at(last.place, certain), ...this.roots(last.causes ?? [], text, certain)];
    });
    return [...new Map(origins.map((origin) => [`${origin.file}:${origin.line ?? origin.text}`, origin])).values()];
  }

  /** Where a chain of causes starts: with the user, a table or a probe. Of several causes, any may be the one. */
  private roots(causes: readonly Cause[], word: string, isSeen: boolean): Origin[] {
    const certain = isSeen && causes.length === 1;
    const ofLink = ({ place }: Link): Origin[] => (place ? [this.at(place, certain)] : []);
    return causes.flatMap((cause): Origin[] => {
      if (cause.kind === 'option') return [{ text: `argument ${cause.text}`, certain }];
      if (cause.kind === 'environment') return [{ text: `environment ${cause.name}=${cause.value}`, certain }];
      if (cause.kind === 'probe') return [{ text: `probe ${cause.command}`, certain }];
      if (cause.kind === 'table') return ofLink(tableLink(this.run, cause.piece, word));
      if (cause.kind === 'line') return [this.at(this.run.location(cause.place), certain)];
      if (cause.kind === 'feature') return this.roots(cause.change?.causes ?? [], cause.feature, certain);
      if (cause.kind === 'default') return [];
      const holding = this.settings
        .wordsAfter(cause.scope, cause.key, cause.change)
        .filter(({ text }) => text.includes(word));
      return this.endsOf(holding.flatMap((each) => each.strands())).map((origin) => ({
        ...origin,
        certain: certain && origin.certain,
      }));
    });
  }
}
