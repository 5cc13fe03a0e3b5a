// Native forms of the subs that a rule walk calls, for when the walk itself runs as written.

import type { Traits } from '../../buildinfo/traits';
import { type Arguments, collectRules } from '../../emit/walk/calls';
import { type Dependencies, dependencyPaths, lastMentions, libraryOf, linkOrder } from '../../emit/walk/link-order';
import type { Interpreter } from '../../perl/interpreter';
import { isPlain, str } from '../../perl/runtime/convert';
import { hashFromPairs, type PlainInput, stringsOf } from '../../perl/runtime/data';
import { LIST, PerlArray, PerlHash, type SubBody, type Value } from '../../perl/runtime/values';
import { type Recogniser, whenDefined } from './recognise';
import { standInForSub } from './stand-in';

export const STAGE = 'the rule walk';
export const CLASS = 'OpenSSL::GenTemplate';

const BATCH = 'Unigen::batch';
const MAX_ARGUMENT_DEPTH = 8;

const field = (hash: Value, key: string): Value => (hash instanceof PerlHash ? hash.get(key) : undefined);

export function printsPlainly(perl: Interpreter): boolean {
  return str(perl.glob('main::,').scalar.value) === '' && str(perl.glob('main::\\').scalar.value) === '';
}

/** Looks into `%unified_info` as it is at each call, since the walk around it may change that. */
function dependenciesIn(info: Value, hasWeakOnes: boolean): Dependencies {
  const attributes = hasWeakOnes ? field(field(info, 'attributes'), 'depends') : undefined;
  const listOf = (name: string): string[] | undefined => {
    const list = field(field(info, 'depends'), name);
    return list === undefined ? undefined : stringsOf(list);
  };
  const attributesOf = (from: string) => ({
    get: (to: string) => ({ has: (name: string) => field(field(field(attributes, from), to), name) !== undefined }),
  });
  return { depends: { get: listOf }, attributes: { depends: { get: attributesOf } } };
}

class NotPlain {}

/** What a value is after it has been written as Perl source and read again. */
function asReread(value: Value, depth: number): PlainInput {
  if (isPlain(value)) return value === undefined ? undefined : str(value);
  if (value.blessed || depth > MAX_ARGUMENT_DEPTH) throw new NotPlain();
  // A list is written flat.
  if (value instanceof PerlArray) return value.values().map((item) => asReread(item, Infinity));
  if (!(value instanceof PerlHash)) throw new NotPlain();
  const keys = value.keys().sort();
  return new Map(keys.map((key) => [key, asReread(value.get(key), depth + 1)]));
}

/** The tree's `emit` writes a fragment for each rule. This writes one for all that follow each other in the output. */
function batchingEmit(perl: Interpreter, { plainGenerate }: Traits, file: string): SubBody {
  const batches: [name: string, args: Arguments][][] = [];
  let written: { readonly channel: unknown; readonly position: number } | undefined;
  perl.define(BATCH, ([number]) =>
    collectRules({ perl, package: perl.callerPackage(), file }, (call) => {
      for (const [name, args] of batches[Number(number)]) {
        call(name, str((args.obj ?? args.src ?? args.lib ?? args.bin ?? name) as Value), args);
      }
    }),
  );
  return (args) => {
    const [self, name, ...pairs] = args.values();
    const output = field(self, 'output');
    const channel = output === undefined ? undefined : perl.io.handleOf(output)?.channel;
    const options = hashFromPairs(pairs);
    if (!channel || !/^[a-z]\w*$/i.test(str(name)) || !printsPlainly(perl)) return undefined;
    if (!plainGenerate) options.slot('attrs').value ??= new PerlHash();
    const attrs = options.get('attrs');
    if (!plainGenerate && (!(attrs instanceof PerlHash) || attrs.get('skip') !== undefined)) return undefined;
    let copy: Arguments;
    try {
      copy = Object.fromEntries(asReread(options, 0) as Map<string, PlainInput>);
    } catch (thrown) {
      if (thrown instanceof NotPlain) return undefined;
      throw thrown;
    }
    if (written?.channel !== channel || written.position !== channel.position) {
      perl.io.print(output, [`{- ${BATCH}(${batches.push([]) - 1}) -}`]);
      written = { channel, position: channel.position };
    }
    batches[batches.length - 1].push([str(name), copy]);
    return 1;
  };
}

/** For the walk of 3.0 and later, when it is about to run. `file` is the template, for messages. */
export function standInForWalkMethods(perl: Interpreter, recogniser: Recogniser, file: string): void {
  const standIn = (name: string, makeBody: (traits: Traits) => SubBody): void =>
    standInForSub(perl, recogniser, { stage: STAGE, subs: [`${CLASS}::${name}`], class: CLASS }, makeBody);
  standIn('emit', (traits) => batchingEmit(perl, traits, file));
  standIn('resolvedepends', ({ sharedObjects }) => (args, want) => {
    const [self, ...roots] = args.values();
    if (sharedObjects || want !== LIST || !(self instanceof PerlHash) || self.blessed?.name !== CLASS) return undefined;
    return linkOrder(dependenciesIn(self.get('info'), true), roots.map(str));
  });
}

/** For the older walk, before it defines its subs in the template's package. */
export function standInForOrdering(perl: Interpreter, recogniser: Recogniser, inPackage: string): void {
  const standIn = (name: string, order: (names: string[], plain: typeof libraryOf) => string[] | undefined): void => {
    const sub = `${inPackage}::${name}`;
    whenDefined(perl, sub, () =>
      standInForSub(perl, recogniser, { stage: STAGE, subs: [sub] }, ({ sharedObjects, narrowLanguage }) => {
        const plain = narrowLanguage ? (each: string): string => each : libraryOf;
        return (args, want) => (sharedObjects && want === LIST ? order(stringsOf(args), plain) : undefined);
      }),
    );
  };
  standIn('reducedepends', lastMentions);
  standIn('resolvedepends', ([root, ...path], plain) => {
    const dependencies = dependenciesIn(perl.glob(`${inPackage}::unified_info`).hash, false);
    return root === undefined || path.length > 0 ? undefined : dependencyPaths(dependencies, root, Infinity, plain);
  });
}
