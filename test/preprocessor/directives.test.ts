// Which lines are compiled, with a compiler and without, and what is refused.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BARE_SYSTEM, compilationOf, preprocessorOf, signs, unitOf } from './support';

const known = { system: BARE_SYSTEM };
const judge = (condition, before = '', words = [], more = {}) => {
  const text = `${before}\n#if ${condition}\nx\n#endif\n`;
  const { verdict, unknown } = unitOf(text, words, more).line('a.c', text.split('\n').length - 2);
  return verdict === 'depends' ? unknown.join() : verdict === 'compiled';
};

test('the lines of a conditional count as outside its groups', () => {
  assert.is(signs(unitOf('#if 0\na\n#elif \\\n 1\nb\n#elifdef X\nc\n#else /*\n*/\nd\n#endif')), '+-++++-++-+');
  assert.is(signs(unitOf('#if 0\n#if 1\na\n#endif\n\n\\\n#endif\n')), '+----++');
  assert.is(signs(unitOf('')), '');
});

test('a file reads the same however an editor saved it', () => {
  const text = '#ifdef OWN_A\na \\\nb\n#else\nc\n#endif\n';
  const saved = [`\xef\xbb\xbf${text}`, text.replaceAll('\n', '\r\n'), text.replaceAll('\n', '\r'), text.trimEnd()];
  for (const each of [...saved, text.replaceAll('\n', ' \n')]) assert.is(signs(unitOf(each)), '+--+++');
});

test('a directive in a literal is none', () => {
  assert.is(
    signs(unitOf('s = R"x(\n#if 0\n)"\n)x";\nn = 1\'0; /*\n#if 0 */\n#include <a/*b.h>\nz', [], { language: 'c++' })),
    '++++++++',
  );
  assert.is(signs(unitOf("# don't move\n#ifdef OWN\nret\n#endif", [], { language: 'assembler' })), '++-+');
});

test('arithmetic is that of intmax_t and uintmax_t', () => {
  const truths = [
    '-1 > 0u',
    '~0u == 18446744073709551615',
    '-7 / 2 == -3',
    '(1 ? -1 : 0u) > 0',
    '-1 >> 70 == -1',
    "'\\377' < 0",
  ];
  for (const text of [...truths, '1 || 1 / 0', '!true', "'ab' == 0x6162", '(0, 1)'])
    assert.is(judge(text, '', [], known), true, text);
  assert.is(judge("'\\377' < 0", '#define __CHAR_UNSIGNED__ 1', [], known), false);
  assert.is(judge('true and not false', '', [], { language: 'c++', ...known }), true);
  assert.is(judge("'A' == 65"), "'A'");
});

test('options act in their order', () => {
  assert.is(
    judge('A == 1 && B == 3 && F(2) == 4 && !defined OWN', '', [
      '-DA',
      '-DB=2',
      '-DB=3',
      '-DF(x)=x*2',
      '-DOWN',
      '-UOWN',
    ]),
    true,
  );
  assert.is(judge('B', '', ['-DA=\\', '-DB=1\n#undef B']), true);
  const files = {
    'a.c': '#include "h.h"\n#include <h.h>\n',
    'pre.h': '#if A\nx\n#endif',
    'q/h.h': '',
    'i/h.h': '',
    's/h.h': '',
  };
  const read = (...words) =>
    unitOf(files, words)
      .files()
      .map((path) => path.slice(6));
  assert.equal(read('-isystem:s', '-Ii', '-iquote:q'), ['a.c', 'q/h.h', 'i/h.h']);
  assert.equal(read('-Is', '-Ii', '-isystem:s'), ['a.c', 'i/h.h']);
  assert.is(signs(unitOf(files, ['-include:pre.h', '-DA=0']), 'pre.h'), '+-+');
});

test('without a compiler, only what is foreseen is undefined', () => {
  assert.is(judge('defined OWN_A'), false);
  assert.is(judge('defined AF_UNIX || _WIN32'), 'AF_UNIX,_WIN32');
  assert.is(judge('defined AF_UNIX', '', [], known), false);
  assert.is(judge('OWN_A && SYS(1, 2) > 3'), false);
  assert.is(judge('SYS || 2'), true);
  assert.is(judge('(1 ? -1 : SYS) < 0'), 'SYS');
  assert.is(judge('CAT(OWN_, SYS)', '#define PASTE(a, b) a ## b\n#define CAT(a, b) PASTE(a, b)'), 'SYS');
  assert.is(judge('__has_include(<linux/x.h>)'), '__has_include(<linux/x.h>)');
  assert.is(judge('__has_include("a.c") && defined __LINE__'), true);
});

