// `npm run check` and `npm run measure`.

import { readdirSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CATALOGUE } from '../../scripts/catalogue';
import { ROOT, run } from '../support/cli';
import { textOf } from '../support/project';
import { scratch } from '../support/scratch';

const npmRun = (line, env = {}) =>
  run(process.execPath, ['-r', 'tsx/cjs', 'scripts/run.ts', ...line.split(' ')], {
    cwd: ROOT,
    env: { FORCE_COLOR: undefined, ...env },
  });

for (const [kind, scripts] of Object.entries(CATALOGUE)) {
  test(`each ${kind} is listed with its purpose, and its file opens with how to start it`, () => {
    const files = readdirSync(`${ROOT}/scripts/${kind}s`).flatMap((file) => /.*(?=\.ts$)/.exec(file) ?? []);
    const { status, stdout } = npmRun(kind);
    assert.equal([status, stdout.match(/(?<=^ {2})\S+(?= +\S+ \S)/gm).sort()], [0, files.sort()]);
    for (const name of Object.keys(scripts)) {
      assert.match(textOf(ROOT, `scripts/${kind}s/${name}.ts`).split('\n\n')[0], `npm run ${kind} -- ${name}`);
    }
  });
}

test('the manual shows each check with the arguments that it requires', () => {
  const manual = textOf(ROOT, 'docs/development.md').replace(/ \[[^\]`]*\](?=[ `])/g, '');
  const usages = Object.entries(CATALOGUE.check).map(([name, { takes }]) => (takes ? `${name} ${takes}` : name));
  assert.equal(
    usages.filter((usage) => !manual.includes(`\`${usage}\``)),
    [],
  );
});

test('a wrong name, too few arguments and a missing program are each explained', () => {
  const outcome = (line, env) => {
    const { status, stdout, stderr } = npmRun(line, env);
    return `${status} ${stdout}${stderr}`;
  };
  assert.is(outcome('check explian'), "2 error: there is no check 'explian'\n  fix: did you mean 'explain'?\n");
  assert.match(outcome('check diff-edits 3.5'), /^2 error: diff-edits takes SERIES COUNT SEED TARGET\n\n\w/);
  assert.match(outcome('check killed-runs --help'), /^0 npm run check -- killed-runs TREE/);
  assert.is(
    outcome('check incremental-builds 3.5', { PATH: scratch({ make: '' }) }),
    '1 error: not on PATH: ninja, cc\n  fix: on Debian, apt-get install ninja-build gcc\n',
  );
});

test('a script gets its own arguments, and gives the exit status', () => {
  const { status, stderr } = npmRun('check manuals no-such-tree', { PATH: scratch({ perl: '', make: '', groff: '' }) });
  assert.equal([status, /'no-such-tree' is neither an OpenSSL tree/.test(stderr)], [1, true]);
});

test.run();
