// TAP::Harness and Test::Harness, with as much of TAP::Parser as a harness's own subclass sees.

import type { Interpreter, NativeSub } from '../../interpreter';
import { bool, int, str, truthy } from '../../runtime/convert';
import { stringsOf } from '../../runtime/data';
import { fail } from '../../runtime/errors';
import { localElement } from '../../runtime/local';
import { LIST, PerlArray, PerlHash, SCALAR, type Value, VOID } from '../../runtime/values';
import { classOf, defineModule, requireModule } from '../define';
import { hasFailed, type Outcome, resultOf, summary, testsRun, verdict, wasNotRun } from './report';
import { type Job, runJobs, work } from './running';
import { lineText, passes, type TapLine, TapReader } from './tap';

const VERSION = '3.44';
/** `color` and `rules` change nothing: there is no colour, and with rules the scripts run one at a time. */
const OPTIONS = 'verbosity lib switches merge timer jobs parser_class test_args failures color rules'.split(' ');

/** What stands behind the objects that Perl code is given. */
const lines = new WeakMap<object, TapLine>();
const readers = new WeakMap<object, TapReader>();
const aggregates = new WeakMap<object, readonly Outcome[]>();

function objectFor<T>(perl: Interpreter, className: string, store: WeakMap<object, T>, state: T): PerlHash {
  const object = perl.bless(new PerlHash(), className);
  store.set(object, state);
  return object;
}

/** Methods that each read the state behind their object. A list counts its items in scalar context. */
function readingMethods<T>(
  store: WeakMap<object, T>,
  reads: Record<string, (state: T) => Value | Value[]>,
): Record<string, NativeSub> {
  const method =
    (read: (state: T) => Value | Value[]): NativeSub =>
    ([self], want) => {
      const result = read(store.get(self as object) ?? fail('This object was not made by TAP::Harness'));
      return Array.isArray(result) && want !== LIST ? result.length : result;
    };
  return Object.fromEntries(Object.entries(reads).map(([name, read]) => [name, method(read)]));
}

export function installTapParser(perl: Interpreter): void {
  const create: NativeSub = ([like, options]) => {
    const given = options instanceof PerlHash ? options : new PerlHash();
    if (given.has('tap') || given.has('source') || given.has('exec'))
      perl.unsupported('TAP::Parser without TAP::Harness');
    const parser = objectFor(perl, classOf(like), readers, new TapReader());
    parser.set('callbacks', given.get('callbacks'));
    return parser;
  };
  const questions = readingMethods(readers, {
    failed: (tap) => [...tap.failed],
    tests_run: (tap) => tap.testsRun,
    tests_planned: (tap) => tap.plan?.number,
    parse_errors: (tap) => tap.parseErrors(),
  });
  defineModule(perl, 'TAP::Parser', { version: VERSION, methods: { ...questions, new: create } });
  const kinds = ['plan', 'test', 'comment', 'bailout', 'version', 'unknown'];
  const methods = readingMethods(lines, {
    ...Object.fromEntries(kinds.map((kind) => [`is_${kind}`, (line: TapLine) => bool(line.type === kind)])),
    type: (line) => line.type,
    raw: (line) => line.raw,
    as_string: lineText,
    is_ok: (line) => bool(passes(line)),
    is_actual_ok: (line) => bool(line.isOk ?? true),
    has_skip: (line) => bool(line.directive === 'SKIP'),
    has_todo: (line) => bool(line.directive === 'TODO'),
    number: (line) => line.number,
    tests_planned: (line) => line.number,
    description: (line) => line.description,
    explanation: (line) => line.explanation ?? '',
  });
  defineModule(perl, 'TAP::Parser::Result', { version: VERSION, methods });
}

class Harness {
  private readonly outcomes: Outcome[] = [];
  private readonly verbosity: number;
  private width = 0;

  constructor(
    private readonly perl: Interpreter,
    private readonly options: PerlHash,
  ) {
    this.verbosity = int(options.get('verbosity'));
  }

  /** A test is a file, or a file and the name to show. */
  run(tests: readonly Value[]): readonly Outcome[] {
    const { perl, options, outcomes } = this;
    const started = Date.now();
    const named = tests.map(stringsOf).map(([file, name = file]) => ({ file, name }));
    this.width = Math.max(0, ...named.map(({ name }) => name.length));
    const bailOut = (): string | undefined => outcomes.find(({ tap }) => tap.bailOut !== undefined)?.tap.bailOut;
    const mark = perl.undo.length;
    localElement(perl, perl.glob('ENV').hash, 'HARNESS_ACTIVE').value = 1;
    localElement(perl, perl.glob('ENV').hash, 'HARNESS_VERSION').value = VERSION;
    const jobs = named.map(({ file, name }) => this.jobFor(file, name));
    try {
      runJobs(perl, jobs, options.has('rules') ? 1 : int(options.get('jobs')), () => bailOut() === undefined);
    } finally {
      perl.unwind(mark);
    }
    if (this.verbosity > -3) this.print(summary(outcomes, Math.round((Date.now() - started) / 1000)));
    if (bailOut() !== undefined) fail(`FAILED--Further testing stopped${bailOut() ? `: ${bailOut()}` : '.'}\n`);
    return outcomes;
  }

