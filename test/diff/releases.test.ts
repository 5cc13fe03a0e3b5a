// Real releases, and the real Configure.

import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { quickUnigenPath, run } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { generate, succeed } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const [v111, v30, v35] = ['1.1.1', '3.0', '3.5'].map(realTree);
const unigen = (args: string[]) => run(quickUnigenPath(), args);

function editedCopy(tree: string, file: string, edit: (text: string) => string): string {
  const copy = scratch();
  cpSync(tree, copy, { recursive: true });
  writeFiles(copy, { [file]: edit(readFileSync(join(tree, file), 'utf8')) });
  return copy;
}

(v111 && installed('perl') ? test : test.skip)(
  'two runs of the real Configure, in different places, are the same',
  () => {
    const [near, far] = [scratch(), join(scratch(), 'far/away')];
    mkdirSync(far, { recursive: true });
    succeed(near, 'perl', [relative(near, join(v111, 'Configure')), 'linux-x86_64']);
    succeed(far, 'perl', [join(v111, 'Configure'), 'linux-x86_64']);
    assert.equal(unigen(['diff', near, far, '--ignore=symbol']), {
      status: 0,
      stdout: 'No differences.\n',
      stderr: '',
    });
  },
);

(v35 ? test : test.skip)('one DEFINE is one change, with its line', () => {
  const text = readFileSync(join(v35, 'ssl/build.info'), 'utf8');
  const copy = scratch();
  cpSync(v35, copy, { recursive: true });
  writeFiles(copy, { 'ssl/build.info': `${text}DEFINE[../libssl]=EXTRA\n` });
  const { status, stdout } = unigen(['diff', v35, copy, 'linux-x86_64', 'no-docs']);
  assert.is(status, 1);
  assert.match(
    stdout,
    new RegExp(`\\+ -DEXTRA\n +in \\d+ objects of libssl\n +ssl/build.info:${text.split('\n').length} .*\n\n1 change`),
  );
});

(v35 ? test : test.skip)('one DEFINE is one change for nmake and MMS too', () => {
  const copy = editedCopy(v35, 'ssl/build.info', (text) => `${text}DEFINE[../libssl]=EXTRA\n`);
  for (const [target, word] of Object.entries({ 'VC-WIN64A': '-DEXTRA', 'vms-x86_64': 'EXTRA' })) {
    const { changes } = JSON.parse(
      unigen(['diff', v35, copy, '--ignore=symbol', '--format=json', target, 'no-docs', 'no-tests']).stdout,
    );
    assert.equal(
      changes.map(({ removed, added, products }) => [removed, added, products]),
      [[[], [word], ['libssl']]],
    );
  }
});

(v35 ? test : test.skip)('a lost symbol is found in the export list of each family', () => {
  const copy = editedCopy(v35, 'util/libssl.num', (names) => names.replace(/^SSL_CTX_new .*\n/m, ''));
  for (const target of ['VC-WIN64A', 'vms-x86_64']) {
    const args = ['--only=symbol', '--ignore=libcrypto', '--format=json', target, 'no-docs', 'no-tests'];
    const { changes, gaps } = JSON.parse(unigen(['diff', v35, copy, ...args]).stdout);
    assert.equal([changes.map(({ removed }) => removed), gaps], [[['SSL_CTX_new']], undefined]);
  }
});

(v35 ? test : test.skip)('a word that is put together is laid on the part that was edited', () => {
  const copy = editedCopy(v35, 'VERSION.dat', (text) =>
    text.replace('TAG=', 'TAG=beta1').replace(/DATE=.*/, 'DATE=""'),
  );
  const args = ['--only=setting', '--format=json', 'linux-x86_64', 'no-docs', 'no-tests'];
  const { changes } = JSON.parse(unigen(['diff', v35, copy, ...args]).stdout);
  assert.equal(
    changes.find(({ name }) => name === 'config.full_version').origins.map(({ text }) => text),
    ['PRE_RELEASE_TAG=', 'PRE_RELEASE_TAG=beta1'],
  );
});

(v111 ? test : test.skip)("a folder's command is laid, as a guess, on the line that puts an object there", () => {
  const copy = scratch();
  cpSync(v111, copy, { recursive: true });
  const appended = (file: string, lines: string) => ({ [file]: readFileSync(join(v111, file), 'utf8') + lines });
  const edit = 'SOURCE[../../apps/openssl]=extra.c';
  writeFiles(copy, {
    ...appended('crypto/aes/build.info', `${edit}\n`),
    ...appended('ssl/build.info', 'IF[0]\nENDIF\n'),
    'crypto/aes/extra.c': '',
  });
  const { changes } = JSON.parse(
    unigen(['diff', v111, copy, '--ignore=symbol', '--format', 'json', 'linux-x86_64']).stdout,
  );
  const { origins } = changes.find(({ subject, outputs }) => subject === 'command' && outputs.includes('crypto/aes/'));
  assert.equal(
    origins.map(({ text, certain }) => [text, certain]),
    [[edit, false]],
  );
});

(v35 ? test : test.skip)('commands that only make can expand are a gap only where an edit reaches them', () => {
  const copy = scratch();
  cpSync(v35, copy, { recursive: true });
  const gapsAfter = (files: Record<string, string>) => {
    writeFiles(copy, files);
    return JSON.parse(unigen(['diff', v35, copy, '--format', 'json', 'BC-32', 'no-tests', 'no-docs']).stdout).gaps;
  };
  assert.is(gapsAfter({ 'Configurations/90-more.conf': 'my %targets = ("more" => {});' }), undefined);
  const text = readFileSync(join(v35, 'ssl/build.info'), 'utf8');
  assert.is(gapsAfter({ 'ssl/build.info': `${text}DEFINE[../libssl]=EXTRA\n` }).at(-1).subject, 'command');
});

(v35 ? test : test.skip)("a statement for another folder's product reaches every target that has the product", () => {
  const copy = editedCopy(v35, 'build.info', (text) => `${text}DEFINE[engines/afalg]=FOO=1\n`);
  const all = JSON.parse(unigen(['resolve', '--list', '-s', v35, '--format=json']).stdout).sort();
  // A shard of two Unix targets, of which only the second has that engine.
  const [first, second] = ['BSD-x86_64', 'linux-x86_64'].map((name) => all.indexOf(name));
  const shard = `${first + 1}/${second - first}`;
  const args = ['--all-targets', '--shard', shard, '-q', '--fail-on', 'command', 'no-tests', 'no-docs'];
  assert.is(unigen(['diff', v35, copy, ...args]).status, 1);
});

(v111 ? test : test.skip)('a build with the builtin Perl is the same as its tree', () => {
  const build = scratch();
  generate(v111, build, ['--perl', 'builtin', 'linux-x86_64']);
  assert.equal(unigen(['diff', build, v111, '--ignore=symbol']), {
    status: 0,
    stdout: 'No differences.\n',
    stderr: '',
  });
});

(v30 && v35 ? test : test.skip)('an upgrade fits in 200 lines, and shows the new features', () => {
  const lines = unigen(['diff', v30, v35, 'linux-x86_64']).stdout.split('\n');
  assert.ok(lines.length <= 200, `${lines.length} lines`);
  assert.equal(
    lines.slice(2).filter((line) => line.length > 80),
    [],
  );
  for (const feature of ['quic', 'ml-kem', 'zstd']) {
    assert.ok(
      lines.some((line) => new RegExp(`^  \\+ ${feature} +new, o.*Configure:\\d+`).test(line)),
      feature,
    );
  }
});

test.run();
