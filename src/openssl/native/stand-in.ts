// Puts native code in the place of one sub of the tree, whatever becomes of the stage around it.

import type { Traits } from '../../buildinfo/traits';
import type { Interpreter } from '../../perl/interpreter';
import type { SubBody } from '../../perl/runtime/values';
import type { Claim } from './pieces/gather';
import type { Recogniser } from './recognise';

/**
 * For the first of the claim's subs. It is judged when it is first called, since most never are. A call goes to the
 * tree's code if the native body gives `undefined`, and while anything that the sub calls is replaced.
 */
export function standInForSub(
  perl: Interpreter,
  recogniser: Recogniser,
  claim: Claim & { readonly subs: readonly string[] },
  makeBody: (traits: Traits) => SubBody,
): void {
  const code = perl.glob(claim.subs[0]).code;
  const original = code?.body;
  if (!code || !original || !recogniser.enabled) return;
  let body: SubBody | undefined;
  const judge = (): SubBody => {
    const match = recogniser.match(perl, claim);
    // Under that name there may now be another sub, which this one says nothing of.
    if (!match || perl.glob(claim.subs[0]).code !== code) return original;
    const native = makeBody(match.traits);
    return (args, want) => (match.holds() ? native(args, want) : undefined) ?? original(args, want);
  };
  code.body = (args, want) => {
    body ??= judge();
    return body(args, want);
  };
}
