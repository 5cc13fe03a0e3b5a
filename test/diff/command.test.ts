// The command: its text, formats, exit statuses, and the kinds of sides.

import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from 'yaml';
import { palette } from '../../src/diagnostics/palette';
import { comparisonOf } from '../../src/diff/change';
import { comparisonText } from '../../src/diff/render/text';
import { SUBJECTS } from '../../src/diff/subjects/index';
import { unigen } from '../support/cli';
import { folderState } from '../support/folder-state';
import { generate } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';
import { DEFINE, type Edit, layers, pair, TABLES } from './support';

test('says what changed, where and why, and writes nothing', () => {
  const { cwd, diff } = pair(DEFINE);
  const before = folderState(cwd);
  assert.equal(diff('a', 'b', 'joined'), {
    status: 1,
    stderr: '',
    stdout: `--- a
+++ b

Commands
  + -DNEW
      in lib/libnet-lib-unit.o, lib/libnet-shlib-unit.o
      lib/build.info:26  DEFINE[libnet]=NEW

1 change.
`,
  });
  assert.equal(diff('a', 'a', '--', 'joined'), { status: 0, stdout: 'No differences.\n', stderr: '' });
  assert.equal(folderState(cwd), before);
});

test('prints the same as JSON and YAML, and a patch', () => {
  const { diff } = pair(DEFINE);
  const expected = {
    old: 'a',
    new: 'b',
    same: false,
    changes: [
      {
        subject: 'command',
        kind: 'added',
        removed: [],
        added: ['-DNEW'],
        outputs: ['lib/libnet-lib-unit.o', 'lib/libnet-shlib-unit.o'],
        products: ['lib/libnet'],
        origins: [
          { side: 'new', file: 'lib/build.info', line: 26, text: 'DEFINE[libnet]=NEW', edited: true, certain: true },
        ],
      },
    ],
    sides: { old: { target: 'joined', args: [] }, new: { target: 'joined', args: [] } },
  };
  assert.equal(JSON.parse(diff('a', 'b', 'joined', '--format', 'json').stdout), expected);
  assert.equal(parse(diff('a', 'b', 'joined', '--format', 'yaml', '--sandbox').stdout), expected);
  const { status, stdout } = diff('a', 'b', 'joined', '--format', 'unified');
  const changed = stdout.split('\n').filter((line) => /^[-+]/.test(line));
  assert.equal([status, changed.length, ...changed.slice(0, 2)], [1, 9, '--- a/Makefile', '+++ b/Makefile']);
  assert.is(changed.filter((line) => line.startsWith('+\t$(CC) -DNEW ')).length, 2);
});

test('compares build folders and build files, and a folder with a tree', () => {
  const { cwd, diff } = pair(DEFINE);
  for (const [tree, build] of [
    ['a', 'a/out'],
    ['a', 'deep/er/out'],
    ['b', 'changed'],
  ]) {
    generate(join(cwd, tree), join(cwd, build), ['joined', '--backend', 'ninja']);
  }
  symlinkSync('deep/er/out', join(cwd, 'linked'));
  assert.is(diff('a/out', 'linked').stdout, 'No differences.\n');
  assert.is(diff('changed', 'b', 'joined').stdout, 'No differences.\n');
  for (const file of ['', '/Makefile', '/build.ninja']) {
    const { changes } = JSON.parse(diff(`a/out${file}`, `changed${file}`, '--format', 'json').stdout);
    assert.equal(
      changes.map(({ added, outputs }) => [added, outputs.length]),
      [[['-DNEW'], 2]],
    );
  }
  assert.match(diff('changed', 'a', 'joined').stdout, '\n  - -DNEW\n');
});

test('exits with 2 for trouble, and says which side', () => {
  const { cwd, diff } = pair(['lib/build.info', 'IF[0]', 'IF[0']);
  writeFiles(cwd, { 'notes.txt': 'Optimize = 2\n', 'empty/': '', Makefile: 'a:\n\tb\n' });
  const cases: [string[], RegExp][] = [
    [['a', 'b', 'joined'], /b\/lib\/build.info:19.*while configuring b\n/s],
    [['a'], /name two source trees/],
    [['a', 'absent', 'joined'], /cannot read .*absent/],
    [['empty', 'a'], /empty is neither a source tree nor a build folder/],
    [['notes.txt', 'notes.txt'], /is no build file.*--parity/s],
    [['Makefile', 'Makefile', 'no-zip'], /'no-zip' is an argument for a source tree/],
    [['-s', 'a', '--new-args', '"open'], /close its quotes/],
    [['a', 'b', '--all-targets', '--format', 'unified'], /one pair of builds/],
  ];
  for (const [args, message] of cases) {
    const { status, stdout, stderr } = diff(...args);
    assert.equal([status, stdout], [2, ''], args.join(' '));
    assert.match(stderr, message);
  }
});

