// Checks a project's target for keys that nothing uses, and for values that a Makefile cannot hold.

import { type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { KNOWN_KEYS } from '../targets/keys';
import { slipsOf } from '../targets/mistakes';
import { itemsOf, type ResolvedTarget, tablesOf } from '../types/resolved-target';
import type { Vocabulary } from './settings/vocabulary';

/** What other build systems call our keys. */
const OTHER_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(?:inherit|extend|parent|base)/i, 'inherit_from'],
  [/^(?:ld_?|link_?)?lib(?:s|raries)$/i, 'ex_libs'],
  [/^(?:ld|link(?:er)?)_?flags$/i, 'lflags'],
  [/^(?:include(?:_?(?:dir|path)s?)?)$/i, 'includes'],
  [/^(?:define|defs|macros)$/i, 'defines'],
  [/^compiler$/i, 'cc'],
  [/^(?:so_?(?:name|version))$/i, 'soname_version'],
  [/^version$/i, 'shlib_version'],
];

/** `vocabulary` is called only for a key that is not built in, since it reads the whole tree. */
export function warnOfIdleKeys(target: ResolvedTarget, vocabulary: () => Vocabulary, report: Reporter): void {
  for (const table of tablesOf(target.lineage)) {
    for (const { key, place } of table.layout.keys()) {
      // A misspelt key has had its warning.
      if (KNOWN_KEYS.has(key) || slipsOf(key).length > 0 || vocabulary().usesKey(key)) continue;
      const meant = OTHER_NAMES.find(([names]) => names.test(key))?.[1];
      report({
        severity: 'warning',
        code: 'idle-key',
        message: `the key '${key}' does nothing: no rule knows it, and no file looks at $target{${key}}`,
        place,
        fix: meant ? `did you mean '${meant}'?` : 'remove it, or use it in a fragment',
      });
    }
  }
}

export function refuseLineBreaks(target: ResolvedTarget): void {
  const problems = [...KNOWN_KEYS].flatMap((key) => {
    if (!itemsOf(target.values.get(key)).some((item) => /[\n\r]/.test(item))) return [];
    const piece = target.originOf(key)?.pieces.find(({ text }) => /[\n\r]/.test(text));
    return {
      code: 'inexpressible-text',
      message: `make cannot express the value of '${key}': it holds a line break`,
      place: (piece?.table ?? target.lineage.table).placeOf(key),
      fix: 'write it on one line, and chomp what a command prints',
    };
  });
  if (problems.length > 0) throw new UnigenError(problems);
}
