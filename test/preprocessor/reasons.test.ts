// Why a line is not compiled, and why a macro is as it is.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { unitOf } from './support';

const FILES = {
  'a.c': '#include "all.h"\n#if defined(OWN_FAST) || !defined(OWN_NO_ANY)\n#include "pack.h"\n#endif\n',
  'all.h':
    '#ifndef ALL_H\n#define ALL_H\n#include "config.h"\n#if defined(OWN_NO_A) && defined(OWN_NO_B)\n# define OWN_NO_ANY /* derived */\n#endif\n#endif\n',
  'config.h': '#ifndef OWN_NO_A\n#define OWN_NO_A\n#endif\n',
  'pack.h': '#include "inner.h"\n',
  'inner.h': 'int inner;\n',
};

const at = ({ file, line }) => `${file.replace('/tree/', '')}:${line}`;
/** Tests as indented text, down to the definitions behind them. */
const told = (tests, indent = '') =>
  tests.flatMap(({ directive, outcome, macros }) => [
    `${indent}${at(directive)} is ${outcome}`,
    ...macros.flatMap(({ name, state, events }) => [
      `${indent} ${name} is ${state}`,
      ...events.flatMap((event) => [
        `${indent}  ${at(event.directive)} ${event.verdict}`,
        ...told(event.tests, `${indent}   `),
      ]),
    ]),
  ]);

test('a skipped line leads back through a derived macro to its options', () => {
  const { verdict, passes } = unitOf(FILES, ['-DOWN_NO_B']).why('a.c', 3);
  assert.equal([verdict, passes.length], ['not-compiled', 1]);
  assert.equal(told(passes[0].tests), [
    'a.c:2 is false',
    ' OWN_FAST is undefined',
    ' OWN_NO_ANY is defined',
    '  all.h:5 compiled',
    '   all.h:4 is true',
    '    OWN_NO_A is defined',
    '     config.h:2 compiled',
    '      config.h:1 is true',
    '       OWN_NO_A is undefined',
    '    OWN_NO_B is defined',
    '     <command line>:1 compiled',
  ]);
});

test('an absent macro shows the #define that was skipped, and only the macro that decided', () => {
  const { state, events } = unitOf(FILES).macro('OWN_NO_ANY');
  assert.equal([state, events.length], ['undefined', 1]);
  const [{ action, directive, verdict, chain, tests }] = events;
  assert.equal(
    [action, directive.text, verdict, chain.map(at)],
    ['define', '# define OWN_NO_ANY', 'not-compiled', ['a.c:1']],
  );
  assert.equal(told(tests), ['all.h:4 is false', ' OWN_NO_B is undefined']);
});

test('a line has its chain of includes, also where one of them is skipped', () => {
  for (const [words, verdict] of [
    [[], 'compiled'],
    [['-DOWN_NO_B'], 'not-compiled'],
  ]) {
    const { passes } = unitOf(FILES, words).why('inner.h', 1);
    assert.equal(
      passes.map((pass) => [pass.verdict, pass.chain.map(at), at(pass.tests[0].directive)]),
      [[verdict, ['a.c:3', 'pack.h:1'], 'a.c:2']],
    );
  }
  assert.equal(unitOf({ 'a.c': '', 'b.h': 'x' }).why('b.h', 1), { verdict: 'not-compiled', unknown: [], passes: [] });
});

test('a branch is ruled out by the earlier one that was taken', () => {
  const unit = unitOf(
    '#define N M\n#define M 2\n#if N == 1\n#elif N == 2\n#else\n#if SYS\nx\n#endif\n#endif\n#undef M',
  );
  assert.equal(told(unit.why('a.c', 7).passes[0].tests), [
    'a.c:4 is true',
    ' N is defined',
    '  a.c:1 compiled',
    ' M is defined',
    '  a.c:2 compiled',
  ]);
  assert.equal(
    unit.macro('M').events.map(({ action }) => action),
    ['define', 'undef'],
  );
});

test('a macro has its body, or what that depends on', () => {
  const unit = unitOf('#define F(a, ...) a  +\\\n 1\n#if SYS\n#define N 1\n#define OWN\n#else\n#define N 2\n#endif');
  const brief = (name) => ({ ...unit.macro(name), events: unit.macro(name).events.map(({ verdict }) => verdict) });
  assert.equal(brief('F'), {
    name: 'F',
    state: 'defined',
    body: 'a + 1',
    parameters: ['a', '__VA_ARGS__'],
    unknown: [],
    events: ['compiled'],
  });
  assert.equal(brief('N'), { name: 'N', state: 'defined', unknown: ['SYS'], events: ['depends', 'depends'] });
  assert.equal(brief('OWN'), { name: 'OWN', state: 'depends', unknown: ['SYS'], events: ['depends'] });
  assert.equal(brief('SYS'), { name: 'SYS', state: 'depends', unknown: ['SYS'], events: [] });
  assert.equal(told(unit.why('a.c', 7).passes[0].tests), ['a.c:3 is depends', ' SYS is depends']);
});

test.run();
