// Puts native code in the place of one sub of the tree. This works also where the stage around the sub runs as written.

import type { Traits } from '../../buildinfo/traits';
import { once } from '../../collections';
import type { Interpreter } from '../../perl/interpreter';
import type { SubBody } from '../../perl/runtime/values';
import type { Claim } from './pieces/gather';
import type { Recogniser } from './recognise';

/**
 * Replaces the first of the claim's subs. It is recognised only when it is first called, since most never are. A call
 * still goes to the tree's code if the native body gives `undefined`, or if a sub that it calls has been replaced.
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
  const body = once((): SubBody => {
    const match = recogniser.match(perl, claim);
    // The tree may have defined another sub of this name since, and the match would then be about that one.
    if (!match || perl.glob(claim.subs[0]).code !== code) return original;
    const native = makeBody(match.traits);
    return (args, want) => (match.holds() ? native(args, want) : undefined) ?? original(args, want);
  });
  code.body = (args, want) => body()(args, want);
}
