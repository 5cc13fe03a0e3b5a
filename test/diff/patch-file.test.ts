// `--patch`: reading patches, and refusing those that are damaged or do not fit.

import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { seedsOf } from '../../scripts/checks/parsers/readers';
import { applyPatchFile } from '../../src/diff/sides/patch-file';
import { unigen } from '../support/cli';
import { folderState } from '../support/folder-state';
import { scratch } from '../support/scratch';
import { shipping } from './support';

const TEXT = 'one\ntwo\nthree\nfour\n';
const HEAD = '--- a/a.c\n+++ b/a.c\n';
const HUNK = '@@ -1,2 +1,2 @@\n-one\n+1\n two\n';

function applied(patch: string, names = ['a.c']) {
  const files = new Map<string, string | undefined>(names.map((name) => [name, TEXT]));
  applyPatchFile('fix.patch', patch, files);
  return Object.fromEntries([...files].filter(([, text]) => text !== undefined));
}

function refusal(patch: string): string {
  try {
    return JSON.stringify(applied(patch));
  } catch ({ diagnostics: [{ place, message, fix }] }) {
    return `${place.line}: ${message}; ${fix}`;
  }
}

test("git's mails edit, add, remove and rename, and quilt's patches may have moved", () => {
  const [mail, quilt] = seedsOf('patch');
  assert.equal(applied(mail, ['a.c', 'gone.c', 'old name.c']), {
    'a.c': '1\ntwo\nthree\nfour\nfive',
    'n\xc3\xa9w.c': TEXT,
    'sub/c.h': 'six\n',
  });
  assert.equal(applied(quilt, ['sub/b.h']), { 'sub/b.h': 'one\ntwo\nfour\n' });
});

test('a patch is read however it was saved, and a series in one file is applied in order', () => {
  const patch = HEAD + HUNK;
  for (const variant of [
    patch.replaceAll('\n', '\r\n'),
    `\xef\xbb\xbf${patch}`,
    patch.trimEnd(),
    patch.replace('-1,', '-4294967296,'),
  ])
    assert.equal(applied(variant), { 'a.c': '1\ntwo\nthree\nfour\n' });
  const series = `${patch}-- \n2.39.0\n\nFrom 1\n- a list\n---\n${HEAD}@@ -1 +1 @@\n-1\n+2\n`;
  assert.equal(applied(series), { 'a.c': '2\ntwo\nthree\nfour\n' });
});

test('what is damaged or does not fit is refused at its line', () => {
  const cases: [string, RegExp][] = [
    ['<html>\n', /^1: this file has no patch/],
    [`${HEAD}@@ -1,2 +1,2 @@\n-one\n`, /^3: this hunk does not have the lines/],
    [`${HEAD}@@ -1,x @@\n-one\n`, /^3: this is not the start of a hunk/],
    [`${HEAD + HUNK}@ -4 +4 @@\n-four\n+4\n`, /^8: this line belongs to no hunk/],
    [HEAD, /^2: no hunk follows/],
    [`--- a/a.c\n${HUNK}`, /^1: a file needs/],
    [HUNK, /^1: this hunk names no file/],
    [`${HEAD + HUNK}@@ -4 +4 @@\n-five\n+5\n`, /^7: this hunk does not fit a.c; take the patch for this release/],
    [`${HEAD}@@ -1 +1 @@\n-1\n+one\n`, /^3: .*has? this patch already|have this patch already/],
    [HEAD.replaceAll('a.c', 'b.c') + HUNK, /^3: the tree has no b.c/],
    ['--- /dev/null\n+++ b/a.c\n@@ -0,0 +1 @@\n+x\n', /^3: the tree has a.c already/],
    ['--- /dev/null\n+++ b/../x\n@@ -0,0 +1 @@\n+x\n', /^3: ..\/x is not within the tree/],
    ['diff --git a/a.c b/a.c\nGIT binary patch\n', /^2: this patch changes a binary file/],
  ];
  for (const [patch, wanted] of cases) assert.match(refusal(patch), wanted);
});

test('--patch compares the code, and writes neither to the tree nor through a link', () => {
  const [tree, outside] = [shipping(), scratch({ 'y.c': 'one\n' })];
  const cwd = scratch({
    'fix.patch':
      '--- a/tool.c\n+++ b/tool.c\n@@ -1 +1 @@\n-int main(void) { return 0; }\n+int main(void) { return 1; }\n',
    'out.patch': '--- a/link/y.c\n+++ b/link/y.c\n@@ -1 +1 @@\n-one\n+two\n',
  });
  const before = [tree, outside].map((folder) => folderState(folder));
  const run = (patch: string) => unigen(['diff', '--patch', patch, '-s', tree, 't'], { cwd });
  const { status, stdout } = run('fix.patch');
  assert.equal([status, folderState(tree)], [1, before[0]]);
  assert.match(stdout, /\+ fix.patch\n\nCode\n {2}In tool\n {4}ships {3}tool.c:1 in main\n/);
  symlinkSync(outside, join(tree, 'link'));
  assert.match(run('out.patch').stderr, /a link leads out of the tree/);
  assert.equal([run('none.patch').status, folderState(outside)], [2, before[1]]);
});

test.run();
