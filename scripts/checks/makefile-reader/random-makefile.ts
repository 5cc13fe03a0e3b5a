// Writes random Makefiles from the constructs that people use, with the odd spacing and mistakes that they make too.

import type { Random } from '../../../bench/random';

export interface MakeCase {
  /** The Makefile and the files around it. */
  readonly files: Readonly<Record<string, string>>;
  readonly env: Readonly<Record<string, string>>;
}

/** A variable refers only to those after it, or most files would be refused for a loop. */
export const VARIABLE_NAMES = ['A', 'B', 'C', 'D', 'E'];
const OTHER_NAMES = ['CC', 'LD', 'RM', 'CPP', 'CXX', 'CURDIR', 'MAKE', 'DESTDIR', 'COMPILE.c', 'none', 'a b'];
const AUTOMATIC = ['$@', '$<', '$^', '$+', '$|', '$*', '$?', '$(@D)', '$(@F)', '$(<D)', '$(^F)', '$(*F)', '${@}'];
const WORDS = ['a', 'b', 'aa', 'x.c', 'y.c', 'd/z.h', './a', 'd/', '.o', '../u', '1', '2', '%.c', '%', 'E', 'é', 'à'];
const PUNCTUATION = [
  ' ',
  '  ',
  '\t',
  ',',
  '=',
  ':',
  ';',
  '$$',
  '$$E',
  '\\#',
  "'q r'",
  '"s"',
  '\\',
  '(p)',
  '-',
  '@',
  ' \\\n  ',
  '\\\n\t',
];
const ARITIES = Object.entries({
  ...{ subst: 3, patsubst: 3, strip: 1, findstring: 2, filter: 2, 'filter-out': 2, sort: 1, words: 1, firstword: 1 },
  ...{ lastword: 1, dir: 1, notdir: 1, suffix: 1, basename: 1, addsuffix: 2, addprefix: 2, join: 2, abspath: 1 },
  ...{ if: 3, or: 2, and: 2 },
});
/** An output needs only those after it. */
const OUTPUTS = ['all', 'one', 'd/two.o', 'x.o', 'three.txt', 'y.o', 'gen.c'];
const SOURCES = ['x.c', 'y.c', 'd/two.c', 'three.in', 'gen.y', 'h.h'];
const PATTERN_RULES = [
  '%.o: %.c',
  '%.o: %.c h.h',
  'd/%.o: d/%.c',
  't%.o: t%.c | h.h',
  '%.txt: %.in',
  '%.txt: %.mid',
  '%.mid: %.in',
  '%.c: %.y',
  '.c.o:',
  '.in.txt:',
  '%: %.c',
];
const SPECIAL_LINES = [
  '.PHONY: one',
  '.PHONY: x.o all',
  '.SUFFIXES:',
  '.SUFFIXES: .in .txt',
  '.ONESHELL:',
  '.IGNORE: one',
  '.DEFAULT_GOAL := one',
  '.SECONDARY:',
  '.SILENT:',
  '-include none.mk',
  '# note \\\n\tmore',
  '',
  '$(none)',
];
const HARD_LINES = [
  'vpath %.c d',
  'VPATH = d',
  '.SECONDEXPANSION:',
  '.POSIX:',
  'export',
  'A != echo a',
  'B := $(shell echo b)',
  'C = $(wildcard *.c)',
  'one: A = own',
  'all: export B = down',
  '%.o: C += more',
  'one: *.c',
  'one x.o &: h.h',
  'stray',
  'endif',
  'include none.mk',
  '$(error stop)',
  'ifeq ($(shell echo a),a)\nD = yes\nendif',
  '\tstray',
];

class MakefileWriter {
  readonly included: Record<string, string> = {};

  constructor(private readonly random: Random) {}

  statements(count: number, depth: number): string {
    return this.several(count, () => `${this.statement(depth)}\n`).join('');
  }

