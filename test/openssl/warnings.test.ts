// Mistakes from public bug reports: those that Configure lets pass, and those of which it names only a symptom.

import { chmodSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureMeant } from '../../src/openssl/advice/spelling';
import { inspectTree } from '../../src/pipeline/tree';
import { installed, realTree } from '../support/needs';
import { succeed } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';
import { errorsOf } from '../targets/support';
import { fork, SMALL } from './forks';
import { inspect, requestFor } from './support';

const tree = realTree('3.5');
const withTree = tree ? test : test.skip;

const told = ({ code, message, notes = [], fix }) =>
  [code, message, ...notes.map((note) => note.message), fix].join(' | ');
const configure = (command, env = {}, source = tree, stopAfter = 'settings') =>
  inspect(source, command.split(' '), { trace: false, stopAfter }, env);
const warnings = (...args) => configure(...args).diagnostics.map(told);
const errors = (...args) =>
  errorsOf(() => configure(...args))
    .map(told)
    .join('\n');
const tables = (text) => ({ OPENSSL_LOCAL_CONFIG_DIR: scratch({ 'mine.conf': text }) });

/** A folder of programs that do nothing. */
function programs(...names) {
  const folder = scratch(Object.fromEntries(names.map((name) => [name, '#!/bin/sh\n'])));
  for (const name of names) chmodSync(join(folder, name), 0o755);
  return folder;
}
const PATH = programs('gcc', 'arm-linux-gcc');

function saysAll(found, ...patterns) {
  assert.is(found.length, patterns.length, found.join('\n'));
  for (const [at, pattern] of patterns.entries()) assert.match(found[at], pattern);
}

withTree('a sound cross build gets no warning', () => {
  saysAll(warnings('linux-armv4 --cross-compile-prefix=arm-linux- --prefix=/opt --coverage', { PATH }));
});

withTree('a compiler that is not there', () => {
  saysAll(warnings('linux-x86_64 CC=gcc-99', { PATH }), /^missing-compiler \| the compiler 'gcc-99' is not on PATH/);
});

withTree('a cross prefix before an absolute CC, without its dash, or with a guessed target', () => {
  const joined = warnings('linux-x86_64', { PATH, CROSS_COMPILE: '/e/em', CC: '/e/emcc' });
  saysAll(joined, "so the build will run '/e/em/e/emcc'");
  saysAll(
    warnings('linux-armv4 --cross-compile-prefix=arm-linux', { PATH }),
    /'arm-linuxgcc'.* \| write 'arm-linux-'$/,
  );
  const guessed = warnings('--cross-compile-prefix=arm-linux-', { PATH: `${PATH}:${process.env.PATH}` });
  saysAll(guessed, /^guessed-target .* was guessed for this machine, not for the one that 'arm-linux-'/);
});

withTree("autoconf's options still go to the compiler, each with what to write instead", () => {
  const options = '--host=arm-linux --disable-shared --enable-fips --enable-static --help';
  const { settings, diagnostics } = configure(`linux-x86_64 ${options}`, { PATH });
  assert.is(settings.config.get('CFLAGS').values().slice(1).join(' '), options);
  saysAll(
    diagnostics.map(told),
    'give --cross-compile-prefix=arm-linux-',
    'write no-shared',
    'write enable-fips',
    "this tree has no 'static'",
    "'unigen generate --help'",
  );
});

withTree('a space in the source path or the prefix', () => {
  const source = join(scratch(), 'my tree');
  renameSync(fork(tree), source);
  const { diagnostics } = inspect(source, ['linux-x86_64', '--prefix=/opt/my ssl'], { trace: false }, { PATH });
  saysAll(diagnostics.map(told), /the source folder '.*my tree' has a space/, "--prefix '/opt/my ssl' has a space");
});

withTree("threads among picker's pairs", () => {
  const table = (cflags) => ({ PATH, ...tables(`(mine => { inherit_from => ['gcc'],\n cflags => ${cflags} })`) });
  const { diagnostics } = configure('mine', table('picker(default => "-a", threads("-b"), debug => "-g")'));
  const misplaced = diagnostics.find(({ code }) => code === 'misplaced-helper');
  assert.equal(
    [misplaced.place.line, misplaced.fix],
    [2, 'join the two from outside: combine(picker(...), threads(...))'],
  );
  saysAll(warnings('mine', table('picker(default => threads("-b"), debug => "-g")')));
});

