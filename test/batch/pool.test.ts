import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runInPool } from '../../src/batch/pool';
import { job } from './fixture-worker';

const workerCommand = [process.execPath, '-r', require.resolve('tsx/cjs'), join(__dirname, 'fixture-worker.ts')];

test('a pool carries on past a refusal and a dead worker, keeping cases apart and in order', async () => {
  const finished: number[] = [];
  const outcomes = await runInPool(job, ['a', 'refuse', 'b', 'die', '\xff'], {
    workerCommand,
    workers: 1,
    onOutcome: (_, index) => finished.push(index),
  });
  assert.equal(finished, [0, 1, 2, 3, 4]);
  assert.equal(
    outcomes.map(({ ok, output, diagnostics }) => [ok, output, ...diagnostics.map(({ code }) => code)]),
    [
      [true, 'saw a', 'about-a'],
      [false, 'saw refuse', 'about-refuse', 'refused'],
      [true, 'saw b', 'about-b'],
      [false, '', 'worker-lost'],
      [true, 'saw \xff', 'about-\xff'],
    ],
  );
  const [first, second, third] = outcomes.flatMap((outcome) => (outcome.ok ? [...outcome.result.values()] : []));
  assert.is(first, second, 'a worker is reused');
  assert.is.not(second, third, 'a dead worker is replaced');
});

test('workers run side by side, or not at all', async () => {
  const processes = async (command: string[] | undefined) => {
    const outcomes = await runInPool(job, ['a', 'b'], { workerCommand: command, workers: 2 });
    return new Set(outcomes.flatMap((outcome) => (outcome.ok ? [...outcome.result.values()] : [])));
  };
  const workers = await processes(workerCommand);
  assert.is(workers.size, 2);
  for (const id of workers) assert.throws(() => process.kill(Number(id), 0), /ESRCH/, 'a worker is waited for');
  assert.equal([...(await processes(undefined))], [process.pid]);
  assert.is((await processes(['/no/such/program'])).size, 0);
});

test.run();
