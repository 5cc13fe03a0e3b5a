// The file that `--record-probes` writes and `--probes` reads. docs/safety.md gives the format.

import { UnigenError } from '../../diagnostics/diagnostic';
import { errnoText, HostError } from '../../diagnostics/errno';
import { toText } from '../../text/bytes';
import { parentPath } from '../conventions/paths';
import { lockFolder } from '../files/lock';
import { holdsContent } from '../files/named-output';
import { readText } from '../files/read-text';
import type { RealHost } from '../files/real-host';
import type { Host, Machine } from '../host';

const FORMAT = 'unigen-probes';
const VERSION = 1;

/** What tells one run of a command from another. */
export interface Question {
  readonly command: string | readonly string[];
  readonly mergeErrors?: boolean;
  readonly input?: string;
  /** The staged files that the command names. */
  readonly files?: Readonly<Record<string, string>>;
}

export interface RecordedRun extends Question {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly created?: Readonly<Record<string, { readonly content: string; readonly mode: number }>>;
}

export class Recording {
  machine: Omit<Machine, 'node'> | undefined;
  /** Where PATH led for each name; `null` if nowhere. */
  readonly programs = new Map<string, string | null>();
  readonly runs = new Map<string, RecordedRun>();
}

export function questionKey({ command, mergeErrors, input, files }: Question): string {
  return JSON.stringify([command, mergeErrors ?? false, input ?? '', files ?? {}]);
}

export function readRecording(path: string, disk: Host): Recording {
  const refuse = (cause: string, fix: string = 'record it again with --record-probes'): never => {
    throw new UnigenError({ code: 'bad-probe-file', message: `${path} ${cause}`, fix });
  };
  const text = toText(readText(disk, path));
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    refuse('is not valid JSON', 'name another file, or remove this one and record it again with --record-probes');
  }
  if (!isRecord(data) || data.format !== FORMAT) return refuse('is not a recording of probes', 'name another file');
  if (typeof data.version !== 'number') refuse('has no number as its "version"');
  if (data.version !== VERSION)
    refuse(`has format version ${JSON.stringify(data.version)}, not ${VERSION}`, 'upgrade unigen');
  const { machine, programs = {}, runs = [] } = data;
  const recording = new Recording();
  if (machine !== undefined && !isMachine(machine)) return refuse('has a malformed "machine"');
  recording.machine = machine;
  if (!isRecord(programs)) return refuse('has malformed "programs"');
  for (const [name, found] of Object.entries(programs)) {
    if (found !== null && !isString(found)) return refuse('has malformed "programs"');
    recording.programs.set(name, found);
  }
  if (!Array.isArray(runs)) return refuse('has malformed "runs"');
  for (const [index, run] of runs.entries()) {
    if (!isRun(run)) return refuse(`has a malformed entry ${index + 1} in "runs"`);
    recording.runs.set(questionKey(run), run);
  }
  return recording;
}

/** The file to add to. A symlink is followed if it leads to a recording. Refuses what else is there. */
export function recordingPath(path: string, disk: RealHost, source: string | undefined): string {
  const target = disk.kind(path) === 'file' && disk.status(path)?.size ? (disk.realPath(path) ?? path) : path;
  if (holdsContent(disk, '--record-probes', target, source)) readRecording(target, disk);
  return target;
}

/** Adds to the file under a lock, since the workers of a batch share one. */
export function updateRecording(path: string, disk: RealHost, update: (recording: Recording) => void): void {
  let unlock: (() => void) | undefined;
  try {
    disk.makeFolder(parentPath(path));
    unlock = lockFolder(parentPath(path), disk);
    const recording = disk.status(path)?.size ? readRecording(path, disk) : new Recording();
    update(recording);
    disk.write(`${path}.unigen-new`, serialize(recording));
    disk.rename(`${path}.unigen-new`, path);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    throw new UnigenError({ code: 'write-failed', message: `cannot write ${path}: ${errnoText(error.code)}` });
  } finally {
    unlock?.();
  }
}

/** Sorted, so that the order of the cases does not show; ASCII, so that no editor's encoding can change a byte. */
function serialize({ machine, programs, runs }: Recording): string {
  const sorted = <T>(map: Map<string, T>): [string, T][] => [...map].sort(([a], [b]) => (a < b ? -1 : 1));
  const data = {
    format: FORMAT,
    version: VERSION,
    machine,
    programs: Object.fromEntries(sorted(programs)),
    runs: sorted(runs).map(([, run]) => run),
  };
  const escaped = (byte: string): string => `\\u00${byte.charCodeAt(0).toString(16)}`;
  return `${JSON.stringify(data, undefined, 2).replace(/[\x7f-\xff]/g, escaped)}\n`;
}

function isString(value: unknown): value is string {
  return typeof value === 'string';
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isMachine(value: unknown): value is Omit<Machine, 'node'> {
  return isRecord(value) && [value.system, value.release, value.version, value.hardware].every(isString);
}

function isRun(value: unknown): value is RecordedRun {
  if (!isRecord(value)) return false;
  const { command, status, stdout, stderr, created = {} } = value;
  const isFile = ([name, file]: [string, unknown]): boolean =>
    !name.includes('/') && isRecord(file) && isString(file.content) && Number.isInteger(file.mode);
  return (
    (isString(command) || (Array.isArray(command) && command.every(isString))) &&
    Number.isInteger(status) &&
    isString(stdout) &&
    isString(stderr) &&
    isRecord(created) &&
    Object.entries(created).every(isFile)
  );
}
