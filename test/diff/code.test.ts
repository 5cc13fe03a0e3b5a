// The subject `code`, on a small project.

import { execFileSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Random } from '../../bench/random';
import { diff } from '../../src';
import { unigen } from '../support/cli';
import { installed } from '../support/needs';
import { succeed } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';
import { SHIPPING } from './support';

const withCompiler = installed('cc') && process.platform === 'linux' ? test : test.skip;

const TREE = {
  ...SHIPPING,
  'Configurations/t.conf': SHIPPING['Configurations/t.conf'].replace('(t =>', '(linux =>'),
  'build.info': `${SHIPPING['build.info']}
INCLUDE[libx]=include
SOURCE[libx]=fast.s
GENERATE[fast.s]=fast.pl elf
PROGRAMS{noinst}=probe
SOURCE[probe]=probe.c
IF[{- !$disabled{zip} -}]
  SOURCE[libx]=zip.c
ELSE
  DEFINE[libx]=X_NO_ZIP
ENDIF
DEFINE[libx]=X_LEVEL=1
GENERATE[include/api.h]=include/api.h.in
DEPEND[]=include/api.h
`,
  'include/api.h.in': '{- "/* made */" -}\nstruct api {\n  int a;\n};\n#if 0\nint never;\n#endif\n',
  'include/x.h': '#define X_WIDE 1\n',
  'x.c': `#include "x.h"
#include "conf.h"
int x_open(void)
{
    /* opens */
    return X_LEVEL + 1;
}
#ifndef X_NO_ZIP
int x_zip(void) { return 2; }
#endif
#if X_WIDE
int wide;
#endif
#ifdef SOME_SYSTEM
int odd = 3;
#endif
`,
  'zip.c': 'int zip = 4;\n',
  'probe.c': 'int main(void) { return 5; }\n',
  'fast.pl': `my ($flavour, $output) = @ARGV;
my $new = \`cc -Wa,-v -c -o /dev/null -x assembler /dev/null 2>&1\` =~ /GNU assembler version (\\S+)/ && $1 >= 2.19;
open STDOUT, '>', $output if $output;
print "fast:\\n", $flavour eq 'elf' ? "\\tnop\\n" : "\\tint3\\n";
print "\\thlt\\n" unless $new;
`,
};

type Edit = [file: string, from: string, to: string];

function edited(...edits: Edit[]) {
  const files = { ...TREE };
  for (const [file, from, to] of edits) {
    assert.ok(files[file].includes(from), from);
    files[file] = files[file].replace(from, () => to);
  }
  return files;
}

const base = scratch(TREE);
const NO_COMPILER = { env: { PATH: '' } };
const codeOf = (after, options = {}, before: unknown = base) =>
  diff(before, after, { args: ['linux'], code: true, only: ['code'], ...options }).changes;
const brief = ({ verdict, kind, name, lines, functions }) =>
  [verdict, kind, name, (lines?.new ?? lines?.old)?.join('-'), functions].filter(Boolean).join(' ');
const after = (edit: Edit, options = {}) => codeOf(scratch(edited(edit)), options);
const names = (paths: string[]) => paths.map((path) => path.split('/').at(-1));

test('an edit has its lines, its function and the installed files', () => {
  const [change, ...rest] = after(['x.c', 'X_LEVEL + 1', 'X_LEVEL + 2']);
  assert.equal([brief(change), rest], ['ships changed x.c 6-6 x_open', []]);
  assert.equal([change.removed, change.added], [['    return X_LEVEL + 1;'], ['    return X_LEVEL + 2;']]);
  assert.equal(names(change.outputs), ['libx.a', 'libx.so.1']);
});

test('comments, layout and line ends are no change', () => {
  const text = TREE['x.c'].replace('/* opens */', '// other\n\n').replace(' + ', '\n+').replaceAll('\n', '\r\n');
  assert.equal(codeOf(scratch({ ...TREE, 'x.c': text, 'fast.pl': `# Why.\n${TREE['fast.pl']}` })), []);
});

test('what does not ship is listed with its reason, and is no difference', () => {
  const tree = scratch(edited(['x.c', 'return 2', 'return 3'], ['zip.c', '4', '5'], ['probe.c', '5', '6']));
  const { changes, same } = diff(base, tree, { args: ['linux', 'no-zip'], code: true });
  assert.equal(
    changes.map(({ verdict, name, reason }) => `${verdict} ${name}: ${reason}`),
    [
      'not-shipped probe.c: it is built, but into nothing that is installed',
      'not-shipped x.c: #ifndef X_NO_ZIP is false',
      'not-shipped zip.c: it is not built; zip is off (no-zip)',
    ],
  );
  assert.ok(same);
});

