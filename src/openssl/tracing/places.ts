// Finds the exact place of a word inside a longer stretch of Perl code.

import type { Place } from '../../diagnostics/diagnostic';
import { Source } from '../../diagnostics/source';
import type { Site } from '../../perl/runtime/site';
import { Code, PerlHash } from '../../perl/runtime/values';
import type { TableEntry } from '../../targets/table-file';
import { literal } from '../../text/folders';

/** The offset in some Perl code of the first `{key}`, with or without quotes around the key. */
export function firstUseOfKey(code: string, key: string): number | undefined {
  return new RegExp(`\\{(["']?)${literal(key)}\\1\\}`).exec(code)?.index;
}

/** The first use of `word` in `site`, comments aside; with `firstLine`, from that line on. */
export function placeOfWord(site: Site, word: string, firstLine: number = 0): Place | undefined {
  const start = site.place();
  const source = new Source(start.file, site.text(), start.line);
  const end = /[\w-]$/.test(word) ? '(?![\\w-])' : '';
  const pattern = new RegExp(`^([^#\\n]*?)(?<![\\w-])${literal(word)}${end}`, 'gm');
  const found = [...source.text.matchAll(pattern)].find(({ index }) => source.lineAt(index) >= firstLine);
  if (!found) return undefined;
  const place = source.placeAt(found.index + found[1].length, word.length);
  return place.line > start.line
    ? place
    : { ...start, column: (start.column ?? 1) + found[1].length, length: word.length };
}

/**
 * The line of shared-info.pl that gives `text` for the `shared_target` called `scheme`. The entries that this one
 * refers to are searched too, and so are keys other than `key`, from which the text may have been copied.
 */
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
  if (!site) return undefined;
  const keyed = placeOfWord(site, key);
  return placeOfWord(site, word, keyed?.line) ?? placeOfWord(site, word) ?? keyed;
}