withTree("the value of a compiler's option is taken for a target or a variable", () => {
  assert.match(errors('linux-x86_64 -arch arm64'), /already defined.*write -arch%20arm64 as one word/);
  assert.match(errors('-arch arm64 linux-x86_64'), /already defined.*write -arch%20arm64 as one word/);
  assert.match(errors('linux-x86_64 --param ssp-size=4'), /already defined.*write --param=ssp-size=4 as one word/);
  saysAll(warnings('linux-x86_64 --param x=4', { PATH }), /ignores the variable 'x'.*write --param=x=4 as one word/);
});

withTree("another clang before the NDK's", () => {
  const ndk = scratch({ 'source.properties': 'Pkg.Revision = 25\n', 'meta/platforms.json': '"max": 33,\n' });
  mkdirSync(join(ndk, 'toolchains/llvm/prebuilt/linux-x86_64/bin'), { recursive: true });
  const other = programs('clang');
  const said = errors('android-arm64', { ANDROID_NDK_ROOT: ndk, PATH: other });
  assert.match(said, `no NDK aarch64-linux-android-gcc`);
  assert.match(
    said,
    `is ${other}/clang, which is not the NDK's | put ${ndk}/toolchains/llvm/prebuilt/linux-x86_64/bin first`,
  );
});

withTree('a run outside a tree that has been built in', () => {
  const source = fork(tree, {}, `${SMALL}LIBS{noinst}=part.a\nSOURCE[part.a]=ssl/pqueue.c\nSOURCE[libssl]=part.a\n`);
  configure('linux-x86_64', { PATH }, source, 'files');
  writeFiles(source, { 'configdata.pm': '1;', 'part.a': '' });
  assert.match(errors('linux-x86_64', { PATH }, source, 'files'), `run 'make distclean' in ${source}`);
});

withTree('BUILDFILE=build.ninja', () => {
  const said = errors('linux-x86_64', { PATH, BUILDFILE: 'build.ninja' }, tree, 'files');
  assert.match(said, /\| unset BUILDFILE, and give --backend ninja$/);
});

withTree('%targets without my', () => {
  assert.match(errors('mine', tables("%targets = (mine => { inherit_from => ['gcc'] });")), "write 'my %targets ='");
});

withTree('an unrelated feature is not suggested', () => {
  const fixes = errorsOf(() => configure('linux-x86_64 no-krb5 no-shard')).map(({ fix }) => fix);
  assert.equal(fixes.sort(), ["did you mean 'no-shared'?", undefined]);
});

withTree('no other algorithm or protocol is offered as a spelling', () => {
  assert.equal(
    errorsOf(() => configure('linux-x86_64 no-aes no-rsa no-sha256 no-eddsa no-camelia')).map(({ fix }) => fix),
    [
      ...['aes', 'rsa', 'sha'].map((name) => `leave it out; crypto/${name} has no option of its own`),
      undefined,
      "did you mean 'no-camellia'?",
    ],
  );
  assert.not.match(errors('linux-x86_64 noaes'), 'did you mean');
  const features =
    'cms comp tls tls1_3 dtls1_2 tls1-method ec ecdh rc5 sshkdf ocsp tests ml-kem weak-ssl-ciphers'.split(' ');
  const meant = (words) => words.split(' ').flatMap((word) => featureMeant(word, features));
  assert.equal(meant('cmp lms ktls dtls1_3 tls1_4 ssl3-method tls1_3-method ecx ech ecdhe rc6 kbkdf ml-dsa ssl'), []);
  assert.equal(meant('ocps test MLKEM tls1.3 weak-ssl'), ['ocsp', 'tests', 'ml-kem', 'tls1_3', 'weak-ssl-ciphers']);
});

withTree('an option that a rule overrules, and a macro in the place of an option', () => {
  const options = 'enable-fips no-module no-comp zlib-dynamic enable-demos enable-md2 no-md2 no-rc2';
  const { diagnostics } = configure(`linux-x86_64 ${options} -DOPENSSL_NO_RC4 -DOPENSSL_NO_RC2 -DOPENSSL_NO_X`, {
    PATH,
  });
  saysAll(
    diagnostics.map(told),
    /^overruled-option \| enable-fips has no effect: no-module turns fips off \| fips is off whenever module is/,
    /no-comp turns zlib-dynamic off \| zlib-dynamic is off whenever zlib is \| zlib is off whenever comp is/,
    /^feature-macro \| -DOPENSSL_NO_RC4 .* \| write no-rc4 in its place$/,
  );
  assert.match(diagnostics[0].notes[0].place.excerpt, /^ *"module" *=>.*"fips"/);
  saysAll(
    warnings('linux-x86_64', { PATH, LDFLAGS: '-s -static' }),
    /-static also turns off pic and threads, and so .*shared/,
  );
  saysAll(warnings('linux-x86_64 -static no-pic no-threads -fvisibility=hidden', { PATH }));
});

