// Choosing what is compared, and what decides the exit status.

import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diff } from '../../src';
import { unigen } from '../support/cli';
import { scratch } from '../support/scratch';
import { brief, DEFINE, type Edit, LAYERS, layers, pair, TABLES } from './support';

const EDITS: Edit[] = [DEFINE, ['lib/build.info', '$CORE wide.c', '$CORE'], [TABLES, '"-O2"', '"-O3"']];
const EDITED = layers(...EDITS);
const chosen = (selection) => diff(LAYERS, EDITED, { args: ['joined'], env: {}, ...selection }).changes;
const subjects = (changes) => [...new Set(changes.map(({ subject }) => subject))];

test('--only and --ignore take subjects', () => {
  const all = chosen({});
  assert.equal(
    chosen({ only: ['source', 'command'] }),
    all.filter(({ subject }) => subject === 'source' || subject === 'command'),
  );
  assert.equal(
    chosen({ ignore: ['setting'] }),
    all.filter(({ subject }) => subject !== 'setting'),
  );
  assert.equal(subjects(chosen({ only: ['source', 'setting'], ignore: ['setting'] })), ['source']);
});

test('a glob keeps the outputs, words and products that match it', () => {
  const outputs = (selection) =>
    chosen(selection).flatMap((change) => (change.subject === 'command' ? `${brief(change)} ${change.outputs}` : []));
  assert.equal(outputs({ only: ['app/'] }), [
    'command -(-O2) +(-O3) app/dynamic,app/dynamic-bin-main.o,app/static,app/static-bin-main.o',
  ]);
  assert.equal(outputs({ only: ['libn?t'], ignore: ['*-shlib-*', '*.so'] }), [
    'command -(-O2) +(-O3) lib/libnet-lib-unit.o',
    'command +(-DNEW) lib/libnet-lib-unit.o',
  ]);
  assert.equal(chosen({ only: ['wide.c'] }).map(brief), ['source lib/libcore -(lib/wide.c)']);
  assert.not.ok(subjects(chosen({ ignore: ['libcore'] })).includes('source'));
});

test('--fail-on shows everything and decides the status; --quiet prints nothing', () => {
  const { diff: run } = pair(...EDITS);
  const all = run('a', 'b', 'joined');
  assert.equal(run('a', 'b', 'joined', '--fail-on', 'soname,feature'), { ...all, status: 0 });
  assert.equal(run('a', 'b', 'joined', '--fail-on', 'soname', '--fail-on', 'source'), all);
  for (const [status, ...flags] of [[1], [0, '--fail-on', 'feature'], [0, '--only', 'soname']])
    assert.equal(run('a', 'b', 'joined', '-q', ...flags), { status, stdout: '', stderr: '' });
  const everyTarget = (subject: string) => run('a', 'b', '--all-targets', '-q', '--fail-on', subject).status;
  assert.equal([everyTarget('source'), everyTarget('product')], [1, 0]);
});

test('a misspelled subject is refused, and not taken for a glob that matches nothing', () => {
  const { diff: run } = pair(DEFINE);
  for (const flags of [
    ['--only', 'symbols'],
    ['--ignore', 'sybmol'],
    ['--fail-on', 'libnet'],
  ]) {
    const { status, stderr } = run('a', 'b', 'joined', ...flags);
    assert.is(status, 2);
    assert.match(stderr, `${flags[0]} has no subject '${flags[1]}'`);
  }
});

test('--bisect gives 125 for a side that cannot be configured, but not for a wrong command line', () => {
  const { diff: run } = pair(['lib/build.info', 'IF[0]', 'IF[0']);
  const { status, stderr } = run('a', 'b', 'joined', '--bisect', '-q');
  assert.is(status, 125);
  assert.match(stderr, 'while configuring b');
  assert.equal([run('a', 'b', 'joined').status, run('a', 'absent', 'joined', '--bisect').status], [2, 2]);
});

test('a gate that could never fail is refused', () => {
  const { diff: run } = pair(DEFINE);
  for (const [said, ...flags] of [
    ['names command, which --ignore leaves out', '--fail-on', 'command', '--ignore', 'command'],
    ['names command, which --only leaves out', '--fail-on', 'command', '--only', 'source'],
    ['directive cannot fail', '--fail-on', 'directive'],
  ]) {
    const { status, stderr } = run('a', 'b', 'joined', ...flags);
    assert.is(status, 2);
    assert.match(stderr, said);
  }
  const cwd = scratch({ a: 'Colorful = on\n', b: 'Colorful = off\n' });
  assert.match(unigen(['diff', '--parity', 'a', 'b', '--fail-on', 'setting'], { cwd }).stderr, 'setting cannot fail');
});

test('a subject that another one repeats still decides the status', () => {
  const { diff: run } = pair(DEFINE, [TABLES, '"-O2"', '"-O3"']);
  for (const subject of ['variable', 'declaration'])
    assert.is(run('a', 'b', 'joined', '-q', '--fail-on', subject).status, 1, subject);
});

test('bare build files do not pass a gate on what they cannot show', () => {
  const rule = (flags: string) => `x.o: x.c\n\tcc ${flags} -c x.c\n`;
  const cwd = scratch({ a: rule('-O1'), b: rule('-O2') });
  const status = (subject: string) => unigen(['diff', 'a', 'b', '-q', '--fail-on', subject], { cwd }).status;
  assert.equal(['symbol', 'installed', 'file', 'feature', 'source', 'input'].map(status), [2, 2, 2, 2, 2, 0]);
});

test('a probe that the recording lacks is a gap', () => {
  const { cwd, diff: run } = pair(['lib/build.info', 'IF[0]', 'IF[{- `true` -}]']);
  run('a', 'a', 'joined', '--record-probes', join(cwd, 'probes.json'));
  const status = (now: string) =>
    run('a', now, 'joined', '-q', '--probes', 'probes.json', '--fail-on', 'command').status;
  assert.equal([status('a'), status('b')], [0, 2]);
});

test.run();
