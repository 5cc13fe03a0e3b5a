// The state of one test script: its plan and results, written as TAP. Test::More and Test::Builder share it.

import type { Interpreter } from '../../interpreter';
import { int, str, truthy } from '../../runtime/convert';
import { ExitSignal, fail, LoopSignal, PerlError } from '../../runtime/errors';
import { type Glob, type Value, VOID } from '../../runtime/values';
import { callIo, newHandle } from '../handles';

/** The script itself, or one subtest. */
class Level {
  plan: number | 'no_plan' | undefined = undefined;
  skipReason: string | undefined = undefined;
  isDone = false;
  /** Whether each test counts as passed. */
  readonly results: boolean[] = [];

  get failed(): number {
    return this.results.filter((passed) => !passed).length;
  }

  get missesPlan(): boolean {
    return typeof this.plan === 'number' && this.plan !== this.results.length;
  }
}

/** Leaves a subtest that is skipped as a whole. */
class SubtestSkipped {}

const MOST_FAILURES = 254;
const ABNORMAL_END = 255;

const builders = new WeakMap<Interpreter, Builder>();

export function builderOf(perl: Interpreter): Builder {
  const builder = builders.get(perl) ?? new Builder(perl);
  builders.set(perl, builder);
  return builder;
}

/** At any depth, and wherever the results were written. */
export function hasFailedTest(perl: Interpreter): boolean {
  return builders.get(perl)?.hasFailed ?? false;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export class Builder {
  /** Copies of the standard handles, so that a test may redirect those. */
  readonly handles: Record<'output' | 'failure_output' | 'todo_output', Value>;
  hasFailed = false;
  private readonly levels: Level[] = [new Level()];
  private hasBailedOut = false;
  private hasAbandonedSubtest = false;

  constructor(private readonly perl: Interpreter) {
    const copyOf = (name: string): Glob => {
      const copy = newHandle();
      callIo(perl, 'open', [copy, '>&', perl.glob(name)]);
      perl.io.handleIn(copy).autoflush = true;
      return copy;
    };
    const output = copyOf('STDOUT');
    this.handles = { output, failure_output: copyOf('STDERR'), todo_output: output };
    perl.reachability.kept.add(() => Object.values(this.handles));
    perl.glob('Test::Builder::Level').scalar.value = 1;
    perl.endBlocks.push(perl.nativeSub(() => void this.end()));
  }

  get level(): Level {
    return this.levels[this.levels.length - 1];
  }

  plan(kind: string, argument: Value): void {
    if (this.level.plan !== undefined) fail('You tried to plan twice');
    if (kind === 'no_plan') this.level.plan = kind;
    else if (kind === 'skip_all') this.skipAll(str(argument));
    else if (kind !== 'tests') fail(`plan() doesn't understand ${kind} ${str(argument)}`.trimEnd());
    else if (argument === undefined) fail('Got an undefined number of tests');
    else if (!truthy(argument)) fail('You said to run 0 tests');
    else if (/^\+?\d+$/.test(str(argument))) this.writePlan(int(argument));
    else fail(`Number of tests must be a positive integer.  You gave it '${str(argument)}'`);
  }

  doneTesting(expected: number | undefined): void {
    const { level } = this;
    const count = expected ?? level.results.length;
    if (level.isDone) this.ok(false, 'done_testing() was already called');
    else if (typeof level.plan !== 'number') this.writePlan(count);
    else if (expected !== undefined && expected !== level.plan) {
      this.ok(false, `planned to run ${level.plan} but done_testing() expects ${expected}`);
    }
    level.isDone = true;
  }

  ok(passed: boolean, name: Value): boolean {
    const todo = this.todoReason();
    const [first, ...more] = str(name).replaceAll('#', '\\#').split('\n');
    const description = name === undefined ? '' : ` - ${first}`;
    this.record(passed, passed || todo !== undefined, description + (todo === undefined ? '' : ` # TODO ${todo}`));
    if (more.length > 0) this.note(more.join('\n'));
    if (passed) return true;
    const { file, line } = this.caller();
    const what = `Failed ${todo === undefined ? '' : '(TODO) '}test${name === undefined ? '' : ` '${str(name)}'\n `}`;
    // A harness may be in the middle of a line of its own.
    if (todo === undefined && this.perl.glob('ENV').hash.get('HARNESS_ACTIVE')) {
      this.perl.io.write(this.handles.failure_output, '\n');
    }
    this.diag(`  ${what} at ${file} line ${line}.`);
    return false;
  }

  skip(reason: string): void {
    this.record(true, true, ` # skip${reason && ` ${reason.replaceAll('\n', '\n# ')}`}`);
  }

  todoSkip(reason: string): void {
    this.record(false, true, ` # TODO & SKIP ${reason}`);
  }

  note(text: string): void {
    this.comment(this.handles.output, text);
  }

  diag(text: string): void {
    this.comment(this.todoReason() === undefined ? this.handles.failure_output : this.handles.todo_output, text);
  }

  bailOut(reason: string): never {
    this.hasBailedOut = true;
    this.hasFailed = true;
    this.perl.io.write(this.handles.output, `Bail out!  ${reason}\n`);
    throw new ExitSignal(ABNORMAL_END);
  }

  subtest(name: string, body: Value, args: readonly Value[]): boolean {
    this.note(`Subtest: ${name}`);
    const inner = new Level();
    this.levels.push(inner);
    let death: PerlError | undefined;
    try {
      this.perl.invoke(body, args, VOID);
    } catch (thrown) {
      const isBareJump = thrown instanceof LoopSignal && thrown.label === undefined;
      if (thrown instanceof PerlError) death = thrown;
      else if (!isBareJump && !(thrown instanceof SubtestSkipped)) {
        this.levels.pop();
        this.hasAbandonedSubtest = true;
        throw thrown;
      }
    }
    // A subtest that died still gets its result, since an `eval` may catch the error.
    const passed = this.endSubtest(name);
    if (death) throw death;
    return passed;
  }

  private endSubtest(name: string): boolean {
    const inner = this.level;
    if (inner.skipReason === undefined) {
      if (typeof inner.plan !== 'number') this.doneTesting(undefined);
      if (inner.results.length === 0) this.diag('No tests run!');
    }
    if (inner.results.length > 0) this.explainFailure();
    this.levels.pop();
    // Perl's own lets a late `skip_all` hide the failures before it.
    if (inner.skipReason !== undefined && inner.failed === 0) {
      this.skip(inner.skipReason);
      return true;
    }
    if (inner.results.length === 0) return this.ok(false, `No tests run for subtest "${name}"`);
    return this.ok(inner.failed === 0 && !inner.missesPlan, name);
  }

  /** The statement to blame: the running one, or a caller if a helper has raised `$Test::Builder::Level`. */
  caller(): { file: string; line: number; package: string } {
    const { perl } = this;
    let { file, at, frame } = perl;
    for (let up = int(perl.glob('Test::Builder::Level').scalar.value); up > 1 && frame; up--) {
      ({ file, at, parent: frame } = frame);
    }
    return { ...file.placeAt(at), package: file.packageAt(at) };
  }

  private todoReason(): string | undefined {
    const reason = this.perl.glob(`${this.caller().package}::TODO`).scalar.value;
    return truthy(reason) ? str(reason) : undefined;
  }

  private skipAll(reason: string): never {
    this.level.skipReason = reason;
    this.write(this.handles.output, `1..0 # SKIP${reason && ` ${reason}`}`);
    throw this.levels.length > 1 ? new SubtestSkipped() : new ExitSignal(Math.min(this.level.failed, MOST_FAILURES));
  }

  private writePlan(count: number): void {
    this.level.plan = count;
    this.write(this.handles.output, `1..${count}`);
  }

  private record(passed: boolean, counts: boolean, rest: string): void {
    this.hasFailed ||= !counts;
    this.write(this.handles.output, `${passed ? '' : 'not '}ok ${this.level.results.push(counts)}${rest}`);
  }

  private comment(handle: Value, text: string): void {
    this.write(handle, `# ${text.replace(/\n$/, '').replaceAll('\n', '\n# ')}`);
  }

  private write(handle: Value, lines: string): void {
    const indent = '    '.repeat(this.levels.length - 1);
    this.perl.io.write(handle, `${indent}${lines.replaceAll('\n', `\n${indent}`)}\n`);
  }

  private explainFailure(): void {
    const { plan, failed, missesPlan, results } = this.level;
    if (missesPlan) this.diag(`Looks like you planned ${counted(plan as number, 'test')} but ran ${results.length}.`);
    if (failed === 0) return;
    this.diag(`Looks like you failed ${counted(failed, 'test')} of ${results.length}${missesPlan ? ' run' : ''}.`);
  }

  /** Sets the exit status: the number of failures, or what shows that the script did not end as planned. */
  private end(): void {
    const { level } = this;
    const status = this.perl.glob('main::?').scalar;
    const [exit, count] = [int(status.value), level.results.length];
    if (this.hasBailedOut) return;
    if (this.hasAbandonedSubtest) {
      this.diag('A subtest was left before its end.');
      status.value = ABNORMAL_END;
      return;
    }
    if (level.skipReason !== undefined || (level.plan === undefined && count === 0)) return;
    if (level.plan === 'no_plan' && count > 0 && exit === 0) this.writePlan(count);
    if (level.plan === undefined) this.diag('Tests were run but no plan was declared and done_testing() was not seen.');
    if (exit !== 0) {
      const when = count === 0 ? 'before it could output anything' : `just after ${count}`;
      this.diag(`Looks like your test exited with ${exit} ${when}.`);
    } else if (count === 0) {
      this.diag('No tests run!');
      status.value = ABNORMAL_END;
    } else {
      if (level.plan !== undefined) this.explainFailure();
      const otherwise = level.plan === undefined ? MOST_FAILURES : level.missesPlan ? ABNORMAL_END : 0;
      status.value = Math.min(level.failed, MOST_FAILURES) || otherwise;
    }
  }
}
