// A packager's questions about the finished build of real releases. Questions share a run where they can.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { countWords, expansionsByMake, newCounts, total, wrongValues } from '../../scripts/checks/explain/values';
import { installed, realTree } from '../support/needs';
import { scratch } from '../support/scratch';
import { asking, explain, says } from './support';

const [tree, oldest, newest] = ['3.5', '1.1.1', '4.0'].map(realTree);
const withTree = tree ? test : test.skip;
const LINUX = 'linux-x86_64 no-tests no-docs';
const ask = asking(tree, LINUX);

const lineAt = ({ file, line }, source = tree) => readFileSync(join(source, file), 'latin1').split('\n')[line - 1];
/** Each part's text, with the file where it is written. That line must spell it. */
function sourcesOf(parts, source = tree) {
  return parts.map(({ text, chain }) => {
    const { place } = chain.at(-1);
    if (/\w/.test(text)) assert.match(lineAt(place, source), text.replace(/["\\]/g, '').split(' ')[0]);
    return `${text} ${place.file.replace('Configurations/', '')}`;
  });
}

withTree("the folders have the template's defaults", () => {
  const { data, text } = ask({ key: 'libdir' });
  assert.match(text, /^libdir of linux-x86_64\n {2}lib64\n/);
  assert.equal(sourcesOf(data.finals[0].parts), ['lib unix-Makefile.tmpl', '64 10-main.conf']);
  assert.is(data.finals[0].parts[1].chain.at(-1).name, 'multilib');
  assert.equal(
    ['prefix', 'openssldir'].map((key) => ask({ key }).data.final),
    ['/usr/local', '/usr/local/ssl'],
  );
  assert.not.match(ask({ key: 'openssldir' }).text, 'guess');
});

withTree('a variable of the build file is expanded, piece by piece', () => {
  const { final, finals } = ask({ key: 'ENGINESDIR' }).data;
  assert.is(final, '/usr/local/lib64/engines-3');
  assert.equal(sourcesOf(finals[0].parts).slice(-3), [
    '64 10-main.conf',
    '/engines- unix-Makefile.tmpl',
    '3 VERSION.dat',
  ]);
  says(
    ask({ key: 'LIB_CFLAGS' }),
    /LIB_CFLAGS of \S+ -fPIC -pthread -m64 .*-Wall -O3 Piece/,
    'only with threads',
    '$(CNF_CFLAGS)',
  );
});

withTree('a key has what shared-info.pl adds, and a computed piece names its condition', () => {
  const answer = ask({ key: 'shared_ldflag' });
  assert.equal(sourcesOf(answer.data.finals[0].parts), [
    '-Wl,-znodelete 10-main.conf',
    '-shared -Wl,-Bsymbolic shared-info.pl',
  ]);
  says(answer, 'computed in linux-generic32 because pinshared is on');
});

withTree("CC is the child's cc, and follows CROSS_COMPILE even where that is a mistake", () => {
  const config = `--config=${scratch({ 'my.conf': '(mine => { inherit_from => ["linux-x86_64"], cc => "clang" })' })}/my.conf`;
  const child = explain(tree, `mine ${config} no-tests no-docs no-apps`, { key: 'CC' });
  says(child, 'CC of mine clang', 'my.conf:1 in cc, set in mine', 'In the tables, but not used gcc');
  const cross = explain(tree, `${LINUX} no-apps`, { key: 'CC' }, { CROSS_COMPILE: '/e/em', CC: '/e/emcc' });
  says(cross, 'CC of linux-x86_64 /e/em/e/emcc', 'which has CROSS_COMPILE=/e/em', 'which has CC=/e/emcc');
  assert.is(cross.diagnostics[0].code, 'cross-prefix');
});

withTree('a word that is put together has a line for each part', () => {
  const [{ parts }] = ask({ flag: '-Wl,-soname=libssl.so.3' }).data.words;
  assert.equal(sourcesOf(parts), [
    '-Wl,-soname= shared-info.pl',
    'libssl build.info',
    '.so. platform/Unix.pm',
    '3 VERSION.dat',
  ]);
});

withTree('a path is found inside a word, and a macro in the generated header', () => {
  says(ask({ flag: '/usr/local/lib64/ossl-modules' }), 'is inside a word that goes to', '-DMODULESDIR=', 'multilib');
  says(ask({ flag: 'OPENSSL_NO_MD2' }), 'is defined in include/openssl/configuration.h', 'because md2 is off');
  says(ask({ flag: 'SIXTY_FOUR_BIT_LONG' }), 'is defined in', 'because $config{b64l} is 1', '$target{bn_ops}');
});

(oldest ? test : test.skip)('1.1.1: a macro has the one key that decided it', () => {
  const [{ parts }] = explain(oldest, 'linux-x86_64 no-tests', { flag: '-DAESNI_ASM' }).data.words;
  const { place, because } = parts.at(-1).chain.at(-1);
  assert.match(lineAt(place, oldest), 'AESNI_ASM');
  assert.equal(
    because.map(({ name, feature }) => name ?? feature),
    ['$target{aes_asm_src}', 'asm'],
  );
});

withTree('a feature that %disabled lacks is not thereby on', () => {
  const answer = explain(tree, `${LINUX} no-static-engine`, { feature: 'static-engine' });
  assert.equal([answer.data.enabled, answer.data.state], [false, 'off']);
  says(answer, 'static-engine is off', 'because dynamic-engine is on');
  says(ask({ feature: 'ssl' }), 'ssl has no state of its own');
});

(newest ? test : test.skip)('4.0: engine is gone', () => {
  const answer = explain(newest, LINUX, { feature: 'engine' });
  assert.equal([answer.data.state, answer.data.flip], ['removed', undefined]);
  says(answer, 'engine has been removed from this tree, and cannot be enabled');
});

withTree('all features, each with its state, cause and option; the states are those of configuration.h', () => {
  const answer = ask({ features: true });
  says(
    answer,
    'acvp-tests off fips is off -> enable-fips',
    'docs off no-docs -> enable-docs',
    'quic on default -> no-quic',
  );
  const header = ask.answers().traced.history.fillings.find(({ template }) => /configuration\.h/.test(template.file));
  const on = answer.data.features
    .filter(({ state }) => state === 'on')
    .map(({ feature }) => feature.replaceAll('-', '_'));
  const macros = header.text.match(/(?<=define OPENSSL_NO_)\w+/g).map((name) => name.toLowerCase());
  assert.ok(macros.length > 20);
  assert.equal(
    macros.filter((name) => on.includes(name)),
    [],
  );
});

withTree('what turning a feature would add and remove', () => {
  const { flip } = ask({ feature: 'md2' }).data;
  assert.equal([flip.add, flip.features.added, flip.macros.removed], [['enable-md2'], ['md2'], ['OPENSSL_NO_MD2']]);
  assert.ok(flip.sources.added.includes('crypto/md2/md2_one.c'));
  says(ask({ feature: 'legacy' }), 'With no-legacy', '- 2 products providers/legacy, providers/liblegacy.a');
});

withTree('each file of a folder or a glob, built or not, and why', () => {
  says(
    ask({ file: 'crypto/aes' }),
    /Built into libcrypto aes-x86_64\.s, aes_cfb\.c/,
    'Not compiled by themselves',
    'aes_local.h',
    'Not built',
    /\$AESASM is overwritten crypto\/aes\/build.info:\d+ aes_cbc.c, aes_core.c/,
  );
  assert.equal(
    ask({ file: 'crypto/mem*.c' }).data.files.map(({ file, built }) => `${file} ${built}`),
    ['crypto/mem.c true', 'crypto/mem_clr.c false', 'crypto/mem_sec.c true'],
  );
});

withTree('a source that another includes', () => {
  says(
    ask({ file: 'crypto/LPdir_unix.c' }),
    'is not compiled by itself',
    /include "LPdir_unix.c" crypto\/o_dir.c:\d+/,
    'OPENSSL_SYS_UNIX',
  );
});

withTree('a file or a feature in the place of a name gets the flag that was meant', () => {
  for (const [key, fix] of Object.entries({ 'crypto/mem.c': '--file crypto/mem.c', quic: '--feature quic' })) {
    assert.throws(
      () => ask({ key }),
      ({ diagnostics }) => diagnostics[0].fix.endsWith(fix),
    );
  }
});

withTree('a template has its values and its heirs', () => {
  const answer = explain(tree, 'BASE_unix');
  says(answer, 'BASE_unix (template)', 'build_file Makefile', 'Inherited by', 'linux-generic32');
  assert.ok(answer.data.heirs.some(({ name }) => name === 'linux-x86_64'));
});

withTree('a target whose tools or checker this host fails is explained, with one line to say so', () => {
  const noTools = { PATH: scratch() };
  for (const [target, key, value, said] of [
    ['VC-WIN64A', 'AS', 'nasm', /assumed a recent nasm and skipped windows-checker.pm$/],
    ['android-arm64', 'CC', 'aarch64-linux-android35-clang', /assumed Android NDK/],
  ]) {
    const { data, diagnostics } = explain(tree, `${target} no-tests no-docs no-apps`, { key }, noTools);
    assert.equal([data.final?.replaceAll('"', ''), diagnostics.length], [value, 1]);
    assert.match(diagnostics[0].message, said);
  }
  says(explain(tree, 'VC-WIN32 no-asm no-tests no-docs no-apps', { key: 'prefix' }), 'as INSTALLTOP of the makefile');
  assert.is(explain(tree, 'vms-ia64 no-tests no-docs no-apps', { key: 'CC' }, noTools).data.final, 'CC/DECC');
});

(tree && installed('make') ? test : test.skip)(
  "every variable has make's value, and every word of a command its origin",
  () => {
    const { traced } = ask.answers();
    const expected = expansionsByMake(traced.origins.buildFile().rules.text, scratch());
    assert.ok(expected.size > 80);
    assert.equal(wrongValues(traced, expected), []);
    const counts = newCounts();
    countWords(traced, counts, 10);
    assert.ok(counts.words > 5000);
    assert.equal([...counts.none.keys()], []);
    assert.ok(total(counts.guessed) < counts.words / 100, [...counts.guessed.keys()].join(' '));
  },
);

test.run();
