// Gathers the errors in a tree's build.info files, so that one run reports all that are independent.

import { type Problem, type Reporter, UnigenError } from '../diagnostics/diagnostic';
import type { Line } from '../types/graph-origins';

const MOST_ERRORS = 50;

export class Findings {
  private readonly problems = new Map<string, Problem>();
  private readonly lostLines: Line[] = [];
  private repeats = 0;
  /** How many errors and warnings it was given. */
  count = 0;

  /** Without `report` nothing counts. That is for files which the tree's own code has accepted. */
  constructor(private readonly report: Reporter | undefined) {}

  get failed(): boolean {
    return this.problems.size > 0;
  }

  /** `lost` is the line that is left out because of the error. */
  error(problem: Problem, lost?: Line): void {
    this.count++;
    if (!this.report) return;
    const id = `${problem.place?.file}:${problem.place?.line}:${problem.message}`;
    if (this.problems.has(id)) this.repeats++;
    this.problems.set(id, problem);
    if (lost) this.lostLines.push(lost);
    if (Math.max(this.problems.size, this.repeats) >= MOST_ERRORS) this.throwAny();
  }

  warn(problem: Problem): void {
    this.count++;
    this.report?.({ ...problem, severity: 'warning' });
  }

  /** Stops at once. */
  limit(message: string, line: Line | undefined, fix: string): never {
    throw new UnigenError([...this.problems.values(), { code: 'limit-exceeded', message, place: line?.place(), fix }]);
  }

  /** Whether a line that was left out names `word`, so that trouble with it may be a mere consequence. */
  lostMentionOf(word: string): boolean {
    return this.lostLines.some((line) => line.written().includes(word));
  }

  throwAny(): void {
    if (this.failed) throw new UnigenError([...this.problems.values()]);
  }
}
