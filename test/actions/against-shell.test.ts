// The words that a command is read as are those that the real shell gives its program.

import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { callsInShell, splitWords } from '../../src/shell/calls';

const PIECES = [
  'a',
  '-Dx=1',
  '2',
  ' ',
  ' ',
  '\t',
  '"',
  '"',
  "'",
  "'",
  '\\',
  '\\"',
  '=',
  ':',
  '#',
  '%',
  '[',
  '{',
  '$',
  '!',
];

test('seeded commands have the arguments that /bin/sh finds', () => {
  const texts = fc
    .sample(fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 14 }), { seed: 22, numRuns: 3000 })
    .map((pieces) => `${pieces.join('')} end`);
  const read = texts.flatMap((text) => {
    const [call, ...more] = callsInShell(`show ${text}`) ?? [];
    assert.is(more.length, 0);
    if (!call || call.unexpanded.length > 0) return [];
    assert.equal(splitWords(text), call.words.slice(1));
    return { text, line: call.words.slice(1).map((word) => `<${word}>`) };
  });
  assert.ok(read.length > 700);
  const script = `show() { for word; do printf '<%s>' "$word"; done; echo; }\n${read.map(({ text }) => `show ${text}`).join('\n')}`;
  const lines = execFileSync('/bin/sh', [], { input: script, encoding: 'utf8', cwd: '/' }).split('\n');
  for (const [at, { text, line }] of read.entries()) assert.is(line.join(''), lines[at], text);
});

test('a text with more than words in it has no words', () => {
  for (const text of ['a | b', 'a; b', 'a > b', '$X', '`a`', 'a*', '~', '"a'])
    assert.is(splitWords(text), undefined, text);
});

test.run();
