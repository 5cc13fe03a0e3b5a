// Shows the progress of long work in one line of a terminal. A log gets none of it.

import { listenToProgress, type Progress } from '../diagnostics/progress';
import { isStatusShown, isTerminal, STDERR, showStatus, widthOf } from './output';

const BAR_WIDTH = 24;
const REDRAW_MS = 100;

/** `elapsedMs` is the time since the count began. */
export function progressLine({ label, count }: Progress, elapsedMs: number): string {
  if (!count) return `${label} ...`;
  const [done, total] = count;
  const filled = Math.round((BAR_WIDTH * done) / Math.max(total, 1));
  const left = done > 0 && done < total ? `  ${Math.ceil(((total - done) * elapsedMs) / done / 1000)} s left` : '';
  return `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] ${done}/${total}${left}  ${label}`;
}

export function showProgress(): void {
  if (!isTerminal(STDERR)) return;
  let [started, drawn] = [0, 0];
  listenToProgress((progress) => {
    const now = Date.now();
    const isNew = !progress.count?.[0];
    if (isNew) started = now;
    else if (now - drawn < REDRAW_MS && isStatusShown()) return;
    drawn = now;
    // A line that wraps could not be erased.
    showStatus(progressLine(progress, now - started).slice(0, (widthOf(STDERR) ?? 80) - 1));
  });
}
