// `explain --symbol`, `--needed-by` and `--shrink`. The `needed-by` check holds them against real builds.

import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from 'yaml';
import { explain as explainInLibrary } from '../../src/index';
import { unigen } from '../support/cli';
import { realTree } from '../support/needs';
import { project, refusal } from '../support/project';
import { scratch } from '../support/scratch';
import { asking, explain, says } from './support';

const FEATURES = 'zip crc lap files quiet deprecated tls1_3 wave knot rope twine curl-x sig-y threads'.split(' ');
const FILES = {
  'build.info': `LIBS=libx
    SOURCE[libx]=x.c tables.c
    SHARED_SOURCE[libx]=x.ld
    GENERATE[x.ld]=exports.pl
    DEFINE[libx]={- join ' ', map { 'X_NO_' . uc s/-/_/r } sort keys %disabled -}
    IF[{- !$disabled{crc} -}]
      SOURCE[libx]=crc.c
    ENDIF`,
  'util/libx.num': `x_open 1 V1 EXIST::FUNCTION:
x_zip 2 V1 EXIST::FUNCTION:ZIP
x_zip_vms 3 V1 EXIST:VMS:FUNCTION:ZIP
x_old 4 V1 EXIST::FUNCTION:DEPRECATEDIN_1_0
x_gone 5 V1 NOEXIST::FUNCTION:
x_crc 6 V1 EXIST::FUNCTION:CRC
x_sum 7 V1 EXIST::FUNCTION:
LAP_method 8 V1 EXIST::FUNCTION:
x_lap_size 9 V1 EXIST::FUNCTION:LAP
x_file 10 V1 EXIST::FUNCTION:
x_file_fp 11 V1 EXIST::FUNCTION:FILES
x_hush 12 V1 EXIST::FUNCTION:QUIET
x_uncalled 13 V1 EXIST::FUNCTION:
`,
  'exports.pl': `use configdata; my %needs = qw(x_zip zip x_old deprecated x_crc crc x_lap_size lap x_file_fp files x_hush quiet);
    print 'V1 { global: x_open; x_sum; LAP_method; x_file; x_uncalled;',
      (map { $disabled{$needs{$_}} ? () : "$_;" } sort keys %needs), 'local: *; };';`,
  'crc.c': 'void x_crc(void) {}\nvoid x_sum(void) {}\n',
  'x.c': `${'x_open x_zip x_old LAP_method x_lap_size x_file_fp x_hush'.replace(/(\w+) ?/g, 'void $1(void) {}\n')}
#ifndef X_NO_FILES
int x_file(void) { return 1; }
#else
int x_file(void) { return 0; }
#endif
#ifndef X_NO_QUIET
int x_uncalled(void) { return 1; }
#else
int x_uncalled(void) { return 0; }
#endif
`,
  'tables.c': `#define NAMES_ROPE "ROPE-1:cord"
static int load(void) { return x_file(); }
static const X_ALGORITHM offered[] = {
#ifndef X_NO_WAVE
    { "WAVE20", 0 },
#endif
#ifndef X_NO_KNOT
    { "KNOT", 0 },
#endif
#ifndef X_NO_ROPE
    ALG(NAMES_ROPE, 0),
#endif
#ifndef X_NO_TWINE
    { "TWINE", 0 },
#endif
#if !defined(X_NO_CURL_X)
    { "Other:C255", 0 },
#endif
#ifndef X_NO_SIG_Y
    { "Y", 0 },
#endif
    { NULL, 0 }
};
static X_CIPHER all_ciphers[] = {
    { 1, TLS1_3_RFC_WAVE20_SHA, TLS1_3_VERSION, X_HIGH },
    { 1, TLS1_3_RFC_KNOT_SHA, TLS1_3_VERSION, X_NOT_DEFAULT | X_HIGH },
    { 1, TLS1_TXT_ROPE_SHA, TLS1_VERSION, TLS1_2_VERSION, X_HIGH },
};
static const int groups_default[] = {
    29, /* c255 */
};
static const int tls_sigalgs[] = {
    X_SIGALG_sigy44,
#ifndef X_NO_TWINE
    X_SIGALG_thread,
#endif
};
`,
};
const KEYS = `shared_extension => '.so.1', shared_defflag => '-Wl,--version-script=', enable => [qw(${FEATURES.join(' ')})]`;
const source = project(FILES, KEYS);
const listOf = (text: string) => join(scratch({ list: text }), 'list');
const [whole, small] = [asking(source, 't'), asking(source, 't no-zip no-deprecated')];

test('a symbol has its library, version and line, or why it is missing and what brings it back', () => {
  says(whole({ symbol: 'x_zip@V1' }), 'x_zip is exported by libx.so.1', 'version V1', 'defined x.c:2', 'it needs zip');
  says(small({ symbol: 'x_zip' }), 'is missing from libx', 'zip is off', 'has no-zip', 'to have it: enable-zip');
  says(small({ symbol: 'x_old' }), 'deprecated in 1.0', 'has no-deprecated', 'to have it: enable-deprecated');
  says(whole({ symbol: 'x_zip_vms' }), 'only for other platforms: VMS');
  says(whole({ symbol: 'x_gone' }), 'removed from this release', 'util/libx.num:5');
  says(whole({ symbol: 'x_opne' }), 'not in this release', "did you mean 'x_open'");
  says(explain(source, 't no-shared', { symbol: 'x_open' }), 'is in the static library libx', 'x.c:1');
  assert.is(refusal(() => whole({ symbol: 'x_open x_zip' }))[0].code, 'bad-symbol');
});

