// A run removes and replaces only what an earlier one wrote, and is repeated as it was asked for.

import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { UnigenError } from '../../src/diagnostics/diagnostic';
import { generateWithOutputs } from '../../src/export/outputs';
import { RealHost } from '../../src/host/files/real-host';
import { CapturedStreams } from '../../src/host/processes/streams';
import { storedRequest } from '../../src/pipeline/stored-request';
import { unigen } from '../support/cli';
import { folderState } from '../support/folder-state';
import { MAIN, project, textOf } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const INFO = 'PROGRAMS=p\nSOURCE[p]=m.c\n';
const program = (code = '') => project({ 'build.info': withCode(code), 'm.c': MAIN });
const withCode = (code) => `${INFO}{- ${code}; "" -}\n`;

/** The codes of what the run said. */
function attempt(source, build, request = {}) {
  const said = [];
  const context = { report: ({ code }) => said.push(code), streams: new CapturedStreams() };
  try {
    generateWithOutputs({ source, build, args: ['t'], env: new Map(), perl: 'builtin', ...request }, context);
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    said.push(...error.diagnostics.map(({ code }) => code));
  }
  return said;
}

const again = (request = {}) => ({ args: ['reconfigure'], ...request });

test("no code of the tree removes the user's files", () => {
  for (const [sandbox, code, said] of [
    [true, 'rmdir "notes"', []],
    [false, 'unlink "notes/todo.txt"; rmdir "notes"', ['removal-left-out']],
    [false, 'use File::Path "rmtree"; rmtree "notes"', ['removal-left-out']],
    [false, 'rename "notes/todo.txt", "moved"', ['removal-left-out']],
  ]) {
    const [source, build] = [program(), scratch()];
    attempt(source, build, { sandbox });
    writeFiles(build, { 'notes/todo.txt': 'mine' });
    writeFiles(source, { 'build.info': withCode(code) });
    assert.equal(attempt(source, build, { sandbox }), said, code);
    assert.is(textOf(build, 'notes/todo.txt'), 'mine');
  }
});

test("the sandbox replaces no file of the user's, nor one that the user has since rewritten", () => {
  const write = (name) => `open my $f, ">", "${name}"; print $f "theirs"`;
  for (const name of ['todo.txt', 'made']) {
    const [source, build] = [program(write('made')), scratch()];
    attempt(source, build, { sandbox: true });
    writeFiles(build, { [name]: 'mine' });
    writeFiles(source, { 'build.info': withCode(write(name)) });
    const before = folderState(build);
    assert.equal(attempt(source, build, { sandbox: true, force: true }), ['sandbox-write']);
    assert.equal(folderState(build), before);
  }
});

test('sandboxed code neither reads nor forges the record', () => {
  const build = scratch({ 'todo.txt': 'mine' });
  attempt(program(), build, { env: new Map([['CFLAGS', '-DSECRET']]) });
  const source = program(`die "read" if open my $in, "<", ".unigen/record.json";
    open my $f, ">", ".unigen/record.json"; print $f '{"format":"unigen-build","outputs":{"todo.txt":{}}}'`);
  assert.equal([attempt(source, build, { sandbox: true }), attempt(source, build, again())], [[], []]);
  assert.is(textOf(build, 'todo.txt'), 'mine');
});

test('a record that came with a tree reaches nothing outside its folder', () => {
  const outside = scratch({ precious: 'mine' });
  const request = { source: '.', args: ['t'], env: {}, model: `${outside}/precious` };
  for (const name of ['out/precious', `../${outside.split('/').pop()}/precious`, '.git/config']) {
    const source = program();
    const record = { format: 'unigen-build', version: 1, request, outputs: { [name]: {} }, products: {} };
    writeFiles(source, { '.unigen/record.json': JSON.stringify(record), '.git/config': 'mine' });
    symlinkSync(outside, `${source}/out`);
    assert.match(attempt(source, source, again({ sandbox: true }))[0], /sandbox-write|cannot-reconfigure/);
    assert.equal(attempt(source, source, { sandbox: true }), []);
    assert.equal([textOf(outside, 'precious'), textOf(source, '.git/config')], ['mine', 'mine']);
  }
});

test('the sandbox commits no special bits of a mode', () => {
  const build = scratch();
  attempt(program('open my $f, ">", "f"; mkdir "d"; chmod 06777, "f", "d"'), build, { sandbox: true });
  const plain = 0o777 & ~process.umask();
  assert.equal([statSync(`${build}/f`).mode & 0o7777, statSync(`${build}/d`).mode & 0o7777], [plain, plain]);
});

