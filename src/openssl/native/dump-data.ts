// Writes data as Perl source, in place of the tree's `dump_data`, which spends most of configdata.pm's time.

import { unlessThrown } from '../../diagnostics/catching';
import type { Interpreter } from '../../perl/interpreter';
import { isPlain, refName, str, truthy } from '../../perl/runtime/convert';
import { hashFromPairs } from '../../perl/runtime/data';
import { PerlArray, PerlHash, Scalar, type Value } from '../../perl/runtime/values';
import { type Recogniser, whenDefined } from './recognise';
import { standInForSub } from './stand-in';

const DUMP_DATA = 'OpenSSL::Util::dump_data';
/** Deeper data is left to the tree's code, whose recursion is bounded like all Perl's. */
const MAX_DEPTH = 64;
const SPECIAL = /["$'@\\]/;

class TooDeep {}

function quoted(value: Value): string {
  if (value === undefined) return 'undef';
  const text = str(value);
  return SPECIAL.test(text) ? `"${text.replace(/["$'@\\]/g, '\\$&')}"` : `"${text}"`;
}

/** `newline` is what ends a line at this level: a line break and the indentation, or one space. */
function dump(value: Value, newline: string, withBrackets: boolean, depth: number): string {
  if (typeof value !== 'object' || value.blessed) return quoted(value);
  if (value instanceof Scalar) return quoted(refName(value) === 'SCALAR' ? value.value : value);
  if (!(value instanceof PerlArray || value instanceof PerlHash)) return quoted(value);
  if (depth > MAX_DEPTH) throw new TooDeep();
  const inner = newline === ' ' ? newline : `${newline}    `;
  const lines: string[] = [];
  if (value instanceof PerlArray) {
    for (const item of value.items) lines.push(quoted(isPlain(item?.value) ? item?.value : item));
  } else {
    for (const key of value.keys().sort())
      lines.push(`${quoted(key)} => ${dump(value.get(key), inner, true, depth + 1)}`);
  }
  const body = lines.length === 0 ? '' : inner + lines.join(`,${inner}`) + newline;
  if (!withBrackets) return body;
  return value instanceof PerlArray ? `[${body}]` : `{${body}}`;
}

/** Gives `undefined` for an odd indentation or very deep data, which hands the call to the tree's own sub. */
function dumpData(args: PerlArray): string | undefined {
  const [data, ...pairs] = args.values();
  const options = hashFromPairs(pairs);
  const indent = options.get('indent');
  if (indent !== undefined && !/^\d{1,3}$/.test(str(indent))) return undefined;
  const newline = indent === undefined ? ' ' : `\n${' '.repeat(Number(str(indent)))}`;
  return unlessThrown(TooDeep, () => dump(data, newline, truthy(options.get('delimiters')), 0));
}

export function standInForDumpData(perl: Interpreter, recogniser: Recogniser): void {
  const claim = { stage: 'data dumping', subs: [DUMP_DATA] } as const;
  whenDefined(perl, DUMP_DATA, () => standInForSub(perl, recogniser, claim, () => dumpData));
}