  rule(index: number): string {
    const { random } = this;
    const output = OUTPUTS[index];
    const need = (): string =>
      (this.oneIn(12) ? './' : '') +
      random.pick([...OUTPUTS.slice(index + 1), ...OUTPUTS.slice(index + 1), ...SOURCES]);
    const needs = (): string => this.several(3, need).join(random.pick([' ', '  ', ' \\\n\t']));
    let head = `${output}${random.pick([':', ':', ' :', ': '])} ${needs()}`;
    if (this.oneIn(8)) head = `$(firstword ${output} b): $(strip ${needs()})`;
    else if (this.oneIn(300)) head = `${output}:: ${needs()}`;
    else if (output.endsWith('.o') && this.oneIn(4)) head = `${output}: %.o: %.c h.h`;
    if (this.oneIn(5)) head += ` | ${needs()}`;
    if (this.oneIn(8)) head += ` ; ${this.command()}`;
    else if (this.oneIn(10)) head += ' # note; more';
    return this.oneIn(4) ? head : head + this.recipe();
  }

  private oneIn(count: number): boolean {
    return this.random.below(count) === 0;
  }

  private several<Item>(most: number, make: () => Item): Item[] {
    return Array.from({ length: 1 + this.random.below(most) }, make);
  }

  private name(from: number): string {
    const names = VARIABLE_NAMES.slice(this.oneIn(60) ? 0 : from);
    return this.random.pick(names.length === 0 || this.oneIn(8) ? OTHER_NAMES : names);
  }

  private text(from: number, depth: number = 2): string {
    return this.several(4, () => this.piece(from, depth)).join(this.oneIn(3) ? '' : ' ');
  }

  private piece(from: number, depth: number): string {
    const { random } = this;
    const kind = random.below(depth > 0 ? 14 : 10);
    if (kind < 5) return random.pick(WORDS);
    if (kind < 6) return random.pick(PUNCTUATION);
    if (kind < 7) return random.pick([...AUTOMATIC, '$(1)', '$2', '$(i)']);
    if (kind < 10)
      return random
        .pick(['$(N)', '$(N)', '${N}', '$(N:.c=.o)', '$(N:%.c=d/%)', '$(N:a=)'])
        .replace('N', this.name(from));
    const text = (): string => this.text(from, depth - 1);
    const word = (): string => (this.oneIn(3) ? text() : random.pick([...WORDS, '']));
    const number = (): string => random.pick(['1', '2', '3', ' 2 ']);
    if (kind < 11) {
      return random.pick([
        () => `$(foreach i,${text()},${text()}$i)`,
        () => `$(call ${this.name(from)},${this.several(2, text).join(',')})`,
        () => `$(${random.pick(['value', 'origin', 'flavor'])} ${this.name(from)})`,
        () => `$(word ${number()},${text()})`,
        () => `$(wordlist ${number()},${number()},${text()})`,
        () => `$($(firstword ${this.name(from)}))`,
      ])();
    }
    const [name, arity] = random.pick(ARITIES);
    const call = `${name} ${[...Array.from({ length: arity - 1 }, word), text()].join(',')}`;
    return this.oneIn(8) ? `\${${call}}` : `$(${call})`;
  }

  private command(): string {
    const prefix = this.random.pick(['', '', '', '@', '-', '@-', ' + ', '$(E)']);
    const end = this.random.pick(['', '', '', '', ' # note', ' $$A $${B}', " 'a \\\n\tb'"]);
    return `${prefix}${this.oneIn(12) ? 'fail' : 'run'} ${this.random.pick(AUTOMATIC)} ${this.text(0)} .${end}`;
  }

  private recipe(): string {
    const line = (): string => {
      if (this.oneIn(12)) return `\n${this.condition()}\n\t${this.command()}\nendif`;
      return this.oneIn(12)
        ? this.random.pick(['\n', '\n# note', '\n\t', '\n\t$(A)', '\n\t-$(B)'])
        : `\n\t${this.command()}`;
    };
    return this.several(3, line).join('');
  }

