import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readMakefile } from '../../src/buildfiles/make/read';
import { spellFlags, spellInput, spellVariable, spellWord } from '../../src/emit/make-spelling';
import { splitWords } from '../../src/shell/calls';
import { quoteWords } from '../../src/shell/quoting';
import { run } from '../support/cli';
import { hasMake4, installed } from '../support/needs';
import { scratch } from '../support/scratch';

const withMake = installed('make') ? test : test.skip;
const withMake4 = hasMake4() ? test : test.skip;
const actionOf = (text, output, file = 'Makefile') =>
  readMakefile(file, text).list.find((action) => action.output === output);

const AS_MAKE_READS = {
  'variables are expanded late': 'A = $(B) x\nout:\n\techo $(A) ${B} $C\nB = b\nC = c\n',
  'each kind of assignment': 'A = 1\nB := $(A) $$x\nA += 2\nA ?= 3\nC ?= 4\nout:\n\techo $(A) $(B) $(C)\n',
  'continued lines': 'A = a \\\n    b\\\n\tc\nout: \\\n\tin\n\techo $(A) \\\n\t\tmore\nin:\n',
  comments: 'A = a\\#b # gone\n# x: y \\\n\tz\nout: # none\n\techo $(A) # kept\n\n# between\n\techo 2\n',
  'automatic variables': 'V = $@\nout: late\nout: d/a.c b b\n\techo $(V) $< $^ $(<D) $(<F)\nlate d/a.c b:\n',
  'substitutions and computed names': 'S = a.c b.h\nN = S\nout:\n\techo $(S:.c=.o) $($(N):%.h=x/%.i)\n',
  conditions:
    'A = 1\nifeq ($(A),2)\nB = no\nelse ifdef A\nifndef A\nB = no\nelse\nB = yes\nendif\nelse\nB = no\nendif\n' +
    'out:\nifneq "$(B)" "yes"\n\techo no\nendif\n\techo $(B)\n',
  'a recipe after a semicolon': 'out: ; echo a=b: c\n',
  'double colons': 'out::\n\techo 1\nout::\n\techo 2\n',
  'a canned recipe': 'define RUN\necho 1\n@echo $@\nendef\nout:\n\t$(RUN)\n',
  'a pattern rule': 'out: d/x.h\n%t: %t.in\n\techo far\no%t: i%n\n\techo $* $^\niun out.in d/x.h:\n',
  'a static pattern': 'out other: o%: %.in\n\techo $* $<\nut.in:\n',
  'a leading ./': 'D = .\n$(D)/out:\n\techo $@\n',
};

for (const [name, text] of Object.entries(AS_MAKE_READS)) {
  withMake4(`reads as make does: ${name}`, () => {
    const { stdout } = run('make', ['-n', '--no-print-directory', 'out'], { cwd: scratch({ Makefile: text }) });
    assert.equal(actionOf(text, 'out').commands, stdout.replaceAll('\\\n', '').trimEnd().split('\n'));
  });
}

test('keeps inputs, ordering, tolerated failures and the default goal', () => {
  const rules = readMakefile('Makefile', '.PHONY: all\r\nall: a\\ b | dir\r\n\t@-rm x\r\n\t+true\r\nall: c\r\n');
  const [{ offset, ...action }] = rules.list;
  assert.is(rules.defaultGoal, 'all');
  assert.is(offset, 13);
  assert.equal(action, {
    output: 'all',
    inputs: ['a b', 'c'],
    orderOnly: ['dir'],
    commands: ['rm x', 'true'],
    mayFail: [0],
    phony: true,
  });
});

test('a pattern or suffix rule serves the named files whose inputs are there', () => {
  const text = 'all: d/a.o b.o gen-c.h\n.c.o:\n\tcc $< $*\ngen-%.h: %.txt\n\tcp $< $@\n';
  const { list: actions } = readMakefile('Makefile', text, { exists: (path) => path === 'd/a.c' || path === 'c.txt' });
  assert.equal(
    actions.flatMap(({ commands }) => commands),
    ['cc d/a.c d/a', 'cp c.txt gen-c.h'],
  );
});

test('lists what it cannot read, and survives a variable that holds itself', () => {
  const text = 'W = $(wildcard *.c)\nL = $(L) x\na:\n\techo $(W)\nb:\n\techo $(W)\nc:\n\techo $(L)\ninclude x.mk\nd:\n';
  const { unread } = readMakefile('Makefile', text);
  assert.equal([...unread.keys()].sort(), ['', 'a', 'b', 'c']);
  assert.is(unread.get('b').place.line, 5);
});

test('an error in an immediate expansion stops make, though nothing uses the variable', () => {
  for (const line of ['U := $(if a,${subst b,c,d})', 'L = $(L)\nU := $(L)'])
    assert.match(readMakefile('Makefile', `${line}\nout:\n`).unread.get('').message, /^make stops at/);
});

