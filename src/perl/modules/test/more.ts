// Test::More, Test::Simple, and the methods of Test::Builder that test libraries call.

import { Source } from '../../../diagnostics/source';
import type { Interpreter, NativeSub } from '../../interpreter';
import { compileRegex } from '../../regex/compile';
import type { Regex } from '../../regex/regex';
import { throwJump } from '../../runtime/control';
import { bool, int, isPlain, isReference, refName, str, truthy } from '../../runtime/convert';
import { stringsOf } from '../../runtime/data';
import { fail } from '../../runtime/errors';
import { localScalar } from '../../runtime/local';
import { moduleFile } from '../../runtime/package';
import { equalStrings } from '../../runtime/strings';
import { Code, PerlArray, PerlHash, RegexValue, SCALAR, type Value, VOID } from '../../runtime/values';
import { classOf, defineModule, requireModule, type Subs } from '../define';
import { type Builder, builderOf } from './builder';
import { firstDifference } from './deep';

const VERSION = '1.302190';

const quoted = (value: Value): string => (value === undefined ? 'undef' : `'${str(value)}'`);
const message = (parts: Value[]): string => parts.map((part) => str(part ?? 'undef')).join('');
const gotAndExpected = (got: string, expected: string): string => `         got: ${got}\n    expected: ${expected}`;

function areSame(a: Value, b: Value): boolean {
  return a === undefined || b === undefined ? a === b : equalStrings(a, b);
}

/** A `qr//`, or a string in the form `/pattern/flags`. */
function regexIn(pattern: Value): Regex | undefined {
  if (pattern instanceof RegexValue) return pattern.regex;
  const [, source, flags] = /^\/(.*)\/([msix]*)$/s.exec(str(pattern)) ?? [];
  return source === undefined ? undefined : compileRegex(source, flags);
}

/** Records a test, and explains it if it failed. */
function check(builder: Builder, passed: boolean, name: Value, explanation: () => string): number {
  if (!builder.ok(passed, name)) builder.diag(explanation());
  return Number(passed);
}

function comparisons(perl: Interpreter, builder: Builder): Subs {
  const matching =
    (wanted: boolean): NativeSub =>
    ([text, pattern, name]) => {
      const regex = regexIn(pattern);
      if (!regex)
        return check(builder, false, name, () => `    '${str(pattern)}' doesn't look much like a regex to me.`);
      const verb = (wanted ? "doesn't match" : 'matches').padStart(17);
      const explanation = (): string => `${' '.repeat(18)}${quoted(text)}\n${verb} '${str(pattern)}'`;
      return check(builder, (regex.exec(str(text), 0) !== null) === wanted, name, explanation);
    };
  const areAlike: NativeSub = ([got, expected]) => Number(!firstDifference(got, expected));
  const sorted = (items: Value): PerlArray => PerlArray.of(stringsOf(items).sort());
  return {
    ok: ([test, name]) => Number(builder.ok(truthy(test), name)),
    pass: ([name]) => Number(builder.ok(true, name)),
    fail: ([name]) => Number(builder.ok(false, name)),
    is: ([got, expected, name]) =>
      check(builder, areSame(got, expected), name, () => gotAndExpected(quoted(got), quoted(expected))),
    isnt: ([got, other, name]) =>
      check(builder, !areSame(got, other), name, () => gotAndExpected(quoted(got), 'anything else')),
    like: matching(true),
    unlike: matching(false),
    cmp_ok: ([got, written, expected, name]) => {
      const operator = str(written);
      const compare = perl.evaluate(new Source('cmp_ok', `sub { $_[0] ${operator} $_[1] }`)) as Value;
      return check(builder, truthy(perl.invokeScalar(compare, [got, expected])), name, () => {
        const show = operator === '==' || operator === '!=' ? (value: Value) => message([value]) : quoted;
        if (operator === '==' || operator === 'eq') return gotAndExpected(show(got), show(expected));
        if (operator === '!=' || operator === 'ne') return gotAndExpected(show(got), 'anything else');
        return `    ${quoted(got)}\n        ${operator}\n    ${quoted(expected)}`;
      });
    },
    is_deeply: ([got, expected, name]) => {
      const found = firstDifference(got, expected);
      if (!found) return Number(builder.ok(true, name));
      return check(builder, false, name, () => {
        if (!isReference(got) && !isReference(expected)) return gotAndExpected(found.got, found.expected);
        const sides = `${found.path('     $got')} = ${found.got}\n    ${found.path('$expected')} = ${found.expected}`;
        return `    Structures begin differing at:\n    ${sides}`;
      });
    },
    eq_array: areAlike,
    eq_hash: areAlike,
    eq_set: ([got, expected]) => Number(!firstDifference(sorted(got), sorted(expected))),
  };
}

