// Finds the very line of a word inside a longer stretch of code.

import type { Place } from '../../diagnostics/diagnostic';
import { Source } from '../../diagnostics/source';
import type { Site } from '../../perl/runtime/site';
import { Code, PerlHash } from '../../perl/runtime/values';
import type { TableEntry } from '../../targets/table-file';

/** The first use of `word` in `site`, comments aside; with `firstLine`, from that line on. */
export function placeOfWord(site: Site, word: string, firstLine: number = 0): Place | undefined {
  const start = site.place();
  const source = new Source(start.file, site.text(), start.line);
  const end = /[\w-]$/.test(word) ? '(?![\\w-])' : '';
  const pattern = new RegExp(`^([^#\\n]*?)(?<![\\w-])${word.replace(/\W/g, '\\$&')}${end}`, 'gm');
  const found = [...source.text.matchAll(pattern)].find(({ index }) => source.lineAt(index) >= firstLine);
  if (!found) return undefined;
  const place = source.placeAt(found.index + found[1].length, word.length);
  return place.line > start.line
    ? place
    : { ...start, column: (start.column ?? 1) + found[1].length, length: word.length };
}

/** Where the entry for a `shared_target`, or one that it names, gives `text`: under `key`, or under a key copied to it. */
export function placeInSharedInfo(
  entries: readonly TableEntry[],
  scheme: string,
  key: string,
  text: string,
): Place | undefined {
  const names = new Set([scheme]);
  const sites: Site[] = [];
  for (const name of names) {
    const value = entries.find((entry) => entry.name === name)?.value;
    if (typeof value === 'string') names.add(value);
    const site = value instanceof PerlHash || value instanceof Code ? value.site : undefined;
    if (!site) continue;
    sites.push(site);
    for (const entry of entries) if (placeOfWord(site, entry.name)) names.add(entry.name);
  }
  const [word] = text.trim().split(/\s/);
  const having = (wanted: string): Site[] => sites.filter((site) => placeOfWord(site, wanted));
  const site = having(key).find((each) => each.text().includes(word)) ?? having(word)[0] ?? having(key)[0];
  const keyed = site && placeOfWord(site, key);
  return site && (placeOfWord(site, word, keyed?.line) ?? placeOfWord(site, word) ?? keyed);
}