test('a line under a macro of the system depends, if no compiler can be asked', () => {
  const [change] = after(['x.c', 'odd = 3', 'odd = 4'], NO_COMPILER);
  assert.equal([change.verdict, change.unknown], ['depends', ['SOME_SYSTEM']]);
});

withCompiler('an unchanged line is a change if an option, a macro or a test switches it', () => {
  assert.equal(
    codeOf({ path: base, args: ['no-zip'] }).map(brief),
    ['ships changed x.ld 1-1', 'ships removed x.c 9-9 x_zip', 'ships removed zip.c'].sort((a, b) =>
      a.split(' ')[2] < b.split(' ')[2] ? -1 : 1,
    ),
  );
  assert.equal(after(['include/x.h', '1', '0']).map(brief), [
    'ships changed include/x.h 1-1',
    'ships removed x.c 12-12',
  ]);
  assert.equal(after(['x.c', '#if X_WIDE', '#if !X_WIDE']).map(brief), [
    'ships changed x.c 11-11',
    'ships removed x.c 12-12',
  ]);
  assert.equal(after(['x.c', '#if X_WIDE', '#if X_WIDE > 0']).map(brief), ['not-shipped changed x.c 11-11']);
});

withCompiler('a macro switches lines through another, in a source that is read last', () => {
  const zip = '#include "x.h"\n#define OWN (X_WIDE + 1)\n#if OWN == 2\nint zip;\n#endif\n';
  const [before, tree] = ['1', '2'].map((value) =>
    scratch({ ...TREE, 'zip.c': zip, 'include/x.h': `#define X_WIDE ${value}\n` }),
  );
  assert.equal(codeOf(tree, {}, before).map(brief), ['ships changed include/x.h 1-1', 'ships removed zip.c 4-4']);
});

withCompiler('a macro of the command counts where it is used, and another option depends', () => {
  assert.equal(after(['build.info', 'X_LEVEL=1', 'X_LEVEL=2']).map(brief), ['ships changed x.c 6-6 x_open']);
  assert.equal(after(['build.info', 'X_LEVEL=1', 'X_LEVEL=1 UNUSED']), []);
  assert.equal(codeOf({ path: base, args: ['-Wall'] }), []);
  const [change] = codeOf({ path: base, args: ['-funsigned-char'] });
  assert.equal([change.verdict, change.reason], ['depends', 'it is compiled with -funsigned-char']);
  const pasting = { ...TREE, 'zip.c': '#define OF(a, b) a##b\nint zip = OF(X_, LEVEL);\n' };
  const raised = scratch({ ...pasting, 'build.info': TREE['build.info'].replace('X_LEVEL=1', 'X_LEVEL=2') });
  assert.equal(codeOf(raised, {}, scratch(pasting)).map(brief).at(-1), 'depends changed zip.c');
});

withCompiler('a test counts if it comes out otherwise in one of two inclusions', () => {
  const twice = (test: string) =>
    scratch({
      ...TREE,
      'zip.c': '#include "t.h"\n#define B\n#include "t.h"\n',
      't.h': `${test}\nint a;\n#else\nint b;\n#endif\n`,
    });
  assert.equal(codeOf(twice('#ifndef B'), {}, twice('#ifdef B')).map(brief), ['ships changed t.h 1-1']);
});

test('an installed header is compared as it is generated, and named by its template', () => {
  const [change] = after(['include/api.h.in', '  int a;', '  int a;\n  const int b;']);
  assert.equal(
    [brief(change), change.generated, change.outputs],
    ['ships added include/api.h.in 4-4', 'include/api.h', ['/usr/local/include/api.h']],
  );
  assert.equal(after(['include/api.h.in', 'never', 'ever']).map(brief), ['not-shipped changed include/api.h.in 6-6']);
  assert.equal(after(['conf.pl', '8', '9']).map(brief), ['ships changed conf.pl']);
});

withCompiler('an assembler script is judged by what it writes with the real compiler', () => {
  assert.equal(after(['fast.pl', 'nop', 'ret']).map(brief), ['ships changed fast.pl fast']);
  assert.equal(after(['fast.pl', 'int3', 'ret']).map(brief), ['not-shipped changed fast.pl']);
});

test('without a compiler, it is run for each version of the assembler that it tells apart', () => {
  const verdict = (from: string, to: string) =>
    after(['fast.pl', from, to], NO_COMPILER).map((change) => change.verdict);
  assert.equal(
    [verdict('int3', 'ret'), verdict('hlt', 'ret'), verdict('2.19', '2.18')],
    [['not-shipped'], ['depends'], ['depends']],
  );
});