test("reads MMS's commas, continuations and dollars", () => {
  const text = 'CC=CC/DECC\nX$lib.OLB : a.OBJ, -\n\t\tDISK:[x]b.OBJ\n        - $(CC) SYS$OUTPUT $(MMS$TARGET) $@\n';
  const { inputs, commands, mayFail } = actionOf(text, 'X$lib.OLB', 'descrip.mms');
  assert.equal(
    [inputs, commands, mayFail],
    [['a.OBJ', 'DISK:[x]b.OBJ'], ['CC/DECC SYS$OUTPUT X$lib.OLB X$lib.OLB'], [0]],
  );
});

const AWKWARD = fc.string({ unit: fc.constantFrom(...'ab $#\'"\\()&;*~=`{}%'), minLength: 1, maxLength: 8 });

withMake('any word reaches the command as typed, from a recipe or a variable, and is read back so', () => {
  const words = fc.sample(AWKWARD, { seed: 7, numRuns: 400 });
  const spelled = words.map(spellWord).join(' ');
  const text = `${spellVariable('V', spelled)}\nout:\n\t@printf '%s\\n' $(V) ${spelled}\n`;
  const { stdout } = run('make', ['-s'], { cwd: scratch({ Makefile: text }) });
  assert.equal(stdout.split('\n').slice(0, -1), [...words, ...words]);
  assert.equal(splitWords(actionOf(text, 'out').commands[0]).slice(2), [...words, ...words]);
  assert.equal(splitWords(quoteWords(words)), words);
});

withMake('in flags, $ and # are plain unless they are written for make', () => {
  const flags = `$ORIGIN '$ORIGIN' "$ORIGIN" \\$ORIGIN \\$$ORIGIN '$$ORIGIN' $(X) #1 a#b "it's $x" 'a\\' $y`;
  const text = `X = made\n${spellVariable('V', spellFlags(flags))}\nout:\n\t@printf '%s\\n' $(V)\n`;
  const { stdout } = run('make', ['-s'], { cwd: scratch({ Makefile: text }) });
  assert.equal(stdout.trimEnd().split('\n'), [
    ...Array(6).fill('$ORIGIN'),
    'made',
    '#1',
    'a#b',
    "it's $x",
    'a\\',
    '$y',
  ]);
});

test('refuses by name what make cannot express', () => {
  assert.throws(() => spellInput('a:b.c'), /the path 'a:b.c': it holds ":"/);
  assert.throws(() => spellWord('-DA=1\n2'), /the value '-DA=1\\n2': it holds a line break/);
  assert.throws(() => spellFlags('-DA="x'), /a " is left open/);
});

test('leaves to the shell a command that is more than words', () => {
  for (const command of ['a | b', 'a `b`', 'a "$B"', 'a *.c']) assert.is(splitWords(command), undefined);
});

test('a reference that is never closed leaves the rest of its line as text', () => {
  assert.equal(actionOf('A = 1\nout:\n\techo $(A) $(B $(C\n', 'out').commands, ['echo 1 $(B $(C']);
});

const INSTALLING = 'DESTDIR =\nTO = $(DESTDIR)/usr\nexport TO\nall:\n\t$(CC) $(MORE)\ninstall:\n\tcp a \\\n\t$(TO)\n';

test('gives the rules for another DESTDIR without a second reading', () => {
  const list = readMakefile('Makefile', INSTALLING, { env: new Map([['UNUSED', '1']]) }).listWith('DESTDIR', '/stage');
  assert.equal(
    list.map(({ commands }) => commands),
    readMakefile('Makefile', `${INSTALLING}DESTDIR = /stage\n`).list.map(({ commands }) => commands),
  );
  assert.equal(list[1].commands, ['cp a /stage/usr']);
  assert.is(list[1].exports[0].value, '/stage/usr');
});

test('asks for a second reading where DESTDIR or the environment has a say', () => {
  const listOf = (more, env = {}) =>
    readMakefile('Makefile', INSTALLING + more, { env: new Map(Object.entries(env)) }).listWith('DESTDIR', '/stage');
  for (const more of ['$(TO)/a:\n\tcp a $@\n', 'ifdef DESTDIR\nx:\nendif\n', 'x:\n\techo $(notdir $(TO))\n'])
    assert.is(listOf(more), undefined, more);
  assert.is(listOf('', { MORE: '-g' }), undefined);
  assert.is(listOf('', { CC: 'clang' }), undefined);
  assert.ok(listOf('ifdef V\nx:\nendif\n'));
  assert.is(listOf('ifdef V\nx:\nendif\n', { V: '1' }), undefined);
});

test.run();