withTree('an archiver with an operation, and hidden symbols', () => {
  saysAll(
    warnings('linux-x86_64', { PATH, AR: 'arm-linux-ar r', CFLAGS: '-O2 -fvisibility=hidden' }),
    "will run 'arm-linux-ar r qc ...' | write AR=arm-linux-ar ARFLAGS=r",
    'with -fvisibility=hidden the shared libraries export nothing',
  );
  saysAll(warnings('linux-x86_64 -fvisibility=hidden -fvisibility=default', { PATH, AR: 'zig ar' }));
});

(tree && installed('make') ? test : test.skip)('$ORIGIN is warned of just when make and the shell spoil it', () => {
  const spellings = ['$', '$$', '\\$', '\\$$', '\\\\$$', '$$$$'].flatMap((dollar) =>
    ['', "'", '"'].map((quote) => `-Wl,-rpath,${quote}${dollar}ORIGIN/../lib${quote}`),
  );
  const recipe = spellings.map((word) => `\t@printf '%s\\n' ${word}\n`).join('');
  const passed = succeed(scratch({ Makefile: `all:\n${recipe}` }), 'make', ['-s']).split('\n');
  const { diagnostics } = configure(`linux-x86_64 ${spellings.join(' ')}`, { PATH });
  assert.equal(
    diagnostics.map(({ message }) => /turn (\S+) into/.exec(message)[1]),
    spellings.filter((_, at) => passed[at] !== '-Wl,-rpath,$ORIGIN/../lib'),
  );
  assert.equal(
    [...new Set(diagnostics.map(({ fix }) => fix))],
    ["write '-Wl,-rpath,\\$$ORIGIN/../lib', with the quotes"],
  );
});

withTree('an rpath beside the folder of the libraries', () => {
  const source = fork(tree, {}, SMALL);
  const found = (more) =>
    warnings(`linux-x86_64 --prefix=/opt/x -Wl,-rpath,/opt/x/lib${more}`, { PATH }, source, 'files');
  saysAll(found('/'), 'installed in /opt/x/lib64 | give --libdir=lib, or write -Wl,-rpath,/opt/x/lib64');
  saysAll(found(' --libdir=lib'));
});

withTree('a Windows target on this host, without its assembler', () => {
  assert.match(errors('VC-WIN64A', { PATH }), /NASM not found.*add no-asm.*--host-os windows/s);
  assert.match(errors('VC-WIN64A no-asm', { PATH }), /Windows like paths.*give --host-os windows/s);
});

const [oldest, newest] = ['1.1.1', '4.0'].map(realTree);

(oldest && newest ? test : test.skip)('a line for 1.1.1 is rewritten for 4.0', () => {
  const diagnostics = [];
  const args =
    'linux-x86_64 no-ui no-engine enable-ssl3-method no-slh-dsa no-crypto-mdebug-backtrace --prefix=/opt'.split(' ');
  const request = { ...requestFor(newest, args, { PATH }), stopAfter: 'settings' };
  const [error] = errorsOf(() => inspectTree(request, { report: (each) => diagnostics.push(each) }));
  assert.is(error.fix, 'leave it out; ssl3-method has been removed');
  const [{ notes, fix }] = diagnostics;
  const [renamed, removed, unknown, fresh] = notes.map(({ message }) => message.replace(/^.*?: /, ''));
  assert.equal(
    [renamed, removed, unknown],
    ['no-ui -> no-ui-console', 'no-engine enable-ssl3-method', 'no-crypto-mdebug-backtrace'],
  );
  assert.is(fix, 'for this release, write: linux-x86_64 no-ui-console no-slh-dsa --prefix=/opt');
  const now = configure(fix.replace(/.*: /, ''), { PATH }, newest);
  assert.equal(now.diagnostics, []);
  const names = fresh.match(/[a-z][\w-]+/g);
  const { features } = configure('linux-x86_64', { PATH }, oldest).settings;
  assert.ok(names.includes('ml-kem') && names.includes('quic'), fresh);
  assert.equal(
    names.filter((name) => features.includes(name) || now.settings.disabled.has(name)),
    [],
  );
});

test.run();