test('a feature lists the symbols that go or come, without those of other platforms', () => {
  const symbolsOf = (answer) => answer.data.flip.symbols;
  assert.equal(symbolsOf(whole({ feature: 'zip' })), { added: [], removed: ['x_zip'] });
  assert.equal(symbolsOf(small({ feature: 'deprecated' })), { added: ['x_old'], removed: [] });
  assert.equal(symbolsOf(whole({ feature: 'shared' })), { added: [], removed: [] });
  assert.equal(symbolsOf(explain(source, 't no-shared', { feature: 'zip' })).removed, ['x_zip']);
  const unnumbered = project({ ...FILES, 'util/libx.num': '' }, KEYS);
  says(explain(unnumbered, 't', { feature: 'zip' }), 'With no-zip', '- 1 symbol x_zip');
});

test('each loss of a program has its option, and the worst verdict decides', () => {
  const [fine, needy, unclear] = ['x_open', 'libx.so.2\nx_zip\nx_open@V2', '  U x_open\n  U inflate'].map(listOf);
  const answer = small({ neededBy: [fine, unclear, needy] });
  assert.equal(
    [answer.data, ...answer.data.programs].map(({ verdict }) => verdict),
    ['fails', 'loads', 'unknown', 'fails'],
  );
  says(
    answer,
    'Not settled',
    'would not load',
    'libx.so.2, and the build has libx.so.1',
    'lacks x_zip',
    'has no-zip',
    'version V2',
  );
  says(explain(source, 't no-shared', { neededBy: [listOf('libx.so.1')] }), 'no shared libx', 'has no-shared');
});

test('the command and the library give the same data, and the status is the verdict', () => {
  const cwd = scratch({ fine: '\ufeffx_open\r\n', needy: 'x_zip', unclear: '  U inflate\n  U x_open' });
  const run = (...words) => unigen(['explain', 't', '-s', source, ...words, '--', 'no-zip'], { cwd });
  const [fine, needy] = [join(cwd, 'fine'), join(cwd, 'needy')];
  const { status, stdout } = run('--needed-by', fine, needy, '--shrink', '--keep', 'knot,rope', '--format', 'yaml');
  const options = { source, args: ['no-zip'], neededBy: [fine, needy], shrink: true, keep: ['knot', 'rope'] };
  assert.equal([status, parse(stdout)], [1, explainInLibrary('t', options)]);
  assert.equal([run('--needed-by', 'fine').status, run('--needed-by', 'unclear').status], [0, 2]);
  assert.match(run('--shrink').stderr, '--shrink goes with --needed-by');
  assert.throws(() => explainInLibrary('t', { source, neededBy: [fine], keep: ['knot'] }), /keep goes with shrink/);
});

test('--shrink turns off what has symbols or algorithms and is not needed, and says why the rest stays', () => {
  const { data, ...answer } = whole({ neededBy: [listOf('x_zip\nx_sum\nLAP_method')], shrink: true });
  const { options, kept, lost } = data.shrink;
  assert.equal(options, ['no-deprecated', 'no-knot', 'no-quiet', 'no-rope']);
  assert.equal(Object.fromEntries(kept.map(({ feature, why }) => [feature, why])), {
    crc: 'trial',
    'curl-x': 'tls',
    files: 'stub',
    lap: 'name',
    'sig-y': 'tls',
    twine: 'tls',
    wave: 'tls',
    zip: 'symbol',
  });
  assert.equal(
    [lost.algorithms, lost.symbols],
    [
      ['KNOT', 'ROPE-1'],
      ['x_hush', 'x_old'],
    ],
  );
  says(answer, 'no-deprecated no-knot', '2 algorithms KNOT, ROPE-1', 'lacks x_sum', 'fetched by name');
});

test('--shrink keeps what the user asks for, and refuses where it cannot know', () => {
  const question = { neededBy: [listOf('x_open')], shrink: true };
  const { options } = explain(source, 't enable-rope', { ...question, keep: ['knot, zip'] }).data.shrink;
  assert.equal(options, ['no-crc', 'no-deprecated', 'no-lap', 'no-quiet']);
  assert.match(refusal(() => whole({ ...question, keep: ['knots'] }))[0].fix, "'knot'");
  assert.match(refusal(() => small({ ...question, keep: ['zip'] }))[0].message, 'it is not on');
  assert.match(
    refusal(() => whole({ ...question, neededBy: [listOf('U puts@GLIBC_2.2.5')] }))[0].message,
    'takes nothing',
  );
  const renamed = project({ ...FILES, 'tables.c': FILES['tables.c'].replace('tls_sigalgs', 'others') }, KEYS);
  assert.match(refusal(() => explain(renamed, 't', question))[0].message, 'signature algorithms of TLS are not found');
});

const tree = realTree('4.0');

(tree ? test : test.skip)('in OpenSSL, a symbol may need an internal feature, or live on as a macro', () => {
  const ask = asking(tree, 'linux-x86_64 no-tests no-docs no-apps');
  const featuresOf = (name) => ask.answers().withLibraries(({ abi }) => abi.featuresOf('libcrypto', name));
  assert.equal(featuresOf('OSSL_CRMF_MSG_free'), ['crmf']);
  says(ask({ symbol: 'SSL_get_peer_certificate' }), 'it is a macro here', 'SSL_get1_peer_certificate', 'ssl.h.in:');
});

test.run();
