// npm run check -- parsers [READER...] [--seconds N] [--seed N] [--memory MIB]
// npm run check -- parsers READER --replay FILE
// Feeds each parser mutations of valid input. A crash, a hang or a stack trace is a finding, saved in .cache/fuzz.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { runScript } from '../lib/script';
import { mutatedInput } from './parsers/mutate';
import { READERS, seedsOf } from './parsers/readers';

const FOLDER = join(__dirname, '../../.cache/fuzz');
const HANG_SECONDS = 20;

interface Finding {
  readonly number: number;
  readonly fault: string;
  readonly text: string;
}

interface Round {
  readonly reader: string;
  readonly seed: number;
  readonly deadline: number;
  readonly memory: number;
  readonly found: (finding: Finding) => void;
}

/** Runs one child until the deadline or its death, and gives the number of the next input. */
async function runChild({ reader, seed, deadline, memory, found }: Round, first: number): Promise<number> {
  const progressFile = join(FOLDER, `progress-${process.pid}`);
  writeFileSync(progressFile, '');
  const progress = (): string => readFileSync(progressFile, 'utf8');
  const args = [join(__dirname, 'parsers/child.ts'), reader, seed, first, deadline - Date.now(), progressFile].map(
    String,
  );
  const child = spawn(process.execPath, [...process.execArgv, `--max-old-space-size=${memory}`, ...args], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  createInterface({ input: child.stdout.setEncoding('latin1') }).on('line', (line) => found(JSON.parse(line)));
  let last = '';
  const watchdog = setInterval(() => {
    if (last !== '' && progress() === last) child.kill('SIGKILL');
    last = progress();
  }, HANG_SECONDS * 1000);
  const [status, signal] = await once(child, 'close');
  clearInterval(watchdog);
  const reached = progress();
  rmSync(progressFile);
  if (reached === '' && status !== 0) throw new Error(`the fuzzer for ${reader} did not start`);
  const number = reached === '' ? first - 1 : Number(reached);
  if (status !== 0) {
    const cause = child.killed ? `ran for over ${HANG_SECONDS} s` : `ended the process (${signal ?? status})`;
    found({ number, fault: `input ${number} ${cause}`, text: mutatedInput(seedsOf(reader), seed, number) });
  }
  return number + 1;
}

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seconds: { type: 'string', default: '10' },
      seed: { type: 'string', default: '1' },
      memory: { type: 'string', default: '1024' },
      replay: { type: 'string' },
    },
  });
  const readers = positionals.length > 0 ? positionals : Object.keys(READERS);
  if (!readers.every((name) => name in READERS)) throw new Error(`the readers are ${Object.keys(READERS).join(', ')}`);
  if (values.replay !== undefined) {
    try {
      READERS[readers[0]](readFileSync(values.replay, 'latin1'));
    } catch (thrown) {
      console.log(thrown);
    }
    return true;
  }
  mkdirSync(FOLDER, { recursive: true });
  const [seconds, seed, memory] = [values.seconds, values.seed, values.memory].map(Number);
  let failed = 0;
  for (const reader of readers) {
    const faults = new Set<string>();
    const found = ({ number, fault, text }: Finding): void => {
      if (faults.has(fault)) return;
      faults.add(fault);
      const file = join(FOLDER, `${reader}-${seed}-${number}`);
      writeFileSync(file, text, 'latin1');
      console.log(`${reader}: ${fault}\n  ${relative('.', file)}: ${JSON.stringify(text).slice(0, 160)}`);
    };
    const round = { reader, seed, memory, found, deadline: Date.now() + seconds * 1000 };
    let tried = 0;
    while (Date.now() < round.deadline) tried = await runChild(round, tried);
    console.log(`${reader}: ${tried} inputs, ${faults.size} findings`);
    if (faults.size > 0 || tried === 0) failed++;
  }
  console.log(`${readers.length - failed} passed, ${failed} failed`);
  return failed === 0;
});