function objectChecks(perl: Interpreter, builder: Builder): Subs {
  const isaOk = (thing: Value, type: string, thingName: Value): number => {
    const kind = !isReference(thing)
      ? 'The class (or class-like)'
      : thing.blessed
        ? 'An object of class'
        : 'A reference of type';
    const subject =
      thingName === undefined
        ? thing === undefined
          ? 'undef'
          : `${kind} '${refName(thing) || str(thing)}'`
        : quoted(thingName);
    const isObject = isReference(thing) && thing.blessed !== undefined;
    const holds = truthy(
      isObject
        ? (perl.callMethod(thing, 'isa', [type], SCALAR) as Value)
        : perl.invokeScalar('UNIVERSAL::isa', [thing, type]),
    );
    return check(
      builder,
      holds,
      `${subject} isa '${type}'`,
      () => `    ${subject.replace(/^An? /, 'The ')} isn't ${thing === undefined ? 'defined' : `a '${type}'`}`,
    );
  };
  /** Runs code in the caller's package, where a failure is that of a test. */
  const loads = (verb: string, what: Value, code: string, args: Value[]): number => {
    const source = new Source('(eval)', code);
    const error = perl.attempt(() =>
      perl.load(source, { package: perl.callerPackage() }).run(VOID, PerlArray.of(args)),
    );
    const explanation = (): string => `    Tried to ${verb} '${str(what)}'.\n    Error:  ${str(error?.value)}`;
    return check(builder, !error, `${verb} ${/^[\w:]+$/.test(str(what)) ? str(what) : quoted(what)};`, explanation);
  };
  const pathOf = (module: Value): string => str(module).replace(/^[\w:]+$/, (name) => moduleFile(name));
  return {
    can_ok: ([thing, ...methods]) => {
      const owner = classOf(thing);
      const lacking = methods.filter((method) => !truthy(perl.callMethod(thing, 'can', [method], SCALAR) as Value));
      const name = `${owner}->can(${methods.length === 1 ? quoted(methods[0]) : '...'})`;
      const explanation = (): string =>
        lacking.map((method) => `    ${owner}->can(${quoted(method)}) failed\n`).join('');
      return check(builder, methods.length > 0 && lacking.length === 0, name, explanation);
    },
    isa_ok: ([thing, type, name]) => isaOk(thing, str(type), name),
    new_ok: ([type, args, name]) => {
      let object: Value;
      const error = perl.attempt(() => {
        object = perl.callMethod(type, 'new', args instanceof PerlArray ? args.values() : [], SCALAR) as Value;
      });
      if (error) check(builder, false, `${str(type)}->new() died`, () => `    Error was:  ${str(error.value)}`);
      else isaOk(object, str(type), name);
      return object;
    },
    require_ok: ([module]) => loads('require', module, 'require $_[0]', [pathOf(module)]),
    use_ok: ([module, ...imports]) => {
      const call = imports.length === 1 && /^\d+(?:\.\d+)?$/.test(str(imports[0])) ? '$m->VERSION(shift @_); ' : '';
      return loads('use', module, `require(shift @_); my $m = shift @_; ${call}$m->import(@_)`, [
        pathOf(module),
        module,
        ...imports,
      ]);
    },
  };
}

function flow(builder: Builder): Subs {
  return {
    plan: ([kind, argument]) => {
      if (truthy(kind)) builder.plan(str(kind), argument);
      return 1;
    },
    done_testing: ([count]) => {
      builder.doneTesting(count === undefined ? undefined : int(count));
      return bool(builder.level.failed === 0);
    },
    subtest: ([name, body, ...args]) => {
      if (!(body instanceof Code)) fail("subtest()'s second argument must be a code ref");
      return Number(builder.subtest(str(name), body, args));
    },
    note: (parts) => {
      if (parts.length > 0) builder.note(message(parts));
      return 0;
    },
    diag: (parts) => {
      if (parts.length > 0) builder.diag(message(parts));
      return 0;
    },
    BAIL_OUT: ([reason]) => builder.bailOut(str(reason)),
  };
}