test('a script that writes only a .pc file is left to the subject file', () => {
  assert.equal(after(['x.pc.pl', '-lx', '-lx -lm']), []);
});

test('a source that moves to another installed file has changed there', () => {
  const changes = after(['build.info', 'SOURCE[libx]=zip.c', 'SOURCE[tool]=zip.c']).filter(
    ({ kind }) => kind !== 'changed',
  );
  assert.equal(changes.map(({ kind, outputs }) => `${kind} ${names(outputs)}`).sort(), [
    'added tool',
    'removed libx.a,libx.so.1',
  ]);
});

test('it is off by default, and its name is then a glob', () => {
  const [before, tree] = [TREE, edited(['x.c', '+ 1', '+ 2'])].map((files) => scratch(files));
  const run = (...flags: string[]) => unigen(['diff', before, tree, 'linux', ...flags]);
  assert.equal(run().stdout, 'No differences.\n1 source differs and was not read; --code shows which changes ship.\n');
  assert.equal([run('--only', 'code,core').status, run('--fail-on', 'code').status], [0, 1]);
  assert.match(run('--code').stdout, /^Code\n {2}In libx.a, libx.so.1\n {4}ships {3}x.c:6 in x_open\n\n1 change\.$/m);
  assert.match(run('--code', '--all-targets').stderr, /--code does not go with --all-targets/);
  assert.equal(names(codeOf(tree, { only: [], ignore: ['libx.a'] })[0].outputs), ['libx.so.1']);
});

(installed('git') ? test : test.skip)('between revisions, each stretch has the commit that wrote it', () => {
  const [top, HOME] = [scratch(TREE), scratch({ '.gitconfig': '[user]\nname = test\nemail = test@example.org\n' })];
  const git = (...args: string[]) => succeed(top, 'git', args, { HOME });
  git('init', '-q');
  git('add', '.');
  git('commit', '-qm', 'Start');
  const edits: Edit[] = [
    ['x.c', '+ 1', '+ 2'],
    ['x.c', 'return 2', 'return 3'],
  ];
  for (const count of [1, 2]) {
    writeFiles(top, edited(...edits.slice(0, count)));
    git('commit', '-qam', `Edit ${count}`);
  }
  const changes = codeOf({ revision: 'HEAD' }, { source: top }, { revision: 'HEAD~2' });
  assert.equal(
    changes.map(({ commits }) => commits.map(({ title }) => title)),
    [['Edit 1'], ['Edit 2']],
  );
});

withCompiler('no random edit changes what the compiler reads and goes unreported', () => {
  const random = new Random(Number(process.env.PROPERTY_SEED ?? 1));
  const pick = (items: string[]) => items[random.below(items.length)];
  const macro = () => pick(['A', 'B', 'X_LEVEL']);
  const line = (inHeader: boolean) =>
    pick([
      `#undef ${macro()}`,
      `#define ${macro()} ${random.below(2)}`,
      `int v = ${macro()};`,
      '/* */',
      inHeader ? 'f(' : '#include "t.h"',
    ]);
  const block = (inHeader: boolean) =>
    `${pick(['#if ', '#if !', '#ifdef ', '#ifndef '])}${macro()}\n${line(inHeader)}\n#else\n${line(inHeader)}\n#endif`;
  const part = (inHeader: boolean) => (random.below(2) ? block : line)(inHeader);
  let reported = 0;
  const cases = Number(process.env.PROPERTY_CASES ?? 15);
  for (let round = 0; round < cases; round++) {
    const parts = Array.from({ length: 8 }, (_, at) => part(at < 3));
    const at = random.below(parts.length);
    const [before, tree] = [parts, parts.with(at, part(at < 3))].map((all) =>
      scratch({
        ...TREE,
        't.h': `${all.slice(0, 3).join('\n')}\n`,
        'zip.c': `#include "t.h"\n${all.slice(3).join('\n')}\n`,
      }),
    );
    const [was, is] = [before, tree].map((cwd) =>
      String(execFileSync('cc', ['-E', '-P', '-w', '-DX_LEVEL=1', 'zip.c'], { cwd })).replace(/\s/g, ''),
    );
    if (was === is) continue;
    assert.ok(
      codeOf(tree, {}, before).some(({ verdict }) => verdict === 'ships'),
      `round ${round}`,
    );
    reported++;
  }
  assert.ok(reported > cases / 5);
});

test.run();
