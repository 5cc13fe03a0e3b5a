// The exported folder: what is in it, that it is the same everywhere, and how it is checked and written again.

import { appendFileSync, cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { unigen } from '../support/cli';
import { exported, filesIn, refusedExport } from '../support/export';
import { realTree } from '../support/needs';
import { project, textOf } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const SOURCES = {
  LICENSE: 'Do as you like.\n',
  'build.info': [
    'LIBS=libx',
    'SOURCE[libx]=x.c stamp.c',
    'INCLUDE[libx]=include',
    'GENERATE[stamp.c]=stamp.pl "$(CC) $(CFLAGS) -c"',
    'GENERATE[include/x/config.h]=include/x/config.h.in',
    'IF[{- !$disabled{extra} -}]',
    'SOURCE[libx]=more/extra.c',
    'ENDIF',
    '',
  ].join('\n'),
  'x.c':
    '#include <x/config.h>\n#include <stdio.h>\n#ifdef NEVER\n#include "rare.h"\n#endif\n#define WHICH "named.h"\n#include WHICH\n',
  'more/extra.c': 'int extra;\n',
  'rare.h': '',
  'named.h': '',
  'unused.h': '',
  'include/x/config.h.in': '#define TARGET "{- $config{target} -}"\n',
  'stamp.pl':
    'use Cwd; printf "/* %s; %s; %s; %s */\\n", scalar localtime, getcwd, (stat $0)[9], "@ARGV $ENV{HOME}";\n',
};
const source = project(SOURCES);
const first = exported(source, '--platforms', 't');

function copyOfFirst(): string {
  const folder = join(scratch(), 'export');
  cpSync(first, folder, { recursive: true });
  return folder;
}

const again = (folder: string, ...args: string[]) => unigen(['export', '-s', source, '-o', folder, ...args]);

test('it holds the files that any condition may include, the licence, and nothing else of the tree', () => {
  const own = /^(?:CMakeLists|cmake|meson|unigen-export|generated\/t\/platform-check)/;
  assert.equal(
    Object.keys(filesIn(first)).filter((file) => !own.test(file)),
    ['LICENSE', 'generated/t/include/x/config.h', 'generated/t/stamp.c', 'more/extra.c', 'named.h', 'rare.h', 'x.c'],
  );
});

test('it is the same from another path, in another zone and environment, with Windows line ends and an old build in the tree', () => {
  const crlf = Object.entries(SOURCES).map(([name, text]) => [name, text.replaceAll('\n', '\r\n')]);
  const other = project({ ...Object.fromEntries(crlf), 'stamp.c': 'stale\n', 'include/x/config.h': 'stale\n' });
  const folder = join(scratch(), 'some where/else');
  const env = { TZ: 'Asia/Tokyo', CC: 'clang', CFLAGS: '-DOTHER', HOME: '/nowhere', SOURCE_DATE_EPOCH: '5' };
  assert.is(unigen(['export', '-s', other, '-o', folder, '--platforms', 't'], { env }).status, 0);
  assert.equal(filesIn(folder), filesIn(first));
  assert.is(
    textOf(first, 'generated/t/stamp.c'),
    '/* Tue Jan  1 00:00:00 1980; /source; 315532800; chosen by the CMake or Meson build  */\n',
  );
});

test("--check lists what differs, and a file of the user's only if it would be compiled in", () => {
  const folder = copyOfFirst();
  writeFiles(folder, { 'NOTES.txt': 'mine\n', 'more/mine.c': '' });
  assert.is(again(folder, '--check').status, 0);
  appendFileSync(join(folder, 'generated/t/stamp.c'), ' ');
  rmSync(join(folder, 'rare.h'));
  writeFiles(folder, { 'generated/t/include/stdio.h': '' });
  const before = filesIn(folder);
  const { status, stdout } = again(folder, '--check', '--format', 'json');
  assert.is(status, 1);
  assert.equal(JSON.parse(stdout).differences, [
    { path: 'generated/t/include/stdio.h', how: 'extra' },
    { path: 'generated/t/stamp.c', how: 'changed' },
    { path: 'rare.h', how: 'missing' },
  ]);
  assert.equal(filesIn(folder), before);
  assert.is(again(scratch(), '--check').status, 2);
});

test("exporting again removes what is outdated, and keeps what is the user's", () => {
  const folder = copyOfFirst();
  writeFiles(folder, { 'NOTES.txt': 'mine\n' });
  appendFileSync(join(folder, 'meson_options.txt'), '# mine\n');
  appendFileSync(join(folder, 'x.c'), '/* mine */\n');
  const { status, stderr } = again(folder, '--to', 'cmake', '--platforms', 't', 'no-extra');
  assert.is(status, 0, stderr);
  assert.match(stderr, 'edits to these exported files are replaced: x.c');
  assert.match(stderr, /kept since they were edited:\s+meson_options.txt/);
  const left = ['NOTES.txt', 'meson_options.txt', 'more', 'meson', 'meson.build'].filter((name) =>
    existsSync(join(folder, name)),
  );
  assert.equal(left, ['NOTES.txt', 'meson_options.txt']);
  // The record now says all of that.
  assert.match(again(folder).stdout, '0 written, 0 removed');
});

test("a file of the user's is not replaced without --force, and nothing is written through a link", () => {
  const folder = scratch({ 'CMakeLists.txt': 'mine\n' });
  assert.match(again(folder, '--platforms', 't').stderr, /no export wrote.*\s+CMakeLists.txt/s);
  assert.equal(readdirSync(folder), ['CMakeLists.txt']);
  const elsewhere = scratch();
  symlinkSync(elsewhere, join(folder, 'more'));
  assert.match(again(folder, '--platforms', 't', '--force').stderr, 'symbolic links');
  assert.equal(readdirSync(elsewhere), []);
  rmSync(join(folder, 'more'));
  assert.is(again(folder, '--platforms', 't', '--force').status, 0);
  assert.equal(filesIn(folder), filesIn(first));
});

test('an overlay can lie over the tree itself, and never owns its files', () => {
  const tree = project(SOURCES);
  const over = (...args: string[]) => unigen(['export', '-s', tree, '-o', tree, ...args]);
  assert.match(over('--platforms', 't').stderr, 'add --overlay');
  assert.is(over('--platforms', 't', '--overlay').status, 0);
  assert.is(over('--check').status, 0);
  assert.is(over('--platforms', 't', 'no-extra').status, 0);
  assert.ok(existsSync(join(tree, 'more/extra.c')));
});

test('a matrix names the platforms, what they share is there once, and a table from outside goes into the record', () => {
  const outside = scratch({ 'my.conf': "(mine => { inherit_from => ['t'], defines => ['MINE'] })\n" });
  const cases = `version: 1\ncases:\n  - { name: full, arguments: [t] }\n  - { name: small, arguments: [mine, no-extra, --config=${outside}/my.conf] }\n`;
  const folder = exported(source, '--matrix', join(scratch({ 'cases.yaml': cases }), 'cases.yaml'));
  assert.equal(
    Object.keys(filesIn(folder)).filter((file) => /^generated.*(?:stamp|config)/.test(file)),
    ['generated/common/stamp.c', 'generated/full/include/x/config.h', 'generated/small/include/x/config.h'],
  );
  assert.match(textOf(folder, 'cmake/platforms/small.cmake'), 'MINE');
  assert.not.match(textOf(folder, 'cmake/platforms/small.cmake'), 'extra.c');
  rmSync(outside, { recursive: true });
  assert.is(again(folder, '--check').status, 0);
});

test('a record of version 1 is read, and one that is damaged, newer or leads outside is refused', () => {
  const request = {
    to: ['meson'],
    overlay: false,
    platforms: [{ name: 'p', arguments: ['t', 'no-extra'], environment: {} }],
    tables: {},
  };
  const record = {
    format: 'unigen-export',
    version: 1,
    unigen: '0.2.0',
    request,
    files: { 'old.c': 'e3b0c44298fc1c14' },
  };
  const folderWith = (text: string) => scratch({ 'unigen-export.json': text, 'old.c': '' });
  const folder = folderWith(`\ufeff${JSON.stringify(record, null, 1).replaceAll('\n', '\r\n')}`);
  assert.is(again(folder).status, 0);
  assert.equal(
    ['meson/p/meson.build', 'old.c', 'CMakeLists.txt'].map((name) => existsSync(join(folder, name))),
    [true, false, false],
  );
  const faults = [
    ['{', 'is not JSON'],
    [JSON.stringify({ ...record, version: 2 }), 'use a newer unigen'],
    [JSON.stringify({ ...record, files: { '../old.c': '' } }), 'is damaged'],
  ];
  for (const [text, message] of faults) assert.match(again(folderWith(text)).stderr.replace(/\s+/g, ' '), message);
});

const library = (more: string, files = {}, keys = '') =>
  project({ 'build.info': `LIBS=libx\nSOURCE[libx]=x.c\n${more}\n`, 'x.c': '', ...files }, keys);
const REFUSALS: [source: string, args: string[], message: string][] = [
  [
    library('SOURCE[libx]=y.c\nGENERATE[y.c]=y.py', { 'y.py': '' }),
    [],
    'y.c cannot be exported: its rule runs python3',
  ],
  [
    library('SOURCE[libx]=y.c\nGENERATE[y.c]=y.pl', { 'y.pl': 'print `git describe`;' }),
    [],
    "the tree runs 'git describe'",
  ],
  [
    library('SOURCE[libx]=y.c\nGENERATE[y.c]=y.pl', { 'y.pl': 'die "no luck\\n";' }),
    [],
    'the generator of y.c fails: no luck',
  ],
  [
    library('', { 'pre.h': '' }, "cflags => '-include pre.h'"),
    [],
    "its flag '-include pre.h' names a path in the tree",
  ],
  [library('', {}, "cflags => '-DWHO=`whoami`'"), [], 'only a shell can work out'],
  [library('', {}, "ranlib => 'strip'"), [], 'its rule also runs strip'],
  [library('', {}, "asm_arch => 'z80'"), [], "its processor, 'z80', is not known"],
  [source, ['--', '-DOPEN=['], 'CMake would join it to the next item'],
  [source, ['--to', 'cmak'], "did you mean 'cmake'"],
  [source, ['--assembler', 't=nasm:2.16'], 'nasm:2.16 does not assemble for Linux'],
  [source, ['--assembler', 'gas'], "'gas' names no assembler"],
];
for (const [tree, args, message] of REFUSALS)
  test(`refused: ${message}`, () => assert.match(refusedExport(tree, '--platforms', 't', ...args), message));

const tree = realTree('3.5');
(tree ? test : test.skip)('of OpenSSL, the FIPS module is refused, and Windows shares the generated headers', () => {
  assert.match(
    refusedExport(tree, '--platforms', 'linux-x86_64', 'no-tests', 'no-docs', 'enable-fips'),
    'the FIPS module cannot be exported',
  );
  const folder = join(scratch(), 'export');
  mkdirSync(folder);
  const small = ['no-asm', 'no-tests', 'no-docs', 'no-apps', 'no-bulk'];
  const { status, stderr } = unigen([
    'export',
    '-s',
    tree,
    '-o',
    folder,
    '--overlay',
    '-j',
    '1',
    '--platforms',
    'linux-x86_64,VC-WIN64A',
    ...small,
  ]);
  assert.is(status, 0, stderr);
  const files = filesIn(folder);
  assert.equal(
    Object.keys(files).flatMap((file) => /^generated\/VC-WIN64A\/.*?(\w+\.h)$/.exec(file)?.[1] ?? []),
    ['buildinf.h', 'bn_conf.h', 'dso_conf.h', 'configuration.h'],
  );
  assert.match(files['generated/common/include/openssl/ssl.h'], / from include\/openssl\/ssl.h.in\n/);
  assert.match(
    files['cmake/platforms/VC-WIN64A.cmake'],
    /install_headers\("\$\{CMAKE_INSTALL_INCLUDEDIR\}\/openssl"\s+\$\{headers_openssl\}/,
  );
  assert.not.match(files['cmake/platforms/VC-WIN64A.cmake'], /\/MD|\/O2|\/Zi|noexecstack/);
  assert.not.match(files['cmake/platforms/linux-x86_64.cmake'], /-O3|-fPIC|-m64|\/usr\/local/);
});

const v40 = realTree('4.0');
(v40 ? test : test.skip)('manuals are not listed as left out, even if a second make installs them', () => {
  const args = ['--overlay', '--platforms', 'linux-generic64', 'no-tests', 'no-bulk'];
  const { stdout } = unigen(['export', '-s', v40, '-o', join(scratch(), 'export'), ...args]);
  assert.match(stdout, /^Left out.*apps\/openssl\.cnf/m);
  assert.not.match(stdout, 'doc/');
});

test.run();
