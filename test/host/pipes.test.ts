// No command waits for ever on a named pipe.

import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { unigenPath } from '../support/cli';
import { installed } from '../support/needs';
import { project, succeed } from '../support/project';

const withPipes = installed('mkfifo') ? test : test.skip;

withPipes('a pipe that nothing writes to is refused by name, as a file of the tree or on the command line', () => {
  for (const [pipe, ...args] of [
    ['Configurations/u.conf', 'resolve', 't'],
    ['opened', 'generate'],
    ['pipe', 'generate', '--probes=pipe'],
    ['pipe', 'generate', '--matrix=pipe'],
    ['pipe', 'diff', 'pipe', 'pipe'],
    ['pipe', 'explain', '--parity=pipe'],
  ]) {
    const cwd = project({ 'build.info': '{- open my $f, "<", "opened"; "" -}\n' });
    succeed(cwd, 'mkfifo', [pipe]);
    const { status, stderr } = spawnSync(unigenPath(), args, { cwd, timeout: 30_000, killSignal: 'SIGKILL' });
    assert.ok(status > 0, args.join(' '));
    assert.match(String(stderr), `${pipe}: it is a pipe, and nothing writes to it`);
  }
});

withPipes('a pipe with a writer is read, and a script waits for its writer as under Perl', () => {
  const cwd = project({ 'build.info': '' });
  const shell = (script) => succeed(cwd, 'sh', ['-c', script, unigenPath()]);
  const manifest = 'version: 1\\ncases: [{name: piped, tree: %s}]\\n';
  shell(
    `(sleep 1; printf '${manifest}' "$PWD") | "$0" generate -o out --matrix /dev/stdin; test -f out/piped/Makefile`,
  );
  assert.is(shell(`mkfifo p; (sleep 1; echo late > p) & "$0" perl -e 'open F, "p"; print <F>'`), 'late\n');
});

test.run();