for (const name of ['Makefile', 'build.ninja']) {
  test(`a hand-written ${name} is replaced only by force, also in a folder that was configured`, () => {
    const source = program();
    for (let round = 0; round < 2; round++) {
      writeFiles(source, { [name]: 'all:\n' });
      const before = folderState(source);
      const { status, stderr } = unigen(['generate', '--backend=ninja'], { cwd: source });
      assert.is(status, 1);
      assert.match(stderr, new RegExp(`${name} was not written by unigen.*\n.* -o.* --force`));
      assert.equal(folderState(source), before);
      assert.is(unigen(['generate', '--backend=ninja', '--force'], { cwd: source }).status, 0);
      assert.match(textOf(source, name), /^# Written by unigen/);
    }
  });
}

test("a template's Makefile is known again after the build has added to it", () => {
  const [source, build] = [project({ 'build.info': '', 'Configurations/Makefile.tmpl': 'all:\n' }), scratch()];
  attempt(source, build);
  writeFiles(build, { Makefile: 'all:\na.o: a.h\n' });
  assert.equal([attempt(source, build), textOf(build, 'Makefile')], [[], 'all:\n']);
});

test('a fresh run removes the outputs that it no longer writes, if they are as it left them', () => {
  const [source, build] = [program('open my $f, ">", "once"'), scratch()];
  const all = { backend: 'ninja', outputs: { compileCommands: true, model: `${build}/model.json` } };
  const outputs = () => readdirSync(build).sort().join(' ');
  attempt(source, build, all);
  assert.is(outputs(), '.unigen Makefile build.ninja compile_commands.json configdata.pm model.json once');
  attempt(program(), build);
  assert.is(outputs(), '.unigen Makefile configdata.pm');
  attempt(source, build, all);
  writeFiles(build, { 'compile_commands.json': 'from another tool' });
  attempt(program(), build);
  assert.is(outputs(), '.unigen Makefile compile_commands.json configdata.pm');
});

test('a file that the tree writes only when it is missing stays', () => {
  const [source, build] = [program('-e "seed" or open my $f, ">", "seed"'), scratch()];
  for (let round = 0; round < 3; round++) {
    attempt(source, build);
    assert.ok(existsSync(`${build}/seed`));
  }
});

test('reconfigure keeps the tree, the flags and the variables that were used', () => {
  const source = project({ 'build.info': `${INFO}DEFINE[p]=P{- \`echo 1\` + 0 -} E{- $ENV{MINE} -}\n`, 'm.c': MAIN });
  const [build, probes] = [scratch(), `${scratch()}/probes.json`];
  const env = new Map([...Object.entries({ MINE: '7', CFLAGS: '-O1', OTHER: 'unused', PATH: process.env.PATH })]);
  attempt(source, scratch(), { recordProbes: probes, env });
  const model = `${build}/m.yaml`;
  attempt(source, build, { sandbox: true, probes, backend: 'ninja', outputs: { compileCommands: true, model }, env });
  const before = folderState(build);
  assert.match(before.Makefile, /-DE7 -DP1.* --sandbox --probes=\S+ reconfigure/s);
  assert.not.match(before['.unigen/record.json'], /unused|PATH/);
  rmSync(model);
  assert.equal(attempt(build, build, again({ env: new Map([['MINE', '8']]), perl: undefined })), []);
  assert.equal(folderState(build), before);
  const stored = storedRequest(new RealHost(), build);
  assert.equal([stored.source, stored.args, stored.sandbox, stored.env.get('CFLAGS')], [source, ['t'], true, '-O1']);
});

test('a damaged record stops only reconfigure', () => {
  const [source, build] = [program(), scratch()];
  attempt(source, build);
  writeFiles(build, { '.unigen/record.json': '{"format":' });
  assert.equal([attempt(source, build, again()), attempt(source, build)], [['cannot-reconfigure'], []]);
  assert.equal(attempt(source, build, again()), []);
});

(process.geteuid?.() === 0 ? test : test.skip)('a second user can configure a folder that a group shares', () => {
  const root = join(scratch(), '..');
  const [source, build] = [program(), `${root}/shared`];
  const mask = process.umask(0o002);
  for (const folder of [root, source]) chmodSync(folder, 0o755);
  mkdirSync(build);
  try {
    attempt(source, build);
    writeFiles(source, { 'build.info': withCode('') });
    process.seteuid(65534);
    assert.equal(attempt(source, build), []);
  } finally {
    process.seteuid(0);
    process.umask(mask);
  }
  assert.ok(statSync(`${build}/Makefile`).mtimeMs >= statSync(`${source}/build.info`).mtimeMs);
});

test.run();
