// The token view of a file, and where its functions are.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findFunctions, tokensOf } from '../../src/preprocessor/index';
import { unitOf } from './support';

const texts = (text, language = 'c') => tokensOf('a.c', text, language).map((token) => token.text);
const functions = (text, language = 'c') =>
  findFunctions('a.c', text, language).map(({ name, first, last }) => `${name} ${first}-${last}`);

test('comments and layout are no change', () => {
  assert.equal(texts('#  define A\\\n  1 // one\r\nin\\\nt/**/f ( x ) {\n\n}'), texts('#define A 1\nint f(x) {}\n'));
  assert.equal(
    tokensOf('a.c', 'a /*\n*/ b \\\n c', 'c').map(({ line }) => line),
    [1, 2, 3],
  );
});

test('white space that has a meaning is a change', () => {
  for (const [first, second, language] of [
    ['#define f(x) x', '#define f (x) x'],
    ['#define A\nint b;', '#define A int b;'],
    ['a + +b', 'a ++b'],
    ['"a b"', '"a  b"'],
    ['"/* a */"', '"/* b */"'],
    ['#include <a//b.h>', '#include <a//c.h>'],
    ['ret\nnop', 'ret nop', 'assembler'],
  ]) {
    assert.not.equal(texts(first, language), texts(second, language), first);
  }
});

test('a header is seen without what its configuration rules out', () => {
  const header = '#ifndef H\n#define H\nstruct s {\n#ifdef OWN\nint a;\n#endif\n#if SYS\nint b;\n#endif\n};\n#endif';
  const seen = (words) =>
    unitOf(header, words)
      .tokens('a.c')
      .map(({ text }) => text)
      .join(' ');
  assert.is(seen([]), '# define H \n struct s { # if SYS \n int b ; # endif \n } ;');
  assert.is(seen(['-DOWN', '-DSYS=0']), '# define H \n struct s { int a ; } ;');
});

test('functions are found, and data is not', () => {
  const text = `static const struct t table[] = {
      { F(1) } };
    struct __attribute__((packed)) s { int (*call)(void); };
    IMPLEMENT_THINGS(X, Y)
    static STACK_OF(X) *
    first(int (*call)(void))
    { if (a) { puts("}"); } }
    BEGIN_TABLE(T) = { 1 } END_TABLE(T) BEGIN_ROWS(R) { 1 }, END_ROWS(R)
    DEFINE_ONCE(start, 2)
    {
    }
    int (*second(void))(int) { }
    int third(a, b) int a; char *b;
    { }
    #define BODY(x) int x(void) {
    extern "C" {
    __attribute__((cold)) void fourth(void) __attribute__((unused)) { }
    }`;
  assert.equal(functions(text), [
    'first 5-7',
    'DEFINE_ONCE(start, 2) 9-11',
    'second 12-12',
    'third 13-14',
    'fourth 17-17',
  ]);
  assert.equal(functions('namespace n {\nA::A(int x) : y(x) {\n}\nA::~A() {}\n}', 'c++'), ['A::A 2-3', 'A::~A 4-4']);
});

test('the branches of an #if may have unpaired braces', () => {
  const next = 'int next(void)\n{\n}\n';
  for (const [text, expected] of [
    ['#if A\nint f(int a) {\n#else\nint f(void) {\n#endif\n}\n', 'f 2-6'],
    ['int f(void) {\n#if A\n if (a) {\n#else\n if (b) {\n#endif\n }\n}\n', 'f 1-8'],
    ['int f(void) {\n#ifdef A\n {\n#endif\n#ifndef A\n#else\n }\n#endif\n}\n', 'f 1-9'],
    ['int f(void) {\n#if 0\n {\n#endif\n}\n', 'f 1-5'],
    ['int f(void) {\n#if A\n {\n#endif\n#if !A\n {\n#endif\n }\n}\n', 'f 1-9'],
    ['int f(void) {\n#if A\n}\n#else\n}\n#endif\n', 'f 1-5'],
  ]) {
    const lines = text.split('\n').length;
    assert.equal(functions(text + next), [expected, `next ${lines}-${lines + 2}`]);
  }
  assert.equal(functions('#if A\nint f(void) { }\n#else\nint f(void) { }\n#endif'), ['f 2-2', 'f 4-4']);
});

test.run();