  private jobFor(file: string, name: string): Job {
    const { perl, options, verbosity } = this;
    const parser = perl.callMethod(
      options.get('parser_class') ?? 'TAP::Parser',
      'new',
      [new PerlHash()],
      SCALAR,
    ) as PerlHash;
    const tap = readers.get(parser) ?? fail('The parser_class must inherit from TAP::Parser');
    const callbacks = parser.get('callbacks');
    const callBack = (event: string, argument: Value): void => {
      const callback = callbacks instanceof PerlHash ? callbacks.get(event) : undefined;
      if (callback !== undefined) perl.invoke(callback, [argument], VOID);
    };
    const timed = truthy(options.get('timer'));
    const heading = (): string =>
      `${timed ? `[${new Date().toTimeString().slice(0, 8)}] ` : ''}${`${name} `.padEnd(this.width + 3, '.')} `;
    let hasHeading = false;
    const read = (text: string): void => {
      const line = tap.read(text);
      const result = objectFor(perl, 'TAP::Parser::Result', lines, line);
      callBack(callbacks instanceof PerlHash && callbacks.has(line.type) ? line.type : 'ELSE', result);
      callBack('ALL', result);
      const isShown = verbosity > 0 || (!passes(line) && truthy(options.get('failures')));
      if (!isShown || (line.type === 'plan' && line.number === 0 && !hasHeading)) return;
      this.print(`${hasHeading ? '' : `${heading()}\n`}${lineText(line)}\n`);
      hasHeading = true;
    };
    let partial = '';
    const switches = stringsOf(options.get('switches')).flatMap((text) => text.split(/\s+(?=-)/));
    const folders = stringsOf(options.get('lib')).map((folder) => `-I${folder}`);
    return {
      argv: [...switches.filter(Boolean), ...folders, file, ...stringsOf(options.get('test_args'))],
      merges: truthy(options.get('merge')),
      output: (bytes) => {
        const complete = (partial + bytes).split('\n');
        partial = complete.pop() as string;
        for (const text of complete) read(text);
      },
      end: (ending, milliseconds) => {
        if (partial !== '') read(partial);
        callBack('EOF', parser);
        const outcome = { ...ending, name, tap };
        this.outcomes.push(outcome);
        const time = timed ? ` ${String(milliseconds).padStart(8)} ms` : '';
        if (verbosity > -2) this.print((hasHeading ? '' : heading()) + verdict(outcome, time));
      },
    };
  }

  private print(text: string): void {
    const { io } = this.perl;
    const output = this.perl.glob('STDOUT');
    io.write(output, text);
    io.attempt(() => output.io?.channel?.flush());
  }
}

export function installTapHarness(perl: Interpreter): void {
  requireModule(perl, 'TAP::Parser');
  const methods: Record<string, NativeSub> = {
    new: ([like, given]) => {
      const options = given instanceof PerlHash ? given : new PerlHash();
      const unknown = options.keys().find((name) => !OPTIONS.includes(name));
      if (unknown) perl.unsupported(`the option '${unknown}' of TAP::Harness`);
      return perl.bless(PerlHash.of(options.keys().map((name) => [name, options.get(name)])), classOf(like));
    },
    runtests: ([self, ...tests]) =>
      objectFor(perl, 'TAP::Parser::Aggregator', aggregates, new Harness(perl, self as PerlHash).run(tests)),
    _work: (args) => void work(perl, args.map(str)),
  };
  defineModule(perl, 'TAP::Harness', { version: VERSION, methods });
  const errors = (outcomes: readonly Outcome[]): number => Number(resultOf(outcomes) === 'FAIL');
  const questions = readingMethods(aggregates, {
    has_errors: errors,
    has_problems: (outcomes) => errors(outcomes) || Number(outcomes.some(wasNotRun)),
    all_passed: (outcomes) => bool(resultOf(outcomes) === 'PASS' && !outcomes.some(wasNotRun)),
    get_status: resultOf,
    total: testsRun,
  });
  defineModule(perl, 'TAP::Parser::Aggregator', { version: VERSION, methods: questions });
}

export function installTestHarness(perl: Interpreter): void {
  requireModule(perl, 'TAP::Parser');
  const setting = (name: string): Value => perl.glob(`Test::Harness::${name}`).scalar.value;
  perl.glob('Test::Harness::switches').scalar.value ??= '-w';
  perl.glob('Test::Harness::verbose').scalar.value ??= perl.glob('ENV').hash.get('HARNESS_VERBOSE');
  const runtests: NativeSub = (tests) => {
    const options = PerlHash.of([
      ['verbosity', Number(truthy(setting('verbose')))],
      ['switches', setting('switches')],
      ['lib', PerlArray.of(perl.glob('INC').array.values())],
    ]);
    const outcomes = new Harness(perl, options).run(tests);
    if (resultOf(outcomes) !== 'FAIL') return 1;
    const failedTests = outcomes.reduce((sum, { tap }) => sum + tap.failed.length, 0);
    const programs = `${outcomes.filter(hasFailed).length}/${outcomes.length}`;
    return fail(`Failed ${programs} test programs. ${failedTests}/${testsRun(outcomes)} subtests failed.\n`);
  };
  defineModule(perl, 'Test::Harness', {
    version: VERSION,
    functions: { runtests },
    variables: '$verbose $switches',
    defaults: 'runtests',
  });
}
