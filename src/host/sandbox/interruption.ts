// Bun cannot interrupt a running RegExp, so one slow match could outlast the sandbox's time limit. This tells the Perl
// interpreter when to use its own matcher instead, which can be interrupted.

/** About a second of matching. */
const AFFORDABLE_STEPS = 1e9;

export const interruption = { isBlockedByRegExp: false };

/** Whether a RegExp could hold up the sandbox's stop on a subject of this length. Errs towards yes. */
export function mayOutlastLimit(source: string, length: number): boolean {
  const syntax = source.replace(/\\.|\[(?:\\.|[^\\\]])*\]/gs, 'x').replace(/\(\?/g, '(');
  if (/\)[*+{]/.test(syntax)) return true;
  const count = (operators: RegExp): number => syntax.match(operators)?.length ?? 0;
  return (length + 1) ** (1 + count(/[*+{]/g)) * 2 ** count(/[?|]/g) > AFFORDABLE_STEPS;
}
