import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { newGuesses } from '../../scripts/checks/explain/known-guesses';
import { countWords, newCounts, total } from '../../scripts/checks/explain/values';
import { answersFor } from '../../src/explain/index';
import { realTree } from '../support/needs';
import { scratch } from '../support/scratch';

test('a guess is known only at its own site, for its own targets and words', () => {
  const inRule = (name, certain = false) => [{ kind: 'template', name, certain }];
  assert.equal(newGuesses('mingw64', 'w', inRule('obj2shlib')), []);
  assert.equal(newGuesses('mingw64', 'w', inRule('src2obj')), ['src2obj']);
  assert.equal(newGuesses('linux-x86_64', 'w', inRule('obj2shlib')), ['obj2shlib']);
  assert.equal(newGuesses('linux-x86_64', 'w', inRule('obj2shlib', true)), []);
  assert.equal(newGuesses('mingw64', 'w', [{ kind: 'variable', name: 'CFLAGS', certain: true }, ...inRule('')]), [
    'CFLAGS',
  ]);
  assert.equal(
    ['-L.', '-lz'].map((word) => newGuesses('linux-x86_64', word, inRule('obj2bin'))),
    [[], ['obj2bin']],
  );
});

const source = realTree('1.1.1');
(source ? test : test.skip)("1.1.1 has guesses in over 1% of MinGW's words, and all are known", () => {
  const request = { source, build: scratch(), args: ['no-tests'], env: new Map([['PATH', process.env.PATH]]) };
  const counts = newCounts();
  countWords(answersFor('mingw', request, () => {}).traced, counts, 20);
  assert.ok(total(counts.guessed) > counts.words / 100);
  assert.equal([...counts.unexpected, ...counts.none], []);
});

test.run();
