// Finds the settings that account for a whole change, as `shlib_variant => "-abc"` does for `libx.so` -> `libx-abc.so`.

import type { Change } from '../change';

/** A template may spell a setting in capitals, and with underscores. */
const folded = (word: string): string => word.toUpperCase().replace(/\W/g, '_');

/** Whether each of `words` holds `part`, and is one of `others` once `standIn` has taken its place. */
function turnsInto(words: readonly string[], others: readonly string[], part: string, standIn: string): boolean {
  const wanted = new Set(others.map(folded));
  return words.map(folded).every((word) => {
    for (let at = word.indexOf(part); at >= 0 && word !== part; at = word.indexOf(part, at + 1))
      if (wanted.has(word.slice(0, at) + standIn + word.slice(at + part.length))) return true;
    return false;
  });
}

/** Of the changes of `settings`, those of one word that turn the old words of `change` into its new ones. */
export function settingsBehind({ removed, added }: Change, settings: readonly Change[]): Change[] {
  if (removed.length === 0 || removed.length !== added.length) return [];
  return settings.filter((setting) => {
    if (setting.removed.length > 1 || setting.added.length > 1) return false;
    const [was, is] = [setting.removed, setting.added].map(([word = '']) => folded(word));
    return was !== is && (is === '' ? turnsInto(removed, added, was, is) : turnsInto(added, removed, is, was));
  });
}
