import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { version } from '../../package.json';
import { commandReference } from '../../scripts/lib/command-reference';
import { SCRIPT } from '../../src/report/script';
import { ROOT, run, unigen, unigenPath } from '../support/cli';
import { installed } from '../support/needs';
import { scratch } from '../support/scratch';

const cwd = scratch({
  'bad.conf': 'Colored = perhaps\n',
  'odd.conf': 'Colord = on\n',
  'long.conf': 'RunPaths = /a/long/enough/path\n'.repeat(20000),
  'tree/build.info': '',
  'tree/Configurations/t.conf':
    '(one => { disable => ["trace"] }, only => {}, "o;ops" => {}, base => { template => 1 })',
});
const shell = (script: string, env = {}) => run('bash', ['-c', script, unigenPath()], { cwd, env, encoding: 'latin1' });

test('the overview, the version and a misspelt command', () => {
  assert.match(unigen([]).stdout, /COMMANDS\n {2}bench .*\n {2}completion /s);
  assert.is(unigen(['--version']).stdout, `unigen ${version}\n`);
  assert.equal(unigen(['genrate']), {
    status: 2,
    stdout: '',
    stderr: "error: unknown command 'genrate'\n  fix: did you mean 'generate'?\n",
  });
});

test('a stack trace needs --verbose', () => {
  const plain = unigen(['resolve', '--parity', 'bad.conf'], { cwd });
  assert.is(plain.status, 1);
  assert.match(plain.stderr, /^bad\.conf:1:11: error: Colored is one of .*\n.*perhaps\n.*\^~~~~~\s*~\n$/);
  assert.match(unigen(['resolve', '--parity', 'bad.conf', '--verbose'], { cwd }).stderr, /\n {4}at /);
});

test('with --format json, results and diagnostics are both data', () => {
  const { stdout, stderr } = unigen(['resolve', '--parity', 'odd.conf', '--format=json'], { cwd });
  assert.is(JSON.parse(stdout).values.Colord, 'on');
  const [{ severity, code, place }] = JSON.parse(stderr).diagnostics;
  assert.equal([severity, code, place.line, place.excerpt], ['warning', 'unknown-directive', 1, 'Colord = on']);
  assert.is(JSON.parse(unigen(['resolve', '--lst', '--format', 'json']).stderr).diagnostics[0].code, 'unknown-flag');
});

test('a reader that leaves early is no error, but a full disk is', () => {
  const cut = shell('set -o pipefail; "$0" resolve --parity long.conf | head -c 4');
  assert.equal(cut, { status: 0, stdout: 'Addi', stderr: '' });
  if (process.platform !== 'linux') return;
  const full = shell('"$0" --version >/dev/full');
  assert.equal([full.status, full.stderr], [1, "error: cannot use 'standard output': No space left on device\n"]);
});

(process.platform === 'linux' ? test : test.skip)('arguments and the environment keep bytes that are not UTF-8', () => {
  const { stdout } = shell(`X=$'\\xe8' "$0" perl -e 'print "@ARGV $ENV{X}"' -- $'\\xe9' é --help`);
  assert.is(stdout, '\xe9 \xc3\xa9 --help \xe8');
});

(installed('script') && process.platform === 'linux' ? test : test.skip)(
  'colour needs a terminal, and no NO_COLOR',
  () => {
    const onTerminal = (NO_COLOR?: string) =>
      shell('UNIGEN=$0 script -qc \'"$UNIGEN" oops\' /dev/null', { TERM: 'xterm', NO_COLOR }).stdout;
    assert.match(onTerminal(), '\x1b[31merror:');
    assert.match(onTerminal('1'), /^error:/);
  },
);

test('bash completes commands, flags, choices, targets and features', () => {
  const lines = [
    'gen',
    'generate --comp',
    'generate --backend ',
    'resolve -s tree o',
    'generate --source=tree one no-tr',
    'generate -s ',
  ];
  const script = `source <("$0" completion bash)
    for line in ${lines.map((line) => `'${line}'`).join(' ')}; do
      COMP_LINE="$0 $line"; COMP_POINT=\${#COMP_LINE}; _unigen; echo "\${COMPREPLY[*]}"
    done`;
  assert.is(shell(script).stdout, 'generate\n--compile-commands\nmake ninja\none only\nno-trace\n\n');
});

test("docs/commands.md is current; 'npm run docs' rewrites it", () => {
  assert.fixture(readFileSync(join(ROOT, 'docs/commands.md'), 'utf8'), commandReference(unigenPath()));
});

test('an HTML page holds the script that the program was built with', () => {
  const { stdout, stderr } = unigen(['explain', '-s', `${ROOT}/corpus/layers`, 'joined', '--format', 'html']);
  assert.ok(stdout.includes(`<script>${SCRIPT}</script>`), stderr);
});

test.run();
