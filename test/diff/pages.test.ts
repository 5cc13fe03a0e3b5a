// What Markdown and HTML say. test/report/browser.test.ts uses the pages in a browser.

import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diff } from '../../src';
import { comparisonOf } from '../../src/diff/change';
import { comparisonPage } from '../../src/diff/render/html';
import { comparisonMarkdown, targetsMarkdown } from '../../src/diff/render/markdown';
import { unigen } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { comparisons, MARKUP } from './comparisons';
import { DEFINE, layers, pair, TABLES } from './support';

const v35 = realTree('3.5');

/** What CommonMark does not read as code. */
const outsideCode = (markdown: string) =>
  markdown.replace(/^(`{3,})text\n.*?^ {0,3}\1`* *$/gms, '').replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '');

test('Markdown gives the change and its line', () => {
  const { status, stdout } = pair(DEFINE).diff('a', 'b', 'joined', '--format', 'markdown');
  assert.is(status, 1);
  assert.match(
    stdout,
    /^### Build changes from `a` to `b`\n\nTarget: `joined`.*\n\n1 change.\n\n<details open><summary><b>Commands<\/b>/,
  );
  assert.match(stdout, /\n```text\n {2}\+ -DNEW\n.*lib\/build.info:26 .*\n```\n\n<\/details>\n$/s);
});

test("in Markdown, a tree's text stands only in code", () => {
  const { pair: one, targets } = comparisons(MARKUP, 3);
  for (const markdown of [comparisonMarkdown(one), targetsMarkdown(targets)]) {
    assert.match(markdown, '<img');
    assert.not.match(outsideCode(markdown), /img|title|@team|\[a\]|\*\*x|`/);
  }
});

test('Markdown stays under 60 KB, folded, with every section named', () => {
  for (const text of ['word', 'long`'.repeat(400)]) {
    const { pair: one, targets } = comparisons(text, 150);
    for (const markdown of [comparisonMarkdown(one), targetsMarkdown(targets)]) {
      assert.ok(markdown.length < 60_000, `${markdown.length} bytes`);
      assert.not.match(markdown, '<details open');
    }
    assert.match(comparisonMarkdown(one), /<b>Sonames<.*<b>Recipes</s);
  }
});

const changeWith = (subject, kind, removed, added) => ({ subject, name: 'n', kind, removed, added });

test('a label says what has happened to the thing that is named', () => {
  const labels = [
    ['loses lines', changeWith('file', 'removed', ['#define A'], [])],
    ['gains files', changeWith('installed', 'added', [], ['/a'])],
    ['loses sources', changeWith('source', 'removed', ['a.c'], [])],
    ['version changed', changeWith('symbol', 'renamed', ['f@@1'], ['f@@2'])],
    ['renamed', changeWith('output', 'renamed', ['a.1'], ['a.2'])],
    ['gone', changeWith('soname', 'removed', ['a.so.1'], [])],
    ['new', changeWith('feature', 'added', [], ['off'])],
    ['turned off', changeWith('feature', 'changed', ['on'], ['off'])],
  ] as const;
  for (const [label, change] of labels) {
    const markup = comparisonPage(comparisonOf('a', 'b', [change]), () => []);
    assert.is(/<summary><span class="badge \w+">(.*?)</.exec(markup)?.[1], label);
  }
});

test('a phrase such as a date is shown whole, while JSON keeps its words', () => {
  const [old, now] = ['16 Sep 2025', '30 Sep 2025'].map((date) =>
    layers([TABLES, 'add("-m32")', `add("-m32"), day => "${date}", flags => "-a -b${date.slice(0, 2)}"`]),
  );
  const show = (format) =>
    unigen(['diff', old, now, 'amended', '--only', 'setting', '--format', format]).stdout.replace(/<\/?span.*?>/g, '');
  for (const format of ['text', 'markdown', 'html']) {
    assert.match(show(format), /target.day: 16 Sep 2025 -(?:>|&#62;) 30 Sep 2025/);
    assert.match(show(format), /target.flags: -b16 -(?:>|&#62;) -b30/);
  }
  const [{ removed, added, values }] = JSON.parse(show('json')).changes;
  assert.equal([removed, added, values], [['16'], ['30'], { old: '16 Sep 2025', new: '30 Sep 2025' }]);
});

(installed('git') ? test : test.skip)('the comment on a pull request names its branch and its base', () => {
  const cwd = layers();
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.org', ...args], { cwd });
  git('init', '-qb', 'trunk');
  git('add', '.');
  git('commit', '-qm', 'first');
  git('checkout', '-qb', 'topic');
  appendFileSync(join(cwd, 'lib/build.info'), 'DEFINE[libnet]=NEW\n');
  git('commit', '-qam', 'second');
  const show = (format) =>
    unigen(['diff', '--git', 'trunk...HEAD', '--format', format, '--', 'joined', 'no-shared'], { cwd }).stdout;
  assert.match(
    show('markdown'),
    /^### Build changes in `HEAD` since it branched from `trunk`\n\nTarget: `joined`; Options: `no-shared`\n/,
  );
  assert.match(show('text'), /^--- merge base of trunk and HEAD\n\+\+\+ HEAD\n/);
  const { old, sides } = JSON.parse(show('json'));
  assert.equal([old, sides.old.mergeBaseOf], ['trunk...HEAD', ['trunk', 'HEAD']]);
});

(v35 ? test : test.skip)("each side has its tree's version, and a feature the ones that go with it", () => {
  for (const [was, is] of [
    [[], ['no-dgram']],
    [['no-dgram'], []],
  ]) {
    const args = ['linux-x86_64', 'no-tests', 'no-docs'];
    const { changes, sides } = diff({ path: v35, args: was }, { path: v35, args: is }, { args, only: ['feature'] });
    const cascades = Object.fromEntries(changes.map(({ name, cascade }) => [name, cascade]));
    assert.equal(cascades.dgram, ['dtls', 'dtls1', 'dtls1_2', 'qlog', 'quic', 'unstable-qlog']);
    assert.equal([cascades.dtls, cascades.dtls1], [['dtls1', 'dtls1_2'], undefined]);
    assert.match(sides.new.version, /^3\.5\.\d+/);
    assert.equal([sides.new.target, sides.new.args], ['linux-x86_64', ['no-tests', 'no-docs', ...is]]);
  }
});

test('text in Latin-1 comes out as UTF-8 in every document', () => {
  const [old, now] = [layers(), layers()];
  const line = Buffer.concat([Buffer.from('DEFINE[libnet]=A=caf\xe9', 'latin1'), Buffer.from(' B=naïve\n')]);
  appendFileSync(join(now, 'lib/build.info'), line);
  for (const format of ['markdown', 'html', 'json', 'yaml']) {
    for (const targets of ['joined', '--all-targets']) {
      const { stdout } = unigen(['diff', old, now, targets, '--format', format], { encoding: 'latin1' });
      const text = new TextDecoder('utf-8', { fatal: true }).decode(Buffer.from(stdout, 'latin1'));
      assert.ok(text.includes('café') && text.includes('naïve'), `${format} ${targets}`);
    }
  }
});

test.run();
