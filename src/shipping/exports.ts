// What a link's export lists do with a symbol that the library defines.

import { distinct, groupBy } from '../collections';
import { matcherOf } from '../shell/patterns';
import type { ListEntry } from './export-list';

/** The symbol's version, which may be empty; or false if it is hidden. */
export type Fate = string | false;

const MANGLED = /^_[ZR]/;

const fateBy = ({ isGlobal, version }: ListEntry): Fate => isGlobal && version;
const isCatchAll = ({ isPattern, text }: ListEntry): boolean => isPattern && text === '*';

export class Exports {
  /** The symbol versions that the library defines. */
  readonly versions: readonly string[];
  private readonly named: ReadonlyMap<string, readonly ListEntry[]>;
  /** The entries that do not spell a symbol out. */
  private readonly vague: readonly ListEntry[];

  constructor(entries: readonly ListEntry[]) {
    const isVague = ({ isPattern, language }: ListEntry): boolean => isPattern || language !== undefined;
    this.versions = distinct(entries.map(({ version }) => version)).filter((version) => version !== '');
    this.vague = entries.filter(isVague);
    this.named = groupBy(
      entries.filter((entry) => !isVague(entry) && entry.text !== ''),
      ({ text }) => text,
    );
  }

  names(): string[] {
    return [...this.named.keys()];
  }

  spells(name: string): boolean {
    return this.named.has(name);
  }

  /** Whether nothing is exported but what is spelled out. */
  isClosed(): boolean {
    return (
      this.vague.some((entry) => isCatchAll(entry) && !entry.language) && this.vague.every(({ isGlobal }) => !isGlobal)
    );
  }

  /** What becomes of the symbols that are not spelled out follows from these. */
  patterns(): string[] {
    if (this.isClosed()) return ['local: *'];
    return distinct(
      this.vague.map(({ text, isPattern, isGlobal, version, language }) => {
        const name = isPattern ? text : `"${text}"`;
        const scope = isGlobal ? `${version} global:`.trim() : 'local:';
        return `${scope} ${language ? `extern "${language}" ${name}` : name}`;
      }),
    );
  }

  /** Whether the order of `patterns` may count. */
  hasRivalPatterns(): boolean {
    return distinct(this.vague.filter((entry) => entry.isGlobal || !isCatchAll(entry)).map(fateBy)).length > 1;
  }

  traitsOf(name: string): string | undefined {
    return this.named.get(name)?.[0].traits;
  }

  /** A name beats a pattern, which beats `*`. Gives nothing where linkers disagree, or a name must be demangled. */
  fateOf(name: string): Fate | undefined {
    const matching = (): ListEntry[] =>
      this.vague.filter(({ text, isPattern }) => (isPattern ? matcherOf(text).test(name) : text === name));
    const hasForeign = this.vague.some(({ language }) => language !== undefined);
    if (hasForeign && MANGLED.test(name) && !this.named.has(name)) return undefined;
    const all = this.named.get(name) ?? matching();
    const ranks = [all.filter(({ isPattern }) => !isPattern), all.filter((entry) => !isCatchAll(entry)), all];
    const [fate = '', ...rivals] = distinct(ranks.find((rank) => rank.length > 0)?.map(fateBy) ?? []);
    return rivals.length === 0 ? fate : undefined;
  }
}