  private condition(): string {
    const { random } = this;
    const side = (): string =>
      random.pick(['', 'a', ' a', 'a ', `$(${this.name(0)})`, `$(${this.name(0)})`, '$(subst b,a,b)']);
    return random.pick([
      () => `${random.pick(['ifdef', 'ifndef'])} ${random.pick(VARIABLE_NAMES)}`,
      () => `${random.pick(['ifeq', 'ifneq'])} (${side()},${side()})`,
      () => `${random.pick(['ifeq', ' ifneq'])} "${side()}" '${side()}' # note`,
    ])();
  }

  private assignment(): string {
    const { random } = this;
    const index = random.below(VARIABLE_NAMES.length);
    const name = this.oneIn(12) ? random.pick(['LD', 'CXX', 'DESTDIR']) : VARIABLE_NAMES[index];
    const from = VARIABLE_NAMES.includes(name) ? index + 1 : VARIABLE_NAMES.length;
    const modifier = random.pick(['', '', '', '', '', '', '', 'export ', 'override ']);
    const operator = random.pick(['=', '=', ':=', '::=', '+=', '+=', '?=', '?=']);
    const space = (): string => random.pick(['', ' ', ' ', '\t ']);
    if (this.oneIn(10)) {
      return `${modifier}define ${name}${this.oneIn(2) ? ` ${operator}` : ''}\n${this.several(2, () => `${random.pick(['', '\t', '@'])}run ${this.text(from)} .\n`).join('')}endef`;
    }
    if (this.oneIn(15)) return `$(foreach i,a b,$(eval ${name} ${operator} $i $$i))`;
    const value = this.oneIn(8) ? '' : `${this.text(from)}${random.pick([' ', 'a', 'a', ' # note'])}`;
    return `${modifier}${name}${space()}${operator}${space()}${value}`;
  }

  private statement(depth: number): string {
    const { random } = this;
    const kind = random.below(40);
    if (kind < 20) return this.assignment();
    if (kind < 21) return `all: twice\ntwice:: ${random.pick(['', 'h.h', 'x.o'])}${this.recipe()}`;
    if (kind < 26) return this.rule(random.below(OUTPUTS.length));
    if (kind < 30) return random.pick(PATTERN_RULES) + (this.oneIn(8) ? '' : this.recipe());
    if (kind < 33) return random.pick(SPECIAL_LINES);
    if (kind < 34) return `${random.pick(['export', 'unexport', 'undefine'])} ${random.pick(VARIABLE_NAMES)}`;
    if (kind < 35 || depth === 0) return this.oneIn(2) ? random.pick(HARD_LINES) : this.assignment();
    const body = (): string => this.statements(2, depth - 1);
    if (kind < 39) {
      const other = random.pick([
        () => '',
        () => `else\n${body()}`,
        () => `else ${this.condition().trim()}\n${body()}else\n${body()}`,
      ]);
      return `${this.condition()}\n${body()}${other()}endif`;
    }
    const text = body();
    const name = `part${Object.keys(this.included).length}.mk`;
    this.included[name] = text;
    return `${random.pick(['include', '-include', 'sinclude'])} ${name}`;
  }
}

export function randomCase(random: Random): MakeCase {
  const writer = new MakefileWriter(random);
  const start = random.below(8) === 0 ? '' : '.SUFFIXES:\n';
  const rules = OUTPUTS.map((output, index) =>
    random.below(4) === 0 && index > 0 ? `${output}:` : writer.rule(index),
  );
  const text = `${start}all:\n${writer.statements(6, 2)}${rules.join('\n')}\n${writer.statements(4, 2)}`;
  const values = ['env', '', 'e.c  f', '@', '$(none)x'];
  const env = [...VARIABLE_NAMES, 'LD', 'DESTDIR'].flatMap((name) =>
    random.below(4) === 0 ? [[name, random.pick(values)]] : [],
  );
  return {
    files: { ...Object.fromEntries(SOURCES.map((name) => [name, ''])), ...writer.included, Makefile: text },
    env: Object.fromEntries(env),
  };
}
