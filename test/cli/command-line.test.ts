import { Args, Flags } from '@oclif/core';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readCommandLine, UsageError } from '../../src/cli/command-line';
import { formatFlag, sourceFlag, verboseFlag } from '../../src/cli/flags';

const syntax = {
  id: 'demo',
  strict: false,
  args: { target: Args.string() },
  baseFlags: verboseFlag,
  flags: {
    ...sourceFlag,
    ...formatFlag('text', 'json'),
    flag: Flags.string(),
    jobs: Flags.integer({ min: 1, char: 'j' }),
  },
};

const read = (...argv: string[]) => readCommandLine(argv, syntax);

async function refusals(...argv: string[]) {
  const error = await read(...argv).catch((thrown) => thrown);
  assert.instance(error, UsageError);
  return (error as UsageError).diagnostics.map(({ message, fix }) => (fix ? `${message} | ${fix}` : message));
}

test('words keep their order, and what follows -- is untouched', async () => {
  assert.equal(await read('b', '-s', 'tree', 'a', 'b', 'CC=', '--', '-s', '--', '--help', ''), {
    flags: { source: 'tree', format: 'text' },
    args: { target: 'b' },
    words: ['b', 'a', 'b', 'CC='],
    rest: ['-s', '--', '--help', ''],
  });
});

test("a flag's value may start with a dash, hold =, or be empty", async () => {
  for (const value of ['-static', '--source', '-DA=1', ''])
    assert.is((await read(`--flag=${value}`)).flags.flag, value);
  assert.is((await read('-j8')).flags.jobs, 8);
  assert.is((await read('--flag', '-static')).flags.flag, '-static');
});

test('every mistake is named, with the nearest flag or choice', async () => {
  assert.equal(await refusals('--sorce=x', '-static', '--format', 'jsno', '--verbose=1', '--flag', '--verbose'), [
    "'unigen demo' has no flag --sorce | did you mean '--source'?",
    "'unigen demo' has no flag -static | an argument meant for the tree goes after '--': unigen demo ... -- -static",
    "--format is one of text, json; not 'jsno' | did you mean 'json'?",
    '--verbose takes no value',
    '--flag needs a value',
  ]);
  assert.match((await refusals('--jobs', '0'))[0], /^parsing --jobs: Expected an integer greater than or equal to 1/);
});

test.run();
