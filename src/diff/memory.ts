// Keeps the peak of memory down in a long comparison. The binary's runtime would rather double its heap than collect.

const STEP = 96 << 20;
let sizeAtLast = 0;

/** Collects, if the process has grown by so many bytes since the last time. Node has no call for it. */
export function collectGarbage(growth: number = STEP): void {
  const { Bun } = globalThis as { Bun?: { gc(isSynchronous: boolean): void } };
  if (!Bun || (growth > 0 && process.memoryUsage.rss() < sizeAtLast + growth)) return;
  Bun.gc(true);
  sizeAtLast = process.memoryUsage.rss();
}
