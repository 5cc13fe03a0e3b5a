// Makes random programs of directives. Each line of code is a word that names its file and line.

export const HIDDEN = ['SYS0', 'SYS1', '_SYS2'];
const OBJECTS = ['OWN0', 'OWN1', 'OWN2', 'OWN3'];
export const HEADERS = ['one/h0.h', 'one/h1.h', 'two/h1.h', 'two/h2.h', 'h3.h'];
export const SOURCES = ['s0.c', 's1.c', 's2.c', 's3.c'];

const NUMBERS = ['0', '0', '1', '1', '2', '3', '7', '010', '0x1F', '1u', '0U', '2L', '5ull', '0b11', '63', '64'];
const RARE = [
  '0xffffffffffffffff',
  '9223372036854775807',
  "'a'",
  "'\\n'",
  "'\\377'",
  "'\\x41'",
  "'ab'",
  "L'a'",
  "u'a'",
];
const OPERATORS = '&& || && || && || + - * < > <= >= == != & | ^ << >>'.split(' ');
const TOOLS = [
  '#define CAT(a, b) a ## b',
  '#define XCAT(a, b) CAT(a, b)',
  '#define STR(x) #x',
  '#define XSTR(x) STR(x)',
  '#define SECOND(a, b, ...) b',
  '#define COUNT(...) THIRD(0, ## __VA_ARGS__, 1, 0)',
  '#define THIRD(a, b, c, ...) c',
  '#define OPT(a, ...) (a __VA_OPT__(+ __VA_ARGS__))',
  '#define APPLY(f, rest...) f(rest)',
  '#define OWNF(x) (x)',
];

export function randomProgram(random) {
  const chance = (oneIn) => random.below(oneIn) === 0;
  const name = () => random.pick(chance(3) ? HIDDEN : OBJECTS);
  const expression = (depth, inBody = false) => {
    if (depth === 0 || chance(5)) {
      if (!inBody && chance(3)) return random.pick([`defined ${name()}`, `defined(${name()})`, `!defined (${name()})`]);
      return chance(2) ? name() : random.pick(chance(8) ? RARE : NUMBERS);
    }
    const [inner, argument] = [() => expression(depth - 1, inBody), () => expression(depth - 1, true)];
    const binary = () => `${inner()} ${random.pick(OPERATORS)} ${inner()}`;
    return random.pick([
      ...[binary, binary, binary, binary, () => `(${binary()})`, () => `(${binary()})`],
      () => `${random.pick(['!', '-', '~', '+'])} ${inner()}`,
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `${inner()} ${random.pick(['/', '%'])} (${inner()} | 1)`,
      () => `OWNF(${argument()})`,
      () => `CAT(OWN, ${random.below(4)})`,
      () => `XCAT(, ${name()})`,
      () => `XCAT(OWN, SECOND(${argument()}, ${random.below(4)}))`,
      () => random.pick(['COUNT()', 'COUNT(x)', `OPT(${argument()})`, `OPT(1, ${argument()})`]),
      () => `APPLY(SECOND, 0, ${argument()})`,
      () => (inBody ? '1' : `__has_include(${random.pick(['<h2.h>', '"h3.h"', '<h3.h>', '"none.h"'])})`),
    ])();
  };
  const hash = () => random.pick(['#', '#', '#', '#', '  # ', '/* a\n */ #', '#/**/', '%:', '#\\\n']);
  const tail = () => random.pick(['', '', '', '', ' /* b\n#endif */', ' // c \\\n#else', ' \\\n']);
  const directive = (text) => hash() + text + tail();
  const test = (prefix) =>
    chance(3) ? `${prefix}${random.pick(['ifdef', 'ifndef'])} ${name()}` : `${prefix}if ${expression(3)}`;
  const include = (from) => {
    const base = random.pick(HEADERS.slice(from))?.replace(/.*\//, '');
    if (base === undefined || (from === 2 && base === 'h1.h')) return from === 2 ? 'include_next <h1.h>' : '';
    const isNear = base === 'h3.h';
    return `include ${random.pick(isNear ? ['"h3.h"'] : [`<${base}>`, `"${base}"`, `XSTR(${base})`])}`;
  };
  const block = (depth, from) =>
    Array.from({ length: 1 + random.below(4) }, () =>
      random.pick([
        ...Array(3).fill(() => {
          if (depth === 0) return '@';
          const branches = Array.from({ length: random.below(3) }, () => test('el'));
          const heads = [test(''), ...branches, ...(chance(2) ? ['else'] : [])];
          return `${heads.map((head) => `${directive(head)}\n@\n${block(depth - 1, from)}\n`).join('')}${directive('endif')}\n@`;
        }),
        () => directive(`define ${random.pick(OBJECTS)} ${expression(1, true)}`),
        () => directive(`define ${name()} ${random.pick(NUMBERS)}`),
        () => directive(`undef ${name()}`),
        () => directive(`define OWNF(x) ${random.pick(['(x + 1)', 'x * 2', `(x && ${name()})`])}`),
        () => directive(include(from)),
        () => directive(include(from)),
        () => directive(`pragma ${random.pick(['push', 'pop'])}_macro("${name()}")`),
        () => '#include <system.h>',
        () => random.pick(['"/*" \'"\' x # if', "it's /* open", '/*\n#if 0\n*/', 'x /*\n*/ #if 0', 'x \\\n#if 0']),
      ])(),
    ).join('\n');
  const header = (at) => {
    const body = `@\n${block(2, at + 1)}\n@`;
    // A header that includes itself ends only thanks to its guard.
    const again = `#include "${HEADERS[at].replace(/.*\//, '')}"`;
    return random.pick([
      body,
      `#pragma once\n${body}`,
      `#ifndef _GUARD${at}\n#define _GUARD${at}\n${again}\n${body}\n#endif`,
    ]);
  };
  const texts = [
    ...HEADERS.map((_, at) => header(at)),
    ...SOURCES.map(() => `${TOOLS.join('\n')}\n${block(3, 0)}\n${block(1, 0)}`),
  ];
  return Object.fromEntries(
    [...HEADERS, ...SOURCES].map((path, file) => {
      const lines = texts[file].split('\n').map((line, at) => (line === '@' ? `L_${file}_${at + 1}_` : line));
      return [path, `${chance(6) ? '\xef\xbb\xbf' : ''}${lines.join(chance(4) ? '\r\n' : '\n')}\n`];
    }),
  );
}
