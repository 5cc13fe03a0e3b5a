// parity settings as text, in the syntax of a parity file.

import type { Value } from './directives';

/** The right-hand sides that give a directive this value. */
export function spellingsOf(value: Value): string[] {
  if (value instanceof Map) return [...value].map(([name, text]) => `${name}=${text}`);
  if (Array.isArray(value)) return value;
  if (typeof value === 'boolean') return [value ? 'on' : 'off'];
  return value === null || value === '' ? [] : [String(value)];
}

/** Read as a parity file, this gives the same values. */
export function parityText(values: ReadonlyMap<string, Value>): string {
  const lines = [...values].flatMap(([name, value]) => {
    const spellings = spellingsOf(value);
    return spellings.length > 0 ? spellings.map((text) => `${name} = ${text}\n`) : [`${name} =\n`];
  });
  return lines.join('');
}
