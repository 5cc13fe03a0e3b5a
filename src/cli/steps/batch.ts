// Runs a batch of Ninja's steps in this one process. Ninja starts it if any of them is out of date, and only those run.

import { appendFileSync } from 'node:fs';
import { unlessThrown } from '../../diagnostics/catching';
import type { Reporter } from '../../diagnostics/diagnostic';
import { HostError } from '../../diagnostics/errno';
import { type BatchStep, NOTES_ENDING } from '../../emit/ninja/unix/step-protocol';
import { absolutePath } from '../../host/conventions/paths';
import { removeIfThere } from '../../host/files/lock';
import { NotingHost, READ_LIST } from '../../host/files/noting-host';
import { RealHost } from '../../host/files/real-host';
import { processStreams } from '../../host/processes/streams';
import { restartAddresses } from '../../perl/runtime/convert';
import { runOwnPerl, SCRIPT_FILE_SIZE_LIMIT } from '../as-perl';
import { buildFacts, processEnvironment, workingFolder } from '../invocation';

/** What a step was last made with: the time and size of its output and of each file that it read. */
interface Made {
  readonly step: BatchStep;
  readonly files: Readonly<Record<string, string>>;
}

const disk = new RealHost(SCRIPT_FILE_SIZE_LIMIT);

function stampOf(path: string): string {
  const status = disk.status(path);
  return status ? `${status.modifiedMs} ${status.size}` : '';
}

/** Notes that are missing, cut short or another release's only cost the work again. */
function readNotes(path: string): Map<string, Made> {
  const text = unlessThrown(HostError, () => disk.read(path)) ?? '';
  const { version, steps } = unlessThrown(SyntaxError, () => JSON.parse(text)) ?? {};
  return new Map(version === buildFacts().version ? steps : []);
}

/** Ninja's response file lists the steps. Without one, they are those of the last run. */
export function runBatch(scratch: string, report: Reporter): number {
  const [cwd, env, streams] = [workingFolder(), processEnvironment(), processStreams()];
  const at = (name: string): string => absolutePath(cwd, name);
  const [listFile, notesFile] = [at(`${scratch}.rsp`), at(scratch + NOTES_ENDING)];
  const notes = readNotes(notesFile);
  const steps: BatchStep[] = disk.kind(listFile)
    ? JSON.parse(disk.read(listFile))
    : Array.from(notes.values(), ({ step }) => step);

  const run = (step: BatchStep): number => {
    const { output, inputs, args, printsIt } = step;
    const files = new Map(inputs.map((input) => [at(input), stampOf(at(input))]));
    const host = new NotingHost(SCRIPT_FILE_SIZE_LIMIT, (path) => files.has(path) || files.set(path, stampOf(path)));
    let [printed, status] = ['', 1];
    const own = printsIt
      ? { input: () => '', output: (text: string) => (printed += text), error: streams.error }
      : streams;
    notes.set(output, { step, files: { [at(output)]: 'failed' } });
    restartAddresses();
    try {
      const ended = runOwnPerl(args, { host, cwd, env, streams: own }, report);
      if (ended === 0 && printsIt) disk.write(at(output), printed);
      status = ended;
    } finally {
      // Make would take what a failed step left for finished work.
      if (status !== 0) removeIfThere(at(output), disk);
      if (status !== 0) streams.error(`unigen: ${output} could not be made\n`);
    }
    // What the step itself wrote or removed is no input of it.
    const read = [...files].filter(([path, stamp], index) => index < inputs.length || stampOf(path) === stamp);
    const kept = Object.fromEntries([...read, [at(output), stampOf(at(output))]]);
    if (status === 0) notes.set(output, { step, files: kept });
    return status;
  };

  try {
    for (const step of steps) {
      const made = notes.get(step.output);
      const isCurrent =
        made &&
        JSON.stringify(made.step) === JSON.stringify(step) &&
        Object.entries(made.files).every(([path, stamp]) => stampOf(path) === stamp);
      const status = isCurrent && stampOf(at(step.output)) ? 0 : run(step);
      if (status !== 0) return status;
    }
    const outputs = new Set(steps.map(({ output }) => at(output)));
    const read = new Set(steps.flatMap(({ output }) => Object.keys(notes.get(output)?.files ?? {})));
    const list = process.env[READ_LIST];
    if (list) appendFileSync(list, [...read].map((path) => (outputs.has(path) ? '' : `${path}\n`)).join(''), 'latin1');
    return 0;
  } finally {
    streams.flush();
    const kept = steps.flatMap(({ output }) => (notes.has(output) ? [[output, notes.get(output)]] : []));
    unlessThrown(HostError, () =>
      disk.write(notesFile, JSON.stringify({ version: buildFacts().version, steps: kept })),
    );
  }
}
