// Build files: what counts as a difference, and what does not.

import { join } from 'node:path';
import { applyPatch } from 'diff';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diff } from '../../src';
import { palette } from '../../src/diagnostics/palette';
import { unifiedPatch } from '../../src/diff/patch';
import { comparisonText } from '../../src/diff/render/text';
import { wordDifference } from '../../src/diff/words';
import { readConfigdata } from '../../src/pipeline/configdata';
import { replaceFolder } from '../../src/text/folders';
import { refusal } from '../support/project';
import { scratch } from '../support/scratch';
import { textChanges } from './support';

const link = (words: string) => `bin/p: p.o\n\tcc -o bin/p p.o ${words}\n`;

test('the order of rules, prerequisites, lists and distinct macros means nothing', () => {
  const before = 'DEPS=a.d b.d\nall: a.o b.o\na.o: a.c x.h\n\tcc -DA -DB -c a.c\nclean:\n\trm $(DEPS)\n';
  const after =
    '# new\nDEPS = b.d \\\n  a.d\nall: b.o a.o\nclean:\n\trm $(DEPS)\na.o: a.c\n\tcc  -DB "-DA" -c ./a.c\na.o: x.h\n';
  assert.equal(textChanges(before, after), []);
});

test('link order, include order and the order of one macro count', () => {
  for (const [x, y] of [
    ['-lssl', '-lcrypto'],
    ['-Ia', '-Ib'],
    ['-DA=1', '-DA=2'],
    ['-DA', '-UA'],
  ]) {
    assert.equal(textChanges(link(`${x} ${y}`), link(`${y} ${x}`)), [
      `command reordered -(${x}) -(${y}) +(${y}) +(${x})`,
    ]);
  }
});

test('a library that is named once more is a difference, and a folder searched again is none', () => {
  assert.equal(textChanges(link('-la -lb'), link('-la -lb -la')), ['command +(-la)']);
  assert.equal(textChanges(link('-Ia -Ib'), link('-Ia -Ib -Ia')), []);
});

test('spaces within a quoted macro count', () => {
  assert.equal(textChanges(link('-DA="a b"'), link('-DA="a  b"')), ['command -(-DA="a b") +(-DA="a  b")']);
});

test('a flag that a quoted phrase repeats is the same change', () => {
  const rules = (flags: string) => `${link(flags)}x.pc:\n\techo 'Libs: ${flags}'; echo "cc ${flags}"\n`;
  assert.equal(textChanges(rules('-la'), rules('-la -lb')), ['command +(-lb)']);
});

test('a program at the top of the folder is no goal, so its link order counts', () => {
  const rule = (words: string) => `p: p.o\n\tcc -o $@ p.o ${words}\n`;
  assert.is(textChanges(rule('-la -lb'), rule('-lb -la')).length, 1);
});

test('an ignored failure, a default goal and a pattern rule count', () => {
  assert.equal(textChanges('a.x:\n\tgo\n', 'a.x:\n\t-go\n'), ['command +((may fail))']);
  assert.equal(textChanges(`x:\n${link('')}`, `${link('')}x:\n`), ['goal (default) -(x) +(bin/p)']);
  assert.equal(textChanges(`${link('')}%.o: %.c\n\tcc -O1\n`, `${link('')}%.o: %.c\n\tcc -O2\n`), [
    'statement -(%.o: %.c; cc -O1) +(%.o: %.c; cc -O2)',
  ]);
});

test("a rule's own files are named as make names them, so that a change to all reads as one", () => {
  const rules = (more: string) =>
    ['d/a', 'd/b'].map((stem) => `${stem}.o: ${stem}.c\n\tcc ${more} -c ${stem}.c\n`.replace('STEM', stem)).join('');
  assert.equal(textChanges(rules(''), rules('-MF STEM.d -MT $@')), ['command +(-MF) +($*.d) +(-MT) +($@)']);
});

test('where a long list of inputs is cut into commands means nothing', () => {
  const rule = (...lists: string[]) =>
    `l/x.a: ${lists.join(' ')}\n${lists.map((list) => `\tar qc $@ ${list}\n`).join('')}\tranlib $@\n`;
  assert.equal(textChanges(rule('a.o b.o', 'c.o d.o'), rule('a.o', 'b.o c.o', 'd.o')), []);
  assert.equal(textChanges(rule('a.o b.o', 'c.o d.o', 'e.o'), rule('a.o c.o', 'd.o e.o')), ['input -(b.o)']);
  assert.equal(textChanges(rule('a.o', 'b.o'), rule('b.o', 'a.o')), ['command reordered -(a.o) -(b.o) +(b.o) +(a.o)']);
});

test('what joins an input to the others comes and goes with it', () => {
  const linking = (...objects: string[]) => `p.exe: ${objects.join(' ')}\n\tlink ${objects.join(' + ')}\n`;
  assert.equal(textChanges(linking('a.obj', 'b.obj'), linking('a.obj', 'b.obj', 'c.obj')), ['input +(c.obj)']);
  assert.is(textChanges(linking('a.obj'), `${linking('a.obj', 'b.obj').trim()} &\n`).length, 2);
});

