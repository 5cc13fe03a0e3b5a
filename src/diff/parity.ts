// How two parity files differ, once their layers are resolved.

import { posix } from 'node:path';
import { type ParitySettings, spellingsOf } from '../parity/index';
import type { Change, Origin, Side } from './change';
import { unifiedPatch } from './patch';
import { listChanges } from './subjects/facts';

/** Defines are a set. In a list, such as a search path, order counts. */
function valuesOf({ values }: ParitySettings): Map<string, string[]> {
  return new Map(
    Array.from(values, ([name, value]) => [
      name,
      value instanceof Map ? spellingsOf(value).sort() : spellingsOf(value),
    ]),
  );
}

function originsOf(
  side: Side,
  { steps }: ParitySettings,
  name: string,
  words: readonly string[],
  cwd: string,
): Origin[] {
  const applied = steps.get(name)?.filter(({ effect }) => effect === 'applied') ?? [];
  const named = applied.filter(({ text }) =>
    words.some((word) => word === text || word.split('=')[0] === text.split('=')[0].trim()),
  );
  return (applied.length === 1 && words.length > 0 ? applied : named).map(({ layer, place, text }): Origin => {
    if (!place || layer === 'command-line')
      return { side, text: place ? `argument ${name} = ${text}` : 'default', certain: true };
    return {
      side,
      file: posix.relative(cwd, place.file),
      line: place.line,
      text: place.excerpt?.trim() ?? text,
      certain: true,
    };
  });
}

export function parityChanges(before: ParitySettings, after: ParitySettings, cwd: string): Change[] {
  return listChanges('directive', valuesOf(before), valuesOf(after)).map((change) => {
    const { name = '', removed, added } = change;
    return {
      ...change,
      origins: [...originsOf('old', before, name, removed, cwd), ...originsOf('new', after, name, added, cwd)],
    };
  });
}

export function parityPatch(oldName: string, before: ParitySettings, newName: string, after: ParitySettings): string {
  const lines = (settings: ParitySettings): string[] =>
    [...valuesOf(settings)]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([name, words]) => words.map((word) => `${name} = ${word}`));
  return unifiedPatch(oldName, lines(before), newName, lines(after));
}
