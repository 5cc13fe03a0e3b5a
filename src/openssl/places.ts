// Finds the very line of a word inside a longer stretch of code.

import type { Place } from '../diagnostics/diagnostic';
import { Source } from '../diagnostics/source';
import type { Site } from '../perl/runtime/site';
import { Code, PerlHash } from '../perl/runtime/values';
import type { TableEntry } from '../targets/table-file';

/** The first use of `word` in `site`, comments aside. */
export function placeOfWord(site: Site, word: string): Place | undefined {
  const pattern = new RegExp(`^([^#\\n]*?)(?<![\\w-])${word.replace(/\W/g, '\\$&')}(?![\\w-])`, 'm');
  const found = pattern.exec(site.text());
  if (!found) return undefined;
  const start = site.place();
  const place = new Source(start.file, site.text(), start.line).placeAt(found.index + found[1].length, word.length);
  return place.line > start.line
    ? place
    : { ...start, column: (start.column ?? 1) + found[1].length, length: word.length };
}

/** Where the entry for a `shared_target`, or one that it names, gives `key`. */
export function placeInSharedInfo(entries: readonly TableEntry[], scheme: string, key: string): Place | undefined {
  const names = new Set([scheme]);
  for (const name of names) {
    const value = entries.find((entry) => entry.name === name)?.value;
    if (typeof value === 'string') names.add(value);
    const site = value instanceof PerlHash || value instanceof Code ? value.site : undefined;
    const place = site && placeOfWord(site, key);
    if (place) return place;
    for (const entry of entries) if (site && placeOfWord(site, entry.name)) names.add(entry.name);
  }
  return undefined;
}
