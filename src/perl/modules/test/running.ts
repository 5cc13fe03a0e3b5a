// Runs test scripts for the harness: one in this process, or several at a time in processes of their own.

import { UnigenError } from '../../../diagnostics/diagnostic';
import { childPath } from '../../../host/conventions/paths';
import { sleep } from '../../../host/files/native';
import { startInBackground } from '../../../host/processes/start';
import type { Interpreter } from '../../interpreter';
import { OutputChannel } from '../../io/channels';
import { startPerl, surroundingsOf } from '../../io/commands';
import { str } from '../../runtime/convert';
import type { PerlError } from '../../runtime/errors';
import { requireModule } from '../define';
import { hasFailedTest } from './builder';

export interface Ending {
  /** As `wait` reports it. */
  readonly status: number;
  /** What the script needs and the embedded Perl lacks, if it stopped at that. */
  readonly lacks?: string;
  /** Whether by then it had failed a test, died or exited with an error, which its output need not show. */
  readonly hadFailed?: boolean;
}

export interface Job {
  /** Perl's arguments. */
  readonly argv: readonly string[];
  /** Whether standard error goes to `output` too. */
  readonly merges: boolean;
  output(bytes: string): void;
  end(ending: Ending, milliseconds: number): void;
}

const POLL_MS = 20;
const DIED = 255 << 8;

function runHere(perl: Interpreter, { argv, merges, output }: Omit<Job, 'end'>): Ending {
  const channel = new OutputChannel(output);
  const around = surroundingsOf(perl, merges ? { 1: channel, 2: channel } : { 1: channel });
  const onDeath = (child: Interpreter, error: PerlError): void => {
    if (error.missingStandardModule) child.unsupported(`the module ${error.missingStandardModule}`);
  };
  let script: Interpreter | undefined;
  const prepare = (child: Interpreter): void => {
    script ??= child;
    perl.io.hooks.prepare?.(child);
  };
  try {
    return { status: startPerl(perl, argv, around, { onDeath, prepare }) };
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    const [{ code, message }] = error.diagnostics;
    const hadFailed = script && (script.isFailing || hasFailedTest(script));
    if (code === 'perl-unsupported') return { status: DIED, lacks: message, hadFailed };
    output(`${message}\n`);
    return { status: DIED };
  }
}

/** The part of a worker: runs one script, and leaves how it ended in a file. */
export function work(perl: Interpreter, [endingFile, merges, ...argv]: readonly string[]): void {
  const output = (bytes: string): void => void perl.io.write(undefined, bytes);
  perl.host.write(endingFile, JSON.stringify(runHere(perl, { argv, merges: merges === 'true', output })));
}

/** `goesOn` is asked before each script starts. */
export function runJobs(perl: Interpreter, jobs: readonly Job[], atOnce: number, goesOn: () => boolean): void {
  if (atOnce > 1 && jobs.length > 1 && perl.io.hooks.executableIsEmbedded && perl.host.conventions.os === 'unix') {
    runInWorkers(perl, jobs, atOnce, goesOn);
    return;
  }
  for (const job of jobs) {
    const started = Date.now();
    if (goesOn()) job.end(runHere(perl, job), Date.now() - started);
  }
}

function runInWorkers(perl: Interpreter, jobs: readonly Job[], atOnce: number, goesOn: () => boolean): void {
  const { host, cwd, io } = perl;
  requireModule(perl, 'File::Temp');
  const folder = io.path(str(perl.invokeScalar('File::Temp::tempdir', ['CLEANUP', 1])));
  const running = new Set<() => boolean>();
  const start = (job: Job, index: number): void => {
    const [output, ending] = ['output', 'ending'].map((name) => childPath(folder, `${index}.${name}`));
    const worker = ['-MTAP::Harness', '-e', 'TAP::Harness::_work(@ARGV)', '--', ending, `${job.merges}`, ...job.argv];
    const started = Date.now();
    const statusOf = startInBackground({ command: [perl.executable, ...worker], cwd, env: perl.environment() }, output);
    running.add(() => {
      const status = statusOf();
      if (status === undefined) return false;
      job.output(host.read(output));
      job.end(status === 0 ? JSON.parse(host.read(ending)) : { status }, Date.now() - started);
      return true;
    });
  };
  const waitUntilAtMost = (count: number): void => {
    while (running.size > count) {
      sleep(POLL_MS);
      for (const hasEnded of running) if (hasEnded()) running.delete(hasEnded);
    }
  };
  for (const [index, job] of jobs.entries()) {
    waitUntilAtMost(atOnce - 1);
    if (goesOn()) start(job, index);
  }
  waitUntilAtMost(0);
}
