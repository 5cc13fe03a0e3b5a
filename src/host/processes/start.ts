// Starting real programs.

import { closeSync, existsSync, openSync, readFileSync, readSync } from 'node:fs';
import * as os from 'node:os';
import { HostError } from '../../diagnostics/errno';
import { toBytes } from '../../text/bytes';
import { childPath } from '../conventions/paths';
import { MEBIBYTE, tooLarge } from '../files/descriptors';
import { nativePath, onPath } from '../files/native';
import type { RealHost } from '../files/real-host';
import { makeScratchFolder, removeScratchFolder } from '../files/scratch-folder';
import type { Environment, Host, Machine, ProcessRequest, ProcessResult } from '../host';
import { platform } from '../platform/index';
import { findProgramOn, type Launch } from '../platform/platform';
import { argumentsOf, launchOf, SHELL } from '../platform/unix';
import { inStandInFolder } from './stand-in-folder';

export const NOT_STARTED: ProcessResult = { status: -1, stdout: '', stderr: '' };

const OUTPUT_LIMIT = 256 * MEBIBYTE;

export function findProgram(name: string, env: Environment, cwd: string, files: Host): string | undefined {
  return findProgramOn(platform, name, env, cwd, files);
}

export function runProcess(request: ProcessRequest, disk: RealHost): ProcessResult {
  if (request.stagedFiles) return inStandInFolder(request, disk, (moved) => runProcess(moved, disk));
  const launch = platform.launch(request, disk);
  if (!launch) return NOT_STARTED;
  const { input, sharesInput, inherit, mergeErrors } = request;
  const [output, error] = [1, 2].map((descriptor) => (inherit?.[descriptor] ? descriptor : 'pipe'));
  const run = (inlet: Inlet): ProcessResult => {
    if (!mergeErrors || platform.isPosix) return spawn(launch, request, [inlet, output, error]);
    return output === 1 ? spawn(launch, request, [inlet, 1, 1]) : mergingInFile(launch, request, inlet, disk);
  };
  if (inherit?.[0]) return run('inherit');
  return !input ? run('ignore') : sharesInput ? readingFromFile(input, run, disk) : run('pipe');
}

function withScratchFile<T>(
  content: string,
  flags: 'r' | 'a',
  disk: RealHost,
  use: (descriptor: number, file: string) => T,
): T {
  const folder = makeScratchFolder('probe');
  const file = childPath(folder, 'stream');
  disk.write(file, content);
  const descriptor = onPath(file, (at) => openSync(at, flags));
  try {
    return use(descriptor, file);
  } finally {
    closeSync(descriptor);
    removeScratchFolder(folder);
  }
}

/** A pipe would not tell how much the program took. A file's position does, since the two share it. */
function readingFromFile(input: string, run: (inlet: Inlet) => ProcessResult, disk: RealHost): ProcessResult {
  return withScratchFile(input, 'r', disk, (descriptor) => ({
    ...run(descriptor),
    unread: readSync(descriptor, Buffer.allocUnsafe(input.length), 0, input.length, null),
  }));
}

/** For where no shell can merge the two outputs without reading the arguments again. */
function mergingInFile(launch: Launch, request: ProcessRequest, inlet: Inlet, disk: RealHost): ProcessResult {
  return withScratchFile('', 'a', disk, (descriptor, file) => ({
    ...spawn(launch, request, [inlet, descriptor, descriptor]),
    stdout: disk.read(file),
  }));
}

type Outlet = number | 'pipe';
type Inlet = Outlet | 'inherit' | 'ignore';

function spawn(launch: Launch, { command, input = '' }: ProcessRequest, stdio: [Inlet, Outlet, Outlet]): ProcessResult {
  const { program, args, ...place } = launch;
  const result = processes().spawnSync(program, args, {
    ...place,
    input: stdio[0] === 'pipe' ? Buffer.from(input, 'latin1') : undefined,
    stdio,
    maxBuffer: OUTPUT_LIMIT,
  });
  if ((result.error as NodeJS.ErrnoException | undefined)?.code === 'ENOBUFS') {
    throw tooLarge(`the output of '${commandText(command)}'`, OUTPUT_LIMIT);
  }
  if (!result.signal && typeof result.status !== 'number') return NOT_STARTED;
  return {
    status: result.signal ? os.constants.signals[result.signal] : exitStatus(result.status as number) << 8,
    stdout: result.stdout?.toString('latin1') ?? '',
    stderr: result.stderr?.toString('latin1') ?? '',
  };
}

/** A crash on Windows gives a code of 32 bits, whose last eight may be zero. */
function exitStatus(code: number): number {
  return code === 0 ? 0 : code & 0xff || 0xff;
}

/**
 * Starts a program whose standard output goes to a file, and gives a way to ask for its wait status, which is undefined
 * until it has ended. Nothing here waits for events, so a shell collects the status into a file beside the output.
 */
export function startInBackground(request: ProcessRequest, outputFile: string): () => number | undefined {
  const statusFile = `${outputFile}.status`;
  const script = 'out=$1 status=$2; shift 2; "$@" >"$out"; echo $? >"$status"';
  const words = [SHELL, '-c', script, 'sh', outputFile, statusFile, ...argumentsOf(request)];
  const { program, args, cwd, env } = launchOf(words, request);
  const child = processes().spawn(program, args, { cwd, env, stdio: ['ignore', 'ignore', 'inherit'] });
  child.on('error', () => {}).unref();
  return () => {
    if (child.pid === undefined) throw new HostError('EAGAIN', commandText(request.command));
    const written = existsSync(nativePath(statusFile)) ? readFileSync(nativePath(statusFile), 'latin1') : '';
    return written.endsWith('\n') ? Number(written) << 8 : undefined;
  };
}

/** This is slow to load, and most scripts start nothing. */
function processes(): typeof import('node:child_process') {
  return require('node:child_process');
}

export function commandText(command: ProcessRequest['command']): string {
  return typeof command === 'string' ? command : command.join(' ');
}

export function thisMachine(): Machine {
  return platform.conventions.describe({
    system: os.type(),
    node: toBytes(os.hostname()),
    release: os.release(),
    version: toBytes(os.version()),
    hardware: hardware(),
  });
}

/**
 * What `uname -m` prints. Bun's `os.machine` gives the processor that Bun was built for instead, and in its own
 * spelling. Its report has the system's answer, and starts no process.
 */
function hardware(): string {
  if (!process.versions.bun || !platform.isPosix) return os.machine();
  return (process.report.getReport() as { header: { osMachine: string } }).header.osMachine;
}

/** Whether one of this machine's interfaces has the numeric address. */
export function hasAddress(address: string): boolean {
  return Object.values(os.networkInterfaces()).some((list) => list?.some((each) => each.address === address));
}

/** Returns if the runtime keeps the signal to itself. SIGUSR1 is not tried, since it would open Node's debugger. */
export function raiseSignal(signal: number): void {
  if (signal !== os.constants.signals.SIGUSR1) process.kill(process.pid, signal);
}

export function thisUser(): { owner: number; group: number } {
  return { owner: process.geteuid?.() ?? 0, group: process.getegid?.() ?? 0 };
}
