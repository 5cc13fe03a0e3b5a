// `$^V`: it prints as v5.36.0, and compares by its numbers with a v-string or a decimal version.

import type { Interpreter } from '../interpreter';
import { str, truthy } from '../runtime/convert';
import { PERL_VERSION } from '../runtime/loading';
import { Scalar, type Value } from '../runtime/values';

function numbersOf(version: Value): number[] {
  const text = str(version);
  if (/^[\0-\x1f]/.test(text)) return [...text].map((char) => char.charCodeAt(0));
  const [whole, ...rest] = text.replace(/^v/, '').split('.');
  const isDecimal = text[0] !== 'v' && rest.length === 1;
  return [whole, ...(isDecimal ? (rest[0].padEnd(6, '0').match(/.../g) ?? []) : rest)].map(Number);
}

function compare([own, other, swapped]: Value[]): Value {
  const [a, b] = (truthy(swapped) ? [other, own] : [own, other]).map(numbersOf);
  return Math.sign([0, 1, 2].map((part) => (a[part] ?? 0) - (b[part] ?? 0)).find(Boolean) ?? 0);
}

export function versionObject(perl: Interpreter): Value {
  const { major, minor, patch } = PERL_VERSION;
  const { overloads } = perl.package('version');
  overloads.set(
    '""',
    perl.nativeSub(() => `v${major}.${minor}.${patch}`),
  );
  for (const operator of ['cmp', '<=>']) overloads.set(operator, perl.nativeSub(compare));
  return perl.bless(new Scalar(), 'version');
}
