// A progress bar on standard error. Anywhere but on a terminal it shows nothing.

import { isTerminal, STDERR, write } from './output';

const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

export function progressLine(done: number, total: number, elapsedMs: number, label: string, width: number): string {
  const filled = Math.round((BAR_WIDTH * done) / Math.max(total, 1));
  const left = done > 0 && done < total ? `  ${Math.ceil(((total - done) * elapsedMs) / done / 1000)} s left` : '';
  return `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] ${done}/${total}${left}  ${label}`.slice(0, width - 1);
}

export class ProgressBar {
  private readonly visible = isTerminal(STDERR);
  private readonly started = Date.now();
  private done = 0;

  constructor(private readonly total: number) {
    this.draw('');
  }

  /** One more item has finished. */
  advance(label: string): void {
    this.done++;
    this.draw(label);
  }

  /** Call this before printing anything else, and at the end. */
  clear(): void {
    if (this.visible) write(STDERR, ERASE_LINE);
  }

  private draw(label: string): void {
    if (!this.visible) return;
    const width = process.stderr.columns || 80;
    write(STDERR, ERASE_LINE + progressLine(this.done, this.total, Date.now() - this.started, label, width));
  }
}
