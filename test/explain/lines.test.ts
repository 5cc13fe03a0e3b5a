// `--file PATH:LINE`, and `--flag` for macros. A line is named by the mark that it has in the tree below.

import { symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorsOf } from '../buildinfo/support';
import { realTree } from '../support/needs';
import { scratch, writeFiles } from '../support/scratch';
import { asking, explain, says } from './support';

const FILES = {
  'Configurations/t.conf': `my %targets = ('linux-box' => {
    cc => 'no-such-cc', shared_target => 'linux-shared', disable => ['trace', 'extra'], enable => ['tool', 'old'] });`,
  'build.info': `LIBS=libcore
LIBS{noinst}=libpart.a
SOURCE[libcore]=core.c both.c linked.c made.c start.S plain.s
SOURCE[libpart.a]=both.c part.c
DEFINE[libpart.a]=IN_PART
INCLUDE[libcore libpart.a]=include .
MODULES=plug
SOURCE[plug]=plug.c
DEPEND[plug]=libpart.a libcore
PROGRAMS=app
SOURCE[app]=app.c
DEPEND[app]=libcore
PROGRAMS{noinst}=check
SOURCE[check]=check.c
IF[{- !$disabled{trace} -}]
  SOURCE[libcore]=trace.c
  DEFINE[libcore]=WITH_TRACE
ENDIF
IF[{- !$disabled{tool} -}]
  SOURCE[app]=twice.c
ENDIF
IF[{- !$disabled{old} -}]
  SOURCE[unbuilt]=twice.c
ENDIF
GENERATE[include/conf.h]=include/conf.h.in
DEPEND[]=include/conf.h
GENERATE[made.c]=made.pl
GENERATE[spare.c]=spare.pl
`,
  'include/conf.h.in': `{- $disabled{extra} ? "#define" : "#undef" -} BOX_NO_EXTRA
{- my $family = "BOX_$count"; # fragment
   "int a;\\nint b;" -}
#ifdef BOX_NO_EXTRA
# define BOX_PLAIN /* template-on */
#else
# define BOX_FANCY /* template-off */
#endif
`,
  'include/api.h': `#include "conf.h"
#define ONLY_FOR_USERS 1 /* api */
#ifdef __cplusplus
extern "C" { /* api-cpp */
#endif
#ifndef BOX_NO_EXTRA
int extra(void); /* api-off */
#endif
`,
  'core.c': `#include "conf.h"
#ifdef BOX_FANCY /* test */
int fancy; /* derived */
# include "skipped.c"
#endif
/* comment */
#ifdef SYSTEM_HAS_IT
int maybe; /* system */
#endif
#define WHICH "computed.inc"
#include WHICH
#include "alias.h"
`,
  'both.c': 'int both; /* both */\n#ifdef IN_PART\nint part; /* own-define */\n#endif\n',
  'part.c': '#define INNER\n#include "app.c"\n',
  'app.c': '\ufeffint app; /* app */\r\n#ifdef INNER\r\nint inner; /* inner */\r\n#endif',
  'real/source.c': 'int linked; /* linked */\n',
  'real/header.h': 'int aliased; /* aliased */\n',
  'made.pl': 'require "./helper.pl" if 0; print "#include \\"" . "late" . ".inc\\"\\n"; # script\n',
  'helper.pl': '1; # helper\n',
  'spare.pl': '1; # spare\n',
  'start.S': '#ifdef WITH_TRACE\n nop /* asm-off */\n#endif\n nop /* asm-on */\n',
  'plain.s': ' nop # plain\n.if 0\n nop # asm-test\n.endif\n',
  ...Object.fromEntries(
    ['plug.c', 'check.c', 'trace.c', 'twice.c', 'skipped.c', 'stray.c', 'computed.inc', 'late.inc'].map((name) => [
      name,
      `int one; /* ${name} */\n`,
    ]),
  ),
};

function tree(more = {}): string {
  const folder = scratch({ ...FILES, ...more });
  symlinkSync('real/source.c', `${folder}/linked.c`);
  symlinkSync('real/header.h', `${folder}/alias.h`);
  return folder;
}

function placeOf(mark: string): string {
  for (const [name, text] of Object.entries(FILES)) {
    const at = text.split(/\r?\n/).findIndex((line) => line.includes(`/* ${mark} */`) || line.endsWith(`# ${mark}`));
    if (at >= 0) return `${name}:${at + 1}`;
  }
  throw new Error(`no line has ${mark}`);
}

