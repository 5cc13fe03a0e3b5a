// There is no nmake to ask, so the expected values are those of Microsoft's NMAKE reference.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readCommand } from '../../src/buildfiles/inline-files';
import { readMakefile } from '../../src/buildfiles/make/read';
import { unreadIn } from '../../src/types/rule';

function read(text: string, env = {}, exists = (_path: string) => false) {
  const whole = `!IF 1\n!ENDIF\n${text}\n`.replaceAll('\n', '\r\n');
  return readMakefile('makefile', whole, { env: new Map(Object.entries(env)), folder: 'C:\\b', exists });
}

const COMMANDS = {
  conditions: ['D=\n!IF "$(D)" != ""\nX=no\n!ELSEIFDEF D\nX=yes\n!ENDIF\nout:\n  echo $(X)', 'echo yes'],
  'spaces around a value': ['A =  a  # note\nB=b $(NONE)\nout:\n\techo [$(A)] [$(B)]', 'echo [a] [b ]'],
  continuations: ['A=a\\\n  b\nout:\n\techo $(A)\\\nc', 'echo a b c'],
  'a backslash that ends a value': ['A=a\\#\nB=b^\\\n# note \\\nC=^#c\nout:\n\techo $(A) $(B) $(C)', 'echo a\\ b\\ #c'],
  'a macro in its own definition': ['A=1 $(B)\nA=$(A) 2\nB=b\nout:\n\techo $(A)', 'echo 1 b 2'],
  'the environment, in capitals': ['OWN=own\nout:\n\techo $(LOW) [$(low)] $(OWN)', 'echo set [] own'],
  'predefined macros': ['out:\n\t$(CC) $(RC) $(MAKEDIR) [$(LD)]', 'cl rc C:\\b []'],
  substitution: ['A=x.c.c y.c\nout:\n\techo $(A:.c=.o)', 'echo x.o.o y.o'],
  'parts of names': ['out: d\\x.y\nd\\x.y:\n\techo $(@D) $(@F) $(@B) $(@R) $*', 'echo d x.y x d\\x d\\x'],
  'all inputs': ['out: "C:\\my src\\a.obj" b.obj\n\tlink $**', 'link "C:\\my src\\a.obj" b.obj'],
  'percent signs and dollars': ['out:\n\techo %%TMP%% 5% %%% $$x "a^b"', 'echo %TMP% 5% %% $x "a^b"'],
  'modifiers and null commands': ['out:\n\t@\n\t \n\t@- del x', 'del x'],
  'an inference rule': ['out: x.obj\nx.c:\n.c.obj:\n\tcl $<', 'cl x.c'],
  'inline files': [
    'L=z.lib\nout:\n\tlink /def:<<x.def @<<\nEXPORTS # $@\n<<KEEP\nd\\\n\n $(L)\n<<\n\tdone',
    'link /def:<<x.def @<<\nEXPORTS # out\n<<KEEP\nd\\\n\n z.lib\n<<|done',
  ],
};

for (const [name, [text, expected]] of Object.entries(COMMANDS)) {
  test(`reads as nmake does: ${name}`, () => {
    const rules = read(text, { low: 'set', OWN: 'set' });
    assert.equal([...rules.unread.values()], []);
    assert.is(rules.list.flatMap(({ commands }) => commands).join('|'), expected);
  });
}

test('takes a command and its inline files apart', () => {
  assert.equal(readCommand('link /def:<<x.def @<< || exit\nA\n\n<<keep\n<<'), {
    line: 'link /def:<<x.def @<< || exit',
    files: [
      { name: 'x.def', text: 'A\n\n', isKept: true },
      { name: '', text: '', isKept: false },
    ],
  });
  for (const command of ['a <<\nb\n', 'a\nb', 'a <<\n<<other']) assert.is(readCommand(command), undefined, command);
});

const REFUSED = {
  '!INCLUDE x.mak': "'!INCLUDE x.mak'",
  '!IF EXIST(x)\n!ENDIF': "'!IF EXIST(x)'",
  'A+=b': "'A +='",
  'A=a^\nb': "'^'",
  'LIB=c:\\x': 'the macro LIB',
  '.IGNORE:': '.IGNORE',
  'out: *.c': "'*.c'",
  'out: {a;b}x.c': "'{a;b}x.c'",
  'out: $$@.c': "'$@.c'",
  'out: x ; echo': "';'",
  'out: X.lib\nx.lib:': "'X.lib', which is also spelt 'x.lib'",
  'out: there.obj': "the built-in rule '%.obj: %.c'",
  'out:\n\ta\nout:\n\tb': 'commands in two rules',
  'out:\n\techo $(lowercase A)': '$(lowercase A)',
  'out:\n\t$(AS) x': '$(AS)',
  'out: x\n\techo $<': '$<, outside',
  'out: x\n\techo %s': "'%s'",
  'out: x\n\techo %|fF': "'%|fF'",
  'out: x\n\t!echo $**': "the modifier '!'",
  'out:\n\t-2 fail': "'-NUMBER'",
  'out:\n\techo a^&b': "'^' outside quotes",
  'out:\n\tcd sub\n\tmake': "'cd sub'",
  'out:\n\tset A=1': "'set A=1'",
  'A=1\nout:\n\techo %%a%%': '%A%',
  'A=<<\nout:\n\techo $(A)': "'<<' or a line break from a macro",
  [`A=x\n${'A=$(A)$(A)\n'.repeat(60)}out:\n\techo $(A)`]: 'refers to itself',
  'out:\n\tlink @<<\nx': "no '<<' closes",
};

test('what it cannot read as nmake would is refused by name', () => {
  for (const [text, cause] of Object.entries(REFUSED)) {
    const rules = read(text, {}, (path) => path === 'there.c');
    const [problem] = unreadIn(rules, ['out', 'there.obj']);
    assert.ok(problem?.message.includes(cause), `${text}: ${problem?.message}`);
  }
});

test.run();
