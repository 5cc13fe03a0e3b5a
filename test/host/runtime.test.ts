// The JavaScript runtime does not show through. These matter most for the binary: run them with UNIGEN_BINARY.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { unigen, unigenPath } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { succeed, textOf } from '../support/project';
import { scratch } from '../support/scratch';

const withSetarch = process.platform === 'linux' && process.arch === 'x64' && installed('setarch') ? test : test.skip;
const as32Bits = (cwd, ...command) => succeed(cwd, 'setarch', ['i686', ...command]);

withSetarch('the machine is what uname says: asked directly, in the sandbox, and from a recording', () => {
  const top = scratch({
    'Configurations/t.conf': 'use POSIX (); (t => { cc => "cc", cflags => join " ", (POSIX::uname)[0, 2, 4] })',
    'build.info': '',
  });
  const expected = as32Bits(top, 'uname', '-srm').trim();
  assert.match(expected, / i686$/);
  const resolve = ['resolve', '--format=json', 't'];
  for (const flag of ['--sandbox', '--record-probes=probes.json']) {
    assert.is(JSON.parse(as32Bits(top, unigenPath(), ...resolve, flag)).values.cflags, expected);
  }
  assert.is(JSON.parse(succeed(top, unigenPath(), [...resolve, '--probes=probes.json'])).values.cflags, expected);
});

const tree = installed('cc') && realTree('3.5');
(tree ? withSetarch : test.skip)('with no target, that of a 32-bit machine is guessed there', () => {
  const top = scratch();
  as32Bits(top, unigenPath(), 'generate', '-s', tree, '-o', '.', 'no-tests', 'no-docs');
  assert.is(/^PLATFORM=(.*)/m.exec(textOf(top, 'Makefile'))[1], 'linux-x86');
});

test("Bun's variables change nothing, and reach the programs that are started", () => {
  const variables = { BUN_BE_BUN: '1', BUN_OPTIONS: '--version', BUN_AOT_VERBOSE: '1', BUN_INSPECT_PRELOAD: './a.js' };
  const cwd = scratch({ 'a.js': 'console.log("preloaded")' });
  for (const [name, value] of Object.entries(variables)) {
    const result = unigen(['perl', '-e', `print "@ARGV ", \`echo \\$${name}\``, 'word'], {
      cwd,
      env: { [name]: value },
    });
    assert.equal(result, { status: 0, stdout: `word ${value}\n`, stderr: '' }, name);
  }
});

test("Bun's files in the current folder are not read", () => {
  const cwd = scratch({
    '.env': 'FROM_FILE=1\n',
    '.env.local': 'FROM_FILE=1\n',
    'bunfig.toml': 'preload = ["./a.js"]\n',
    'a.js': 'console.log("preloaded")',
    'package.json': '{',
    'tsconfig.json': '{',
  });
  const result = unigen(['perl', '-e', 'print $ENV{FROM_FILE} // "unset"'], { cwd });
  assert.equal(result, { status: 0, stdout: 'unset', stderr: '' });
});

test.run();
