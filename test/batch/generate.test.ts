import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { run, unigen, unigenPath } from '../support/cli';
import { installed } from '../support/needs';
import { scratch } from '../support/scratch';

// Its code changes a global, the environment and a table, and takes an address: each case must start without that.
const TREE = {
  'tree/main.c': '',
  'tree/build.info':
    'PROGRAMS=app\nSOURCE[app]=main.c\nDEFINE[app]=AT={- [] + 0 -} RUN={- ++$main::runs . ++$ENV{RUNS} -} WHO={- $ENV{WHO} -}\n',
  'tree/Configurations/t.conf': `(
    base => { template => 1, defines => ["BASE"] },
    a => { inherit_from => ["base"], defines => sub { push @{$_[0]}, "A"; $_[0] } },
    b => { inherit_from => ["base"], cflags => sub { die "****\\n no tool chain\\n" } },
    c => { inherit_from => ["base"] },
    "../out" => {},
  )`,
};

test('--all-targets carries on past failures, and each folder is as a run of its own writes it', () => {
  const cwd = scratch(TREE);
  const { status, stdout, stderr } = unigen(['generate', '-s', 'tree', '-o', 'all', '--all-targets', '-j', '1'], {
    cwd,
  });
  assert.is(status, 1);
  assert.match(stdout, /^failed \.\.\/out: .*cannot name a folder\nfailed b: no tool chain\n2 generated, 2 failed\n$/);
  assert.match(stderr, /t\.conf:4.* error: b: .*\n +no tool chain/);
  assert.equal(readdirSync(cwd).sort(), ['all', 'tree']);
  assert.not(existsSync(join(cwd, 'all/b/Makefile')));
  const together = readFileSync(join(cwd, 'all/c/Makefile'), 'utf8');
  assert.match(together, '-DRUN=11');
  rmSync(join(cwd, 'all'), { recursive: true });
  unigen(['generate', '-s', 'tree', '-o', 'all/c', 'c'], { cwd });
  assert.fixture(together, readFileSync(join(cwd, 'all/c/Makefile'), 'utf8'));
});

const testOnTerminal = process.platform === 'linux' && installed('script') ? test : test.skip;

testOnTerminal('a terminal shows the progress, and is left without it; a log gets none', () => {
  const cwd = scratch(TREE);
  const words = 'generate -s tree -o all --all-targets -j 1';
  assert.not.match(unigen(words.split(' '), { cwd }).stderr, /\r|\[[#.]+\]/);
  // `script` gives the command a terminal.
  const env = { TERM: 'xterm', COLUMNS: '40', UNIGEN: unigenPath() };
  const { stdout } = run('script', ['-qc', `"$UNIGEN" ${words}`, '/dev/null'], { cwd, env });
  const [, ...drawn] = stdout.split('\r\x1b[K');
  const bars = drawn.filter((text) => text.startsWith('['));
  assert.match(bars[0], '] 0/4');
  assert.match(bars[1], '] 1/4');
  for (const bar of bars) assert.ok(bar.length < 40 && !bar.includes('\n'), bar);
  assert.match(drawn.at(-1), /2 generated, 2 failed\r\n$/);
});

test('--matrix gives each case its own arguments and environment, and --shard takes a share', () => {
  const cwd = scratch({
    ...TREE,
    'ci/cases.yaml': `version: 1
defaults: {tree: ../tree}
cases:
  - {name: first, arguments: [a], environment: {WHO: me}}
  - {name: second, arguments: [b]}
  - {name: third, arguments: [c, -DTHIRD]}
`,
  });
  const flags = ['-o', 'out', '--matrix', 'ci/cases.yaml', '--shard', '1/2', '--model', 'm.json', '--format', 'json'];
  const { status, stdout } = unigen(['generate', ...flags, '--', '-DEVERY'], { cwd });
  assert.is(status, 0);
  const cases = ['first', 'third'].map((name) => ({ name, build: join(cwd, 'out', name), ok: true, diagnostics: [] }));
  assert.equal(JSON.parse(stdout), { generated: 2, failed: 0, cases });
  const words = cases.map(({ build }) => {
    assert.ok(existsSync(join(build, 'm.json')));
    const makefile = readFileSync(join(build, 'Makefile'), 'utf8');
    return ['-DWHO=me', '-DTHIRD', '-DEVERY'].filter((word) => makefile.includes(word));
  });
  assert.equal(words, [
    ['-DWHO=me', '-DEVERY'],
    ['-DTHIRD', '-DEVERY'],
  ]);
});

test.run();
