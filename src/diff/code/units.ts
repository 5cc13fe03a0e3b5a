// Pairs the units of two builds, and finds how the commands of a pair differ.

import { languageOf, stemOf } from '../../actions/file-names';
import { distinct, groupBy, keysOf, sameItems, without } from '../../collections';
import type { CodeUnit } from '../../shipping/code/index';
import { SIDES } from '../change';
import { both, type CodeSide, type Pair } from './side';

export interface UnitPair extends Pair<CodeUnit | undefined> {
  /** The name of its source. */
  readonly name: string;
}

export interface CommandDifference {
  /** Those that the command defines otherwise. */
  readonly macros: readonly string[];
  /** The other options that may change the object, in words. */
  readonly options?: string;
}

/** These change no instruction and no data. */
const HARMLESS = /^-(?:W(?![alp],)|w$|g(?:\d|gdb|dwarf|$)|pedantic|pipe$|fdebug-prefix-map=|fdiagnostics-)/;

/** Units of one source are paired by their objects' names, and the rest in order. */
export function pairUnits(sides: Pair<CodeSide>): UnitPair[] {
  const bySource = both((side) =>
    groupBy(sides[side].units(), ({ source, action }) => `${sides[side].nameOf(source)}\0${!action}`),
  );
  const objectOf = ({ action }: CodeUnit): string => stemOf(action?.product ?? '');
  return keysOf(bySource.old, bySource.new).flatMap((key) => {
    const [name] = key.split('\0');
    const left = [...(bySource.old.get(key) ?? [])];
    const take = (at: number): CodeUnit | undefined => (at < 0 ? undefined : left.splice(at, 1)[0]);
    const named = (bySource.new.get(key) ?? []).map((unit) => ({
      new: unit,
      old: take(left.findIndex((other) => objectOf(other) === objectOf(unit))),
    }));
    const pairs = named.map((pair) => ({ name, ...pair, old: pair.old ?? take(0) }));
    return [...pairs, ...left.map((old) => ({ name, old, new: undefined }))];
  });
}

/** Nothing if they are the same. Another include folder shows in the files that are read, and so is not named. */
export function commandDifference(sides: Pair<CodeSide>, units: Pair<CodeUnit>): CommandDifference | undefined {
  const [before, after] = SIDES.map((side) =>
    sides[side].placeless(units[side].action?.rule.commands.join('\n') ?? ''),
  );
  if (before === after) return undefined;
  const [was, is] = SIDES.map((side) => {
    const { call, action } = units[side];
    const placeless = (word: string): string => sides[side].placeless(word);
    const further =
      action && 'further' in action ? action.further.flatMap(({ program, args }) => [program, ...args]) : [];
    const words = call ? [...call.tool, ...call.flags, ...further] : (side === 'old' ? before : after).split(/\s+/);
    // No preprocessor sees such a source.
    const defines =
      languageOf(call?.source ?? '') === 'assembler' && call?.source.endsWith('.s') ? [] : (call?.defines ?? []);
    return {
      words: words.filter((word) => !HARMLESS.test(word)).map(placeless),
      defines: new Map(
        defines.map((define) => [define.split(/[=(]/, 1)[0], placeless(define.includes('=') ? define : `${define}=1`)]),
      ),
    };
  });
  const marked = [
    ...distinct(without(was.words, is.words)).map((word) => `without ${word}`),
    ...distinct(without(is.words, was.words)).map((word) => `with ${word}`),
  ];
  return {
    macros: keysOf(was.defines, is.defines).filter((name) => was.defines.get(name) !== is.defines.get(name)),
    options: sameItems(was.words, is.words) ? undefined : marked.join(', ') || 'with its options in another order',
  };
}
