// Tells a proper refusal of bad input from a fault of ours.

import { UnigenError } from '../../../src/diagnostics/diagnostic';
import { renderDiagnostic } from '../../../src/diagnostics/render';

/** A JavaScript error that was dressed up as a diagnostic. */
const LEAKED = /Cannot read properties of|is not (?:a function|iterable)|Invalid regular expression|\[object Object\]/;

/** What went wrong, in words that are the same for every input with this fault. */
export function faultOf(read: (text: string) => unknown, text: string): string | undefined {
  try {
    read(text);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof UnigenError)
      return LEAKED.exec(thrown.diagnostics.map((each) => renderDiagnostic(each)).join())?.[0];
    if (!(thrown instanceof Error)) return `a stray ${(thrown as object | undefined)?.constructor.name}`;
    const frame = /\b(?:src|node_modules)\/[^:]+:\d+/.exec(thrown.stack ?? '')?.[0] ?? '';
    const overflow = thrown.message.includes('call stack');
    return `${thrown.name}: ${thrown.message.replace(/'.*|\/.*/s, '...').slice(0, 80)} at ${overflow ? frame.replace(/[^/]*$/, '') : frame}`;
  }
}

/** Cuts pieces out of `text` for as long as the fault stays, or for a few seconds. */
export function shrunk(read: (text: string) => unknown, text: string, fault: string): string {
  const deadline = Date.now() + 3000;
  let best = text;
  for (let size = best.length >> 1; size > 0; size >>= 1) {
    for (let at = 0; at < best.length && Date.now() < deadline; ) {
      const shorter = best.slice(0, at) + best.slice(at + size);
      if (faultOf(read, shorter) === fault) best = shorter;
      else at += size;
    }
  }
  return best;
}