test('a rewritten recipe is one change for all its outputs, and is shown as a recipe', () => {
  const rules = (flag: string, more: string) =>
    ['d/a', 'd/b'].map((stem) => `${stem}.h: ${stem}.in\n\tfill ${flag} $< > $@\n${more}`).join('');
  const folder = scratch({ a: rules('', ''), b: rules('-q', '\tchmod a-w $@; echo "made it" $<\n') });
  const comparison = diff(join(folder, 'a'), join(folder, 'b'));
  const [flags, { recipe, outputs }, ...more] = comparison.changes;
  assert.equal([flags.added, outputs, more], [['-q'], ['d/a.h', 'd/b.h'], []]);
  assert.equal(recipe, { old: [], new: ['chmod a-w $@; echo "made it" $<'] });
  assert.match(comparisonText(comparison, palette(false), false), '\n  recipe\n    + chmod a-w $@; echo');
});

test('files that differ in extension only are paired', () => {
  const rules = (end: string) => `x/p: x/a.${end}\n\tld x/a.${end}\nx/a.${end}: a.c\n\tcc -o $@ a.c\n`;
  assert.equal(textChanges(rules('o'), rules('obj')), ['output *.o -> *.obj -(x/a.o) +(x/a.obj)']);
});

test('the way to the sources is no difference, within the tree or outside it', () => {
  const rules = (way: string) =>
    `SRCDIR=${way}\nTAR=../x.tar\na.o: ${way}/a.c\n\tcc -I. -Iinc -I${way} -I${way}/inc ${way}/a.c\n`;
  const inTree = 'SRCDIR=.\nTAR=../x.tar\na.o: a.c\n\tcc -I. -Iinc a.c\n';
  for (const other of [rules('..'), inTree]) assert.equal(textChanges(rules('../../some/src'), other), []);
  assert.is(replaceFolder('../s ../s2 ../../s -I../s/x a/../s', '../s', '.', ''), '. ../s2 ../../s -Ix a/../s');
});

test('include order is left to chance only for an object that an old Configure shares between products', () => {
  const rules = (order: string, users: string[]) =>
    `${users.map((user) => `x/${user}: a.o\n\tld a.o\n`).join('')}a.o: a.c\n\tcc ${order} -c a.c\n`;
  assert.equal(textChanges(rules('-Ia -Ib', ['p', 'q']), rules('-Ib -Ia', ['p', 'q'])), []);
  assert.is(textChanges(rules('-Ia -Ib', ['p']), rules('-Ib -Ia', ['p'])).length, 1);
});

test("a Ninja file's circle is refused at its line, and what it includes is a gap", () => {
  const file = (text) => join(scratch({ 'build.ninja': text }), 'build.ninja');
  const plain = 'rule r\n  command = cc $\n    $in\n# a comment $\nbuild a: r b\n';
  const [{ message, place }] = refusal(() => diff(file(plain), file(plain.replace('cc', '$command $command'))));
  assert.equal([message, place.line], ["the rule's variable 'command' refers to itself", 5]);
  const doubling = `x = y\n${'x = $x$x\n'.repeat(40)}`;
  assert.match(refusal(() => diff(file(plain), file(doubling)))[0].message, 'longer than 4 MiB');
  const { gaps } = diff(file(plain), file(`subninja more.ninja\n${plain}`));
  assert.match(gaps[0].cause, "'subninja more.ninja' is not followed");
});

test('Ninja files are compared by their expanded commands', () => {
  const before = 'rule cc\n  command = cc $flags -c $in -o $out\nbuild a$ b.o: cc a.c | a.h\n  flags = -O1 $\n    -g\n';
  const after = (level: string) =>
    `rule run\n  command = $line\nbuild a$ b.o: run a.h a.c\n  line = cc ${level} -g -c a.c -o a b.o\n`;
  assert.equal(textChanges(before, after('-O1'), 'build.ninja'), []);
  assert.equal(textChanges(before, after('-O2'), 'build.ninja'), ['command -(-O1) +(-O2)']);
});

test("a word within one of VMS's qualifiers is a word", () => {
  const rules = (list: string) => `a.OBJ : a.c\n        CC/NAMES=AS_IS/DEFINE=(${list}) a.c\n`;
  assert.equal(textChanges(rules('A,B'), rules('A,B,C'), 'descrip.mms'), ['command +(C)']);
});

test('configdata.pm is read as data, and code in its tables is refused with its line', () => {
  const data = readConfigdata(
    'c.pm',
    `our %config = (\n  a => [ "x\\$y", undef ],\n  'b' => { "c" => 'it\\'s' },\n);\ndie;\n`,
  );
  assert.equal(
    data.get('config'),
    new Map<string, unknown>([
      ['a', ['x$y', '']],
      ['b', new Map([['c', "it's"]])],
    ]),
  );
  assert.is(refusal(() => readConfigdata('c.pm', 'our %config = (\n  a => `touch x`,\n);\n'))[0].place.line, 2);
  assert.is(refusal(() => readConfigdata('c.pm', 'our %config = (\n  a => [ "x",\n'))[0].code, 'bad-configdata');
});

const lines = fc.array(fc.constantFrom(...'aabbcdefghijklmnop'), { maxLength: 40, size: 'max' });
const seeded = { seed: 1, numRuns: 300 };

test('two lists of words have no difference just when they are equal', () => {
  const short = fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 4 });
  const holds = (before: string[], after: string[]) => {
    const { removed, added, orders } = wordDifference(before, after);
    return (removed.length + added.length + orders.length === 0) === (before.join() === after.join());
  };
  fc.assert(fc.property(short, short, holds), seeded);
});

test('a patch turns the old lines into the new', () => {
  const text = (list: string[]) => list.map((line) => `${line}\n`).join('');
  const holds = (before: string[], after: string[]) =>
    applyPatch(text(before), unifiedPatch('a', before, 'b', after)) === text(after);
  fc.assert(fc.property(lines, lines, holds), seeded);
});

test.run();
