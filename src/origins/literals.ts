// Finds the line on which Perl code spells a string.

import type { Place } from '../diagnostics/diagnostic';
import { firstUseOfKey } from '../openssl/tracing/places';
import type { StatementFacts } from '../openssl/tracing/syntax';

/** The text of a here-document follows its statement, but not by more than this. */
const REACH = 4000;

/** Matches the text with or without the escapes that a quoted string needs. */
function spelling(text: string): RegExp {
  const parts = text.match(/\s+|\\+|./gs) ?? [];
  const patterns = parts.map((part) => {
    if (/^\s/.test(part)) return '(?:\\s|\\\\[nt])*';
    return part[0] === '\\' ? '\\\\+' : /\w/.test(part) ? part : `\\\\*\\${part}`;
  });
  return new RegExp(patterns.join(''), 'g');
}

/** Where `text` ends in the statement, outside comments; or else where the statement starts. */
export function placeOfText({ unit, at }: StatementFacts, text: string): Place {
  const code = unit.file.source.text.slice(at, at + REACH);
  for (const { 0: found, index } of code.matchAll(spelling(text.trim()))) {
    const line = code.slice(code.lastIndexOf('\n', index) + 1, index);
    if (!/^\s*#/.test(line)) return unit.file.placeAt(at + index + found.length - 1);
  }
  return unit.file.placeAt(at);
}

export function placeOfKey({ unit, at }: StatementFacts, key: string): Place {
  const code = unit.file.source.text.slice(at, at + REACH);
  return unit.file.placeAt(at + (firstUseOfKey(code, key) ?? 0));
}
