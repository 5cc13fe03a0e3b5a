// Keeps the peak of memory down while code is compared. The binary's runtime lets garbage grow to twice the size of what
// is held before it collects. Collecting only the young objects is quick, and unlike a full collection does not raise that limit.

const INTERVAL_MS = 100;
/** Node has no such module, and needs none. */
const engine = process.getBuiltinModule?.('bun:jsc') as { edenGC(): void } | undefined;
let last = 0;

/** Collects, unless that was done a moment ago. */
export function collectYoungGarbage(): void {
  if (!engine || performance.now() < last + INTERVAL_MS) return;
  engine.edenGC();
  last = performance.now();
}