function explain(perl: Interpreter, values: Value[]): Value[] {
  requireModule(perl, 'Data::Dumper');
  const mark = perl.undo.length;
  for (const setting of ['Indent', 'Terse', 'Sortkeys'])
    localScalar(perl, perl.glob(`Data::Dumper::${setting}`)).value = 1;
  const texts = values.map((value) =>
    isReference(value) ? perl.invokeScalar('Data::Dumper::Dumper', [value]) : value,
  );
  perl.unwind(mark);
  return texts;
}

/** `use Test::More tests => 3, import => ['ok']`: the plan and the names to import come in one list. */
function importing(perl: Interpreter, builder: Builder): Subs {
  const theBuilder = perl.callMethod('Test::Builder', 'new', [], SCALAR);
  return {
    builder: () => theBuilder,
    import: ([module, ...args]) => {
      const listAt = args.indexOf('import');
      const names = listAt < 0 ? [] : stringsOf(args.splice(listAt, 2)[1]);
      if (args.length > 0) builder.plan(str(args[0]), args[1]);
      return perl.invoke('Exporter::import', [module, ...names], VOID);
    },
  };
}

export function installTestMore(perl: Interpreter): void {
  requireModule(perl, 'Test::Builder');
  const builder = builderOf(perl);
  const skipping =
    (label: string, skipOne: (reason: string) => void): NativeSub =>
    ([reason, count = 1]) => {
      for (let i = 0; i < int(count); i++) skipOne(str(reason));
      return throwJump('last', label);
    };
  defineModule(perl, 'Test::More', {
    version: VERSION,
    defaults: '*',
    variables: '$TODO',
    functions: {
      ...comparisons(perl, builder),
      ...objectChecks(perl, builder),
      ...flow(builder),
      skip: skipping('SKIP', (reason) => builder.skip(reason)),
      todo_skip: skipping('TODO', (reason) => builder.todoSkip(reason)),
      explain: (values) => explain(perl, values),
    },
    methods: importing(perl, builder),
    prototypes: {
      '$;$': 'ok',
      ';$': 'pass fail',
      '$$;$': 'is isnt like unlike isa_ok',
      '$$$;$': 'cmp_ok',
      '$@': 'can_ok',
      '$;@': 'use_ok',
      $: 'require_ok',
    },
  });
}

export function installTestSimple(perl: Interpreter): void {
  requireModule(perl, 'Test::Builder');
  const builder = builderOf(perl);
  defineModule(perl, 'Test::Simple', {
    version: VERSION,
    defaults: '*',
    functions: { ok: comparisons(perl, builder).ok },
    methods: importing(perl, builder),
    prototypes: { '$;$': 'ok' },
  });
}

export function installTestBuilder(perl: Interpreter): void {
  const builder = builderOf(perl);
  const theBuilder = perl.bless(new PerlHash(), 'Test::Builder');
  const { ok, is, isnt, like, unlike, cmp_ok } = comparisons(perl, builder);
  const functions: Subs = { ...flow(builder), ok, is_eq: is, isnt_eq: isnt, like, unlike, cmp_ok };
  const methods: Record<string, NativeSub> = {
    new: () => theBuilder,
    summary: () => builder.level.results.map(Number),
    is_passing: () => Number(builder.level.failed === 0),
    has_plan: () => builder.level.plan,
    expected_tests: () => int(builder.level.plan),
    current_test: ([, count]) =>
      count === undefined ? builder.level.results.length : perl.unsupported('setting current_test'),
    skip: ([, reason]) => void builder.skip(str(reason)),
    skip_all: ([, reason]) => void builder.plan('skip_all', reason),
  };
  for (const name of ['output', 'failure_output', 'todo_output'] as const) {
    methods[name] = ([, handle]) => {
      if (handle !== undefined && isPlain(handle)) perl.unsupported(`a file name as the ${name} of tests`);
      builder.handles[name] = handle ?? builder.handles[name];
      return builder.handles[name];
    };
  }
  // A method is called from a test function, whose caller is the one to blame.
  const level = perl.glob('Test::Builder::Level');
  for (const [name, run] of Object.entries(functions)) {
    methods[name] = ([, ...args], want) => {
      const mark = perl.undo.length;
      const deeper = int(level.scalar.value) + (name === 'subtest' ? 0 : 1);
      localScalar(perl, level).value = deeper;
      try {
        return run(args, want);
      } finally {
        perl.unwind(mark);
      }
    };
  }
  defineModule(perl, 'Test::Builder', { version: VERSION, methods });
}