test('groups all targets by their effect', () => {
  const { diff } = pair(
    [TABLES, '"-ldl"', '"-ldl -lrt"'],
    [TABLES, '"-Os"', '"-Oz"'],
    [TABLES, '"replaced" =>', '"fresh" => { cc => "cc" }, "replaced" =>'],
  );
  const { status, stdout } = diff('a', 'b', '--all-targets', '--format', 'json', '-j', '1');
  const { added, groups, unaffected } = JSON.parse(stdout);
  assert.equal([status, added, unaffected], [1, ['fresh'], []]);
  assert.equal(
    groups.map(({ targets }) => targets),
    [['amended', 'joined'], ['replaced']],
  );
  const text = diff('a', 'b', '--all-targets').stdout;
  assert.match(text, /== All 3 affected targets\n.*-lrt.*== 1 target, in addition\n {2}replaced\n.*-Oz/s);
  assert.equal(diff('a', 'a', '--all-targets', '-j', '1'), {
    status: 0,
    stdout: '0 targets affected; 3 unaffected.\n',
    stderr: '',
  });
});

test('compares the tables of a target that cannot be configured, and tells a new refusal', () => {
  const foreign = (flag: string): Edit => [
    TABLES,
    '"replaced" =>',
    `"far" => { build_scheme => ["unified", "far"], cflags => "${flag}" }, "replaced" =>`,
  ];
  const trees = [
    layers(foreign('-a')),
    layers(foreign('-b'), [TABLES, 'cc            => "tcc"', 'build_scheme => ["none"]']),
  ];
  const { groups, refused, unaffected } = JSON.parse(
    unigen(['diff', ...trees, '--all-targets', '--format', 'json', '-j', '1']).stdout,
  );
  assert.equal(
    groups.map(({ targets, changes }) => [targets, changes[0].added]),
    [
      [['far'], ['-b']],
      [['replaced'], ["refused: unknown build scheme 'none'"]],
    ],
  );
  assert.equal(
    [refused.map(({ target, compared }) => [target, compared]), unaffected],
    [[['far', true]], ['amended', 'joined']],
  );
  const { stdout } = unigen(['diff', trees[0], trees[0], '--all-targets', '--verbose', '-j', '1']);
  assert.match(stdout, /== 3 targets unaffected\n {2}amended, joined, replaced\n\n0 targets affected; 3 unaffected/);
});

test('a sandbox follows no link out of a build folder', () => {
  const cwd = scratch({ 'a/Makefile': 'x:\n\tcc\n', 'b/rules': 'x:\n\tcc -O\n', 'c/': '', private: 'x:\n\tsecret\n' });
  symlinkSync('rules', join(cwd, 'b/Makefile'));
  symlinkSync('../private', join(cwd, 'c/Makefile'));
  const diff = (...args: string[]) => unigen(['diff', ...args], { cwd });
  assert.match(diff('a', 'c').stdout, 'secret');
  assert.match(diff('a', 'b', '--sandbox').stdout, '-O');
  for (const side of ['c', 'c/Makefile']) {
    const { status, stdout, stderr } = diff('a', side, '--sandbox');
    assert.equal([status, stdout], [2, '']);
    assert.match(stderr, /does not follow .*c\/Makefile, which leads out of its folder/);
  }
});

test('a summary stays within 200 lines of 80 columns, and --verbose leaves nothing out', () => {
  const words = (count: number, start: string) =>
    Array.from({ length: count }, (_, at) => `${start}-some-longer-word-${at}`);
  const origins = words(9, 'file').map((file) => ({
    side: 'new' as const,
    file,
    line: 1,
    text: words(9, 'text').join(' '),
  }));
  const changes = SUBJECTS.flatMap((subject) =>
    words(40, 'name').map((name) =>
      subject === 'feature'
        ? { subject, name, kind: 'added' as const, removed: [], added: ['on'], origins }
        : {
            subject,
            name,
            kind: 'changed' as const,
            removed: words(30, name),
            added: ['\x1b[2J'],
            outputs: words(9, 'out'),
            ...(subject === 'code' && {
              verdict: 'ships' as const,
              lines: { new: [1, 2] as const },
              reason: words(30, name).join(' '),
            }),
            origins,
          },
    ),
  );
  const text = (verbose: boolean) => comparisonText(comparisonOf('a', 'b', changes), palette(false), verbose);
  const lines = text(false).split('\n');
  assert.ok(lines.length <= 200, `${lines.length} lines`);
  assert.equal(
    lines.filter((line) => line.length > 80 || line.includes('\x1b')),
    [],
  );
  assert.match(text(true), 'name-some-longer-word-39-some-longer-word-29');
});

test.run();
