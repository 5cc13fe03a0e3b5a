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

const escaped = (text: string): string => (SPECIAL.test(text) ? text.replace(/["$'@\\]/g, '\\$&') : text);
const quoted = (value: Value): string => (value === undefined ? 'undef' : `"${escaped(str(value))}"`);

/** Gathers the pieces of a megabyte of text, so that each is copied once. */
class Dump {
  readonly pieces: string[] = [];
  /** For each depth, what ends a line: a line break and the indentation, or one space. */
  private readonly newlines: string[];
  private readonly separators: string[];

  constructor(newline: string) {
    const indented = (depth: number): string => (newline === ' ' ? newline : newline + '    '.repeat(depth));
    this.newlines = Array.from({ length: MAX_DEPTH + 2 }, (_, depth) => indented(depth));
    this.separators = this.newlines.map((each) => `,${each}`);
  }

  add(value: Value, withBrackets: boolean, depth: number): void {
    const { pieces } = this;
    const isList = value instanceof PerlArray;
    if (!(isList || value instanceof PerlHash) || value.blessed) {
      pieces.push(quoted(value instanceof Scalar && refName(value) === 'SCALAR' ? value.value : value));
      return;
    }
    if (depth > MAX_DEPTH) throw new TooDeep();
    if (withBrackets) pieces.push(isList ? '[' : '{');
    const keys = isList ? [] : value.keys().sort();
    const count = isList ? value.items.length : keys.length;
    for (let at = 0; at < count; at++) {
      pieces.push((at === 0 ? this.newlines : this.separators)[depth + 1]);
      if (isList) this.addItem(value.items[at]);
      else {
        pieces.push('"', escaped(keys[at]), '" => ');
        this.add(value.get(keys[at]), true, depth + 1);
      }
    }
    if (count > 0) pieces.push(this.newlines[depth]);
    if (withBrackets) pieces.push(isList ? ']' : '}');
  }

  private addItem(item: Scalar | undefined): void {
    const value = item?.value;
    if (typeof value === 'string') this.pieces.push('"', escaped(value), '"');
    else this.pieces.push(quoted(isPlain(value) ? value : item));
  }
}

/** Gives `undefined` for an odd indentation or very deep data, which hands the call to the tree's own sub. */
function dumpData(args: PerlArray): string | undefined {
  const [data, ...pairs] = args.values();
  const options = hashFromPairs(pairs);
  const indent = options.get('indent');
  if (indent !== undefined && !/^\d{1,3}$/.test(str(indent))) return undefined;
  const newline = indent === undefined ? ' ' : `\n${' '.repeat(Number(str(indent)))}`;
  return unlessThrown(TooDeep, () => {
    const dump = new Dump(newline);
    dump.add(data, truthy(options.get('delimiters')), 0);
    return dump.pieces.join('');
  });
}

export function standInForDumpData(perl: Interpreter, recogniser: Recogniser): void {
  const claim = { stage: 'data dumping', subs: [DUMP_DATA] } as const;
  whenDefined(perl, DUMP_DATA, () => standInForSub(perl, recogniser, claim, () => dumpData));
}