const TREE = tree();
const ask = asking(TREE, 'linux-box');
const brief = ({ data }): string => [data.verdict, ...data.installed.map((path) => path.replace(/.*\//, ''))].join(' ');
const at = (mark: string, asker = ask) => asker({ file: placeOf(mark) });
const CORE = 'libcore.a libcore.so';

for (const [mark, wanted] of Object.entries({
  both: `ships ${CORE} plug.so`,
  'own-define': 'ships plug.so',
  app: 'ships app plug.so',
  inner: 'ships app plug.so',
  derived: 'not-shipped',
  system: `depends ${CORE}`,
  'template-on': `ships conf.h ${CORE}`,
  'template-off': 'not-shipped',
  fragment: `depends conf.h ${CORE}`,
  api: 'ships api.h',
  'api-cpp': 'depends api.h',
  'api-off': 'not-shipped',
  linked: `ships ${CORE}`,
  aliased: `ships ${CORE}`,
  'computed.inc': `ships ${CORE}`,
  'late.inc': `ships ${CORE}`,
  script: `depends ${CORE}`,
  helper: `depends ${CORE}`,
  spare: 'not-shipped',
  'asm-on': `ships ${CORE}`,
  'asm-off': 'not-shipped',
  plain: `ships ${CORE}`,
  'asm-test': `depends ${CORE}`,
  'check.c': 'not-shipped',
  'trace.c': 'not-shipped',
  'skipped.c': 'not-shipped',
  'stray.c': 'not-shipped',
})) {
  test(`${mark}: ${wanted}`, () => assert.is(brief(at(mark)), wanted));
}

test('the reason leads back to the option', () => {
  says(
    at('derived'),
    'is not shipped',
    'BOX_FANCY is not defined',
    'include/conf.h.in:7',
    'BOX_NO_EXTRA',
    'extra is off',
  );
  says(at('skipped.c'), 'as part of core.c', '# include "skipped.c" core.c:4', '#ifdef BOX_FANCY is false');
  says(at('trace.c'), 'trace.c is not built', 'trace is off');
  says(at('asm-off'), 'DEFINE[libcore]=WITH_TRACE', 'trace is off');
  says(at('check.c'), 'only goes into check, of which nothing is installed');
  says(at('own-define'), 'plug.so', 'linked from libpart.a', '-DIN_PART', 'Not in', 'only given by DEFINE[libpart.a]');
  says(at('system'), 'depends on SYSTEM_HAS_IT', 'no-such-cc is missing');
  assert.equal(at('system').data.unknown, ['SYSTEM_HAS_IT']);
});

test('options turn the verdict, and a static build puts a library into its programs', () => {
  const other = asking(TREE, 'linux-box enable-extra no-shared');
  assert.is(brief(at('derived', other)), 'ships app libcore.a plug.so');
  assert.is(brief(at('template-on', other)), 'not-shipped');
});

test('a line without code, or with a test, is named as such', () => {
  assert.equal(
    ['comment', 'test', 'both', 'api'].map((mark) => at(mark).data.content),
    ['none', 'test', 'code', 'directive'],
  );
  assert.is(at('test').data.verdict, 'ships');
});

test('a file may be named by a link, a generated name, an installed path, or with a column', () => {
  for (const file of ['linked.c:1', `${TREE}/real/../linked.c:1:5:`, 'made.c:1'])
    assert.is(brief(ask({ file })), `ships ${CORE}`);
  assert.is(ask({ file: '/usr/local/include/api.h:2' }).data.file, 'include/api.h');
  assert.is(brief(ask({ file: 'build.info:1' })), 'depends');
});

test('what is no line is refused', () => {
  const message = (file: string) => errorsOf(() => ask({ file }))[0].message;
  assert.is(message('app.c:5'), 'app.c has no line 5: its last is 4');
  for (const line of ['0', '1-3', '-1']) assert.is(message(`app.c:${line}`), `'${line}' is not the number of a line`);
  for (const name of ['include', 'libcore.a']) assert.match(message(`${name}:1`), 'is no text file');
  assert.match(errorsOf(() => ask({ file: 'cor.c:1' }))[0].fix, "'core.c'");
  assert.match(message(`${scratch({ 'core.c': 'int a;\n' })}/core.c:1`), 'is not in the source tree');
});

test('what an earlier build left is not taken for what this one generates', () => {
  const stale = tree({ 'include/conf.h': '#define BOX_FANCY\n', 'made.c': '' });
  assert.equal(
    ['derived', 'late.inc'].map((mark) => at(mark, asking(stale, 'linux-box')).data.verdict),
    ['not-shipped', 'ships'],
  );
});

test('a circle of includes is an error', () => {
  const circle = tree({ 'plug.c': '#include "plug.c"\n' });
  assert.is(errorsOf(() => explain(circle, 'linux-box', { file: 'plug.c:1' }))[0].code, 'include-cycle');
});

test('what is not understood depends', () => {
  const folder = tree({ 'gen.c': 'int main;\n' });
  writeFiles(folder, {
    'build.info': `${FILES['build.info']}PROGRAMS{noinst}=gen\nSOURCE[gen]=gen.c\nGENERATE[table.c]=gen\nSOURCE[app]=table.c\n`,
  });
  const other = asking(folder, 'linux-box');
  for (const file of ['gen.c:1', 'table.c:9', 'stray.c:1']) assert.is(brief(other({ file })), 'depends app', file);
  for (const flag of ['-imacros', '`flags`']) {
    const { data } = explain(TREE, `linux-box CFLAGS=${flag}`, { file: placeOf('derived') });
    assert.is(data.verdict, 'depends');
    assert.match(data.doubts[0], flag);
  }
});

test('a rule that compiles and links at once hides no header', () => {
  const raw =
    'BEGINRAW[Makefile]\ndirect: direct.c\n\tcd . && cc -o direct direct.c\ninstall: install_more\ninstall_more: direct\n\tcp direct $(DESTDIR)/direct\nENDRAW[Makefile]\n';
  const folder = tree({ 'build.info': FILES['build.info'] + raw, 'direct.c': '#include "stray.c"\n' });
  assert.is(brief(explain(folder, 'linux-box', { file: 'stray.c:1' })), 'depends direct');
});

test("without a compiler, its name and the project's own variables still settle some tests", () => {
  const text = '#if 0\n#define FAST (BOX_caps[1] & 4)\n#define PATH_MAX BOX_LIMIT\n#endif\n';
  const tests = ['ifdef FAST', 'ifdef PATH_MAX', 'ifndef __GNUC__'].map((each) => `#${each}\nint a;\n#endif\n`);
  const folder = tree({ 'plug.c': text + tests.join('') });
  const verdicts = (command: string) => {
    const other = asking(folder, command);
    return [6, 9, 12].map((line) => other({ file: `plug.c:${line}` }).data.verdict);
  };
  assert.equal(verdicts('linux-box'), ['not-shipped', 'depends', 'depends']);
  assert.equal(verdicts('linux-box CC=no-such-gcc'), ['not-shipped', 'depends', 'not-shipped']);
});

test('a prefix within the build folder hides nothing', () => {
  const { data } = explain(TREE, `linux-box --prefix=${TREE}/out`, { file: placeOf('own-define') });
  assert.is(brief({ data }), 'ships plug.so');
});

test('a macro is read, and an absent one has its reason', () => {
  says(ask({ flag: 'BOX_PLAIN' }), 'BOX_PLAIN is defined', 'conf.h.in:5', 'extra is off');
  says(ask({ flag: 'BOX_FANCY' }), 'BOX_FANCY is not defined', 'is skipped', '#ifdef BOX_NO_EXTRA is true');
  says(ask({ flag: '-DWITH_TRACE' }), 'WITH_TRACE is not defined', 'trace is off');
  assert.equal(
    ['ONLY_FOR_USERS', 'SYSTEM_HAS_IT'].map((flag) => ask({ flag }).data.macro.state),
    ['defined', 'depends'],
  );
  assert.is(errorsOf(() => ask({ flag: 'NO_SUCH_NAME' }))[0].code, 'unknown-flag');
});

test('an option within a word, an installed path and an empty value are answered', () => {
  says(explain(TREE, 'linux-box -Wl,-z,now,-rpath=/x', { flag: '-rpath' }), 'is inside a word', '-Wl,-z,now,-rpath=/x');
  for (const question of [{ file: '/usr/local/bin/app' }, { file: 'bin/app' }])
    says(ask(question), '/usr/local/bin/app is installed from app');
  says(ask({ key: 'LDFLAGS' }), 'Why it is empty');
});

test('of two causes, the one that decides comes first', () => {
  const swapped = tree({
    'build.info': `IF[{- !$disabled{old} -}]\nSOURCE[gone]=twice.c\nENDIF\n${FILES['build.info']}`,
  });
  const { data } = explain(swapped, 'linux-box no-old no-tool', { file: 'twice.c' });
  assert.equal(
    data.exclusions.map(({ features, decides }) => `${features[0].feature} ${decides}`),
    ['tool true', 'old false', 'old false'],
  );
});

const release = realTree('3.5');

(release ? test : test.skip)('3.5: the FIPS module, and a list that is only handed on', () => {
  const real = asking(release, 'linux-x86_64 enable-fips no-apps no-ocsp no-tests no-docs');

  assert.equal(real({ file: 'providers/fips/self_test.c:20' }).data.installed, [
    '/usr/local/lib64/ossl-modules/fips.so',
  ]);
  assert.match(real({ file: 'apps/openssl.cnf:1' }).data.installed[0], '/ssl/openssl.cnf');
  assert.equal(
    real({ file: 'apps/x509.c' }).data.exclusions.map(({ features }) => features[0].feature),
    ['apps'],
  );
});

(release ? test : test.skip)("3.5: for nmake, headers are generated and the install's names count", () => {
  const real = asking(release, 'VC-WIN64A no-asm no-tests no-docs');
  assert.equal(brief(real({ file: 'crypto/LPdir_win.c:100' })), 'ships libcrypto-3-x64.dll');
  says(real({ file: 'crypto/LPdir_vms.c:100' }), 'is not shipped', "'nmake install' is not followed");
});

for (const series of ['3.5', '4.0']) {
  const tree = realTree(series);
  (tree ? test : test.skip)(`${series}: a picture that is installed with the manuals may ship`, () => {
    const real = asking(tree, 'linux-x86_64 no-tests');
    assert.is(real({ file: 'doc/man7/img/kdf.png:1' }).data.verdict, 'depends');
  });
}

test.run();
