// Reads what a test script prints in the Test Anything Protocol, and judges it.

export interface TapLine {
  readonly type: 'plan' | 'test' | 'comment' | 'bailout' | 'version' | 'unknown';
  readonly raw: string;
  /** A test's own word, before any TODO excuses it. */
  readonly isOk?: boolean;
  /** Of a test, or the number of tests in a plan. */
  readonly number?: number;
  readonly description?: string;
  readonly directive?: 'SKIP' | 'TODO';
  readonly explanation?: string;
}

const PLAN = /^1\.\.(\d+)\s*(?:#\s*(SKIP)\S*\s*(.*?)\s*)?$/i;
const TEST = /^(not )?ok\b\s*(\d+)?\s*(.*?)\s*$/s;
const DIRECTIVE = /^((?:[^\\#]|\\.)*?)\s*#\s*(SKIP|TODO)\b\s*(.*)$/is;

export class TapReader {
  plan: TapLine | undefined = undefined;
  testsRun = 0;
  readonly failed: number[] = [];
  bailOut: string | undefined = undefined;
  private readonly errors: string[] = [];
  private testsBeforePlan = 0;
  /** The indentation of a failure in a subtest whose own result has not come yet. */
  private openFailure: number | undefined = undefined;

  read(raw: string): TapLine {
    const indent = raw.search(/\S|$/);
    const test = TEST.exec(raw.slice(indent));
    if (test) {
      if (indent < (this.openFailure ?? 0)) this.openFailure = undefined;
      if (indent === 0) return this.readTest(raw, test);
      if (test[1] && DIRECTIVE.exec(test[3])?.[2].toUpperCase() !== 'TODO') this.openFailure ??= indent;
    }
    const plan = PLAN.exec(raw);
    if (plan) {
      if (this.plan) this.errors.push('More than one plan found in TAP output');
      const number = Number(plan[1]);
      this.testsBeforePlan = this.testsRun;
      this.plan = { type: 'plan', raw, number, directive: number === 0 ? 'SKIP' : undefined, explanation: plan[3] };
      return this.plan;
    }
    const explanation = /^\s*Bail out!\s*(.*)/.exec(raw)?.[1];
    if (explanation !== undefined) {
      this.bailOut ??= explanation;
      return { type: 'bailout', raw, explanation };
    }
    return { type: raw[0] === '#' ? 'comment' : /^TAP\s+version\s+\d+\s*$/i.test(raw) ? 'version' : 'unknown', raw };
  }

  /** Whether the output so far shows a failure, should it end here before its time. */
  showsFailure(): boolean {
    const { failed, openFailure, bailOut, plan, testsRun, testsBeforePlan } = this;
    if (failed.length > 0 || openFailure !== undefined || bailOut !== undefined) return true;
    // A plan that follows tests is the last word, so it can be judged already.
    return this.errors.length > 0 || (testsBeforePlan > 0 && (testsBeforePlan < testsRun || plan?.number !== testsRun));
  }

  /** What is wrong with the output as a whole, once it has ended. */
  parseErrors(): string[] {
    const { plan, testsRun, testsBeforePlan } = this;
    const errors = [...this.errors];
    if (!plan) return [...errors, 'No plan found in TAP output'];
    if (testsBeforePlan > 0 && testsBeforePlan < testsRun) {
      errors.push(`Plan (1..${plan.number}) must be at the beginning or end of the TAP output`);
    }
    if (plan.number !== testsRun) errors.push(`Bad plan.  You planned ${plan.number} tests but ran ${testsRun}.`);
    return errors;
  }

  private readTest(raw: string, [, not, written, rest]: RegExpExecArray): TapLine {
    const expected = ++this.testsRun;
    const number = written === undefined ? expected : Number(written);
    if (number !== expected) this.errors.push(`Tests out of sequence.  Found (${number}) but expected (${expected})`);
    const [, description = rest, word, explanation] = DIRECTIVE.exec(rest) ?? [];
    const directive = word?.toUpperCase() as TapLine['directive'];
    const line: TapLine = { type: 'test', raw, isOk: !not, number, description, directive, explanation };
    const isUnplanned =
      this.plan !== undefined && this.testsBeforePlan === 0 && expected > (this.plan.number as number);
    if (!passes(line) || isUnplanned) this.failed.push(number);
    return line;
  }
}

export function passes({ type, isOk, directive }: TapLine): boolean {
  return type !== 'test' || isOk === true || directive === 'TODO';
}

/** A test's line in its normal form; any other as it came. */
export function lineText({ type, raw, isOk, number, description, directive, explanation }: TapLine): string {
  if (type !== 'test') return raw;
  return `${isOk ? '' : 'not '}ok ${number}${description && ` ${description}`}${directive ? ` # ${directive} ${explanation}` : ''}`;
}