test('a macro that is set under an unknown condition names the root', () => {
  const derived = '#ifdef SYS\n#define OWN_A 1\n#endif\n#if OWN_A\n#define OWN_B\n#endif';
  assert.is(judge('defined OWN_B', derived), 'SYS');
  assert.is(judge('defined OWN_B && !OWN_A', derived), false);
  const either = '#ifdef SYS\n#define N 32\n#else\n#define N 64\n#endif';
  assert.equal(
    ['N >= 32', 'N == 64', 'N == 16'].map((text) => judge(text, either)),
    [true, 'SYS', false],
  );
});

test('a header that cannot be read may change the macros of the system', () => {
  const after = (before, condition) => judge(condition, `${before}\n#include <unread.h>`, [], known);
  assert.is(after('', 'defined EINTR'), 'EINTR');
  assert.is(after('#undef EINTR', 'defined EINTR'), 'EINTR');
  assert.is(after('#define _POSIX_C_SOURCE 2', '_POSIX_C_SOURCE > 2'), '_POSIX_C_SOURCE');
  assert.is(after('#ifndef PATH_MAX\n#define PATH_MAX 9\n#endif', 'PATH_MAX > 9'), 'PATH_MAX');
  assert.is(after('#undef SIZE\n#define SIZE 9\n#undef OWN', 'SIZE == 9 && !defined OWN'), true);
  assert.is(after('#if __has_include_new(x)\n#define E\n#endif', 'defined E'), 'E');
  // The same test may come out differently on the two sides of it.
  assert.is(signs(unitOf('#ifndef E\n#include <unread.h>\n#ifdef E\nx\n#endif\n#endif')), '+????+');
  assert.equal(
    unitOf('\n#include <unread.h>')
      .unread()
      .map(({ line, verdict }) => [line, verdict]),
    [[2, 'compiled']],
  );
});

test('a header that is included perhaps, and then surely, is read surely', () => {
  for (const header of ['#ifndef _H\n#define _H\n#define OWN 1\n#endif', '#pragma once\n\n#define OWN 1\n\n']) {
    const unit = unitOf({
      'a.c': '#ifdef SYS\n#include "h.h"\n#endif\n#include "h.h"\n#if !OWN\nx\n#endif',
      'h.h': header,
    });
    assert.equal([signs(unit), signs(unit, 'h.h')], ['+?+++-+', '++++']);
  }
});

test('a header of the system that we do not follow counts as unread', () => {
  const files = { 'a.c': '#include <s.h>\n#if __has_include(<s.h>) && S\nx\n#endif', 's/s.h': '_Pragma("once")' };
  assert.is(signs(unitOf(files, [], { system: { ...BARE_SYSTEM, folders: ['/tree/s'] } })), '++?+');
  assert.throws(() => unitOf(files, ['-Is']), /does not read a _Pragma/);
});

test('a header that only supplies a macro has no include guard', () => {
  assert.is(signs(unitOf({ 'a.c': '#include "h.h"', 'h.h': '#ifndef WIN32\n#define WIN32\n#endif' }), 'h.h'), '+?+');
});

test('a line is compiled if any inclusion keeps it', () => {
  const files = { 'h.h': '#if N == 1\na\n#elif N == 2\nb\n#else\nc\n#endif', 'other.h': 'x' };
  const twice = (how) =>
    unitOf({ ...files, 'a.c': `#define N 1\n#${how} "h.h"\n#undef N\n#define N 2\n#${how} "h.h"` });
  assert.equal([signs(twice('include'), 'h.h'), signs(twice('import'), 'h.h')], ['+++++-+', '+++-+-+']);
  assert.is(signs(twice('include'), 'other.h'), '-');
});

test('a computed include follows each definition', () => {
  const source = '#ifdef SYS\n#define H "x.h"\n#else\n#define H <y.h>\n#endif\n#include H\n#include SYS_HEADER';
  const unit = unitOf({ 'a.c': source, 'x.h': 'x', 'i/y.h': 'y' }, ['-Ii']);
  assert.equal([signs(unit, 'x.h'), signs(unit, 'i/y.h'), unit.unread().length], ['?', '?', 1]);
});

