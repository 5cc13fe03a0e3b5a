// A native form of the rule walk's `emit` method, for a tree whose walk is not recognised and so runs as written.

import type { Traits } from '../../buildinfo/traits';
import { unlessThrown } from '../../diagnostics/catching';
import { type Arguments, collectRules } from '../../emit/walk/calls';
import type { Interpreter } from '../../perl/interpreter';
import { isPlain, str } from '../../perl/runtime/convert';
import { hashFromPairs, type PlainInput } from '../../perl/runtime/data';
import { PerlArray, PerlHash, type SubBody, type Value } from '../../perl/runtime/values';
import type { Recogniser } from './recognise';
import { standInForSub } from './stand-in';

export const STAGE = 'the rule walk';
export const CLASS = 'OpenSSL::GenTemplate';

const BATCH = 'Unigen::batch';
const MAX_ARGUMENT_DEPTH = 8;

/** Whether `print` writes just its arguments, with no separator between them and no terminator. */
export function printsPlainly(perl: Interpreter): boolean {
  return str(perl.glob('main::,').scalar.value) === '' && str(perl.glob('main::\\').scalar.value) === '';
}

class NotPlain {}

/**
 * The value that a template function would get from the tree's `emit`, which writes it as Perl source to be read again.
 */
function asReread(value: Value, depth: number): PlainInput {
  if (isPlain(value)) return value === undefined ? undefined : str(value);
  if (value.blessed || depth > MAX_ARGUMENT_DEPTH) throw new NotPlain();
  // The tree's code does not write out references inside a list, so the infinite depth refuses them.
  if (value instanceof PerlArray) return value.values().map((item) => asReread(item, Infinity));
  if (!(value instanceof PerlHash)) throw new NotPlain();
  const keys = value.keys().sort();
  return new Map(keys.map((key) => [key, asReread(value.get(key), depth + 1)]));
}

/**
 * The tree's `emit` writes one template fragment for each rule, and each must then be parsed. This writes a single
 * fragment for all the rules that follow each other in the output.
 */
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
    const output = self instanceof PerlHash ? self.get('output') : undefined;
    const channel = output === undefined ? undefined : perl.io.handleOf(output)?.channel;
    const options = hashFromPairs(pairs);
    if (!channel || !/^[a-z]\w*$/i.test(str(name)) || !printsPlainly(perl)) return undefined;
    if (!plainGenerate) options.slot('attrs').value ??= new PerlHash();
    const attrs = options.get('attrs');
    if (!plainGenerate && (!(attrs instanceof PerlHash) || attrs.get('skip') !== undefined)) return undefined;
    const copy = unlessThrown(NotPlain, () => asReread(options, 0) as Map<string, PlainInput>);
    if (!copy) return undefined;
    if (written?.channel !== channel || written.position !== channel.position) {
      perl.io.print(output, [`{- ${BATCH}(${batches.push([]) - 1}) -}`]);
      written = { channel, position: channel.position };
    }
    batches[batches.length - 1].push([str(name), Object.fromEntries(copy)]);
    return 1;
  };
}

/** Call this when the walk of 3.0 or later is about to run. `file` is the template that messages name. */
export function standInForEmit(perl: Interpreter, recogniser: Recogniser, file: string): void {
  const claim = { stage: STAGE, subs: [`${CLASS}::emit`], class: CLASS } as const;
  standInForSub(perl, recogniser, claim, (traits) => batchingEmit(perl, traits, file));
}