test('units share their headers without sharing their macros', () => {
  const preprocessor = preprocessorOf({ 'a.c': '#include "h.h"', 'h.h': '#ifdef OWN\n#define B 2\n#endif' });
  const [on, off] = [['-DOWN'], []].map((words) => preprocessor.read(compilationOf(words, known)));
  assert.equal([signs(on, 'h.h'), signs(off, 'h.h')], ['+++', '+-+']);
  assert.equal([on.macro('B').body, off.macro('B').state, on.macro('B').body], ['2', 'undefined', '2']);
});

test('#error is reported, and the reading goes on', () => {
  const unit = unitOf("#if 0\n#error no\n#elif SYS\n#error can't\n#endif\nx");
  assert.equal(unit.errors(), [
    { file: '/tree/a.c', line: 4, text: "#error can't", verdict: 'depends', unknown: ['SYS'] },
  ]);
  assert.is(signs(unit), '+-+?++');
});

test('conditions that would grow exponentially stay open', () => {
  const each = (text) => Array.from({ length: 60 }, (_, at) => text.replaceAll('@', at)).join('\n');
  const parts = [
    '#if A@\n#define OWN_A@',
    '#if B@\n#define OWN_B@',
    '#if defined OWN_A@ && defined OWN_B@\n#define OWN',
  ];
  assert.is(judge('defined OWN', parts.map((part) => each(`${part}\n#endif`)).join('\n')).split(',').length, 120);
});

test('damaged input is refused with its file and line', () => {
  const doubling = Array.from({ length: 30 }, (_, at) => `#define M${at} M${at + 1} + M${at + 1}\n`).join('');
  for (const [text, expected] of [
    ['\n#if 1\n', 'a.c:2: this #if has no #endif'],
    ['\n\n#endif', 'a.c:3: this #endif has no #if'],
    ['#if 0\n#else\n#elif 1\n#endif', 'a.c:3: this #elif comes after #else'],
    ['a \\\nb /* c', 'a.c:2: this comment never ends'],
    ['#if 1 +\n#endif', 'a.c:1: this #if is not valid: a value is missing at the end'],
    ['#if 1 / 0\n#endif', 'a.c:1: this #if is not valid: it divides by zero'],
    ['#if OWN(1)\n#endif', 'a.c:1: this #if is not valid: OWN is called, and is not a macro with parameters'],
    ['#define F(a) a\n#if F(1, 2)\n#endif', 'a.c:2: this #if is not valid: F takes 1 arguments, and is given 2'],
    ['#define F(a, 1) a\n#if F(1, 2)\n#endif', "a.c:1: this macro's parameters are malformed"],
    ['#inclde "x"', 'a.c:1: this is not a valid directive'],
    ['#include 5', "a.c:1: this #include is not valid: '5' is not the name of a header"],
    ['#define H <ARCH/x.h>\n#include H', 'a.c:2: which file this includes depends on ARCH, which is not known'],
    ['x\n??=if 0', 'a.c:2: unigen does not read a trigraph'],
    [`${doubling}#if M0\n#endif`, 'a.c:31: the macros here expand to too much text'],
    [`#if ${'('.repeat(9999)}\n#endif`, 'a.c:1: the expression is nested too deeply'],
    ['\n#include "b.h"', 'a.c:2: includes are nested more than 200 deep, so they go round in a circle (b.h:1)'],
  ]) {
    const at = ({ file, line }) => `${file.slice(6)}:${line}`;
    const said = ({ diagnostics: [{ place, message, notes }] }) =>
      `${at(place)}: ${message}${notes ? ` (${notes.map((note) => at(note.place))})` : ''}`;
    assert.throws(
      () => unitOf({ 'a.c': text, 'b.h': '#include "a.c"' }),
      (error) => assert.is(said(error), expected) ?? true,
    );
  }
  assert.throws(() => unitOf('x\n').line('a.c', 2), /a.c has no line 2: its last is 1/);
  assert.is(signs(unitOf('#if 0\n#bogus\n#if 1 +\n#endif\n#endif')), '+---+');
});

test.run();
