// Finds where the outputs that were asked for go, and keeps those that the user names off other files.

import { posix } from 'node:path';
import { childPath, lastName, parentPath } from '../host/conventions/paths';
import { holdsContent, refusalOfOutput } from '../host/files/named-output';
import { RealHost } from '../host/files/real-host';
import { NULL_DEVICE } from '../host/host';
import type { StagedHost } from '../host/index';
import { type FinishedBuild, flagOf, type Output, type Outputs } from '../types/output';
import type { TreeRequest } from './tree';

const USUAL_FILE = /^(?:[Mm]akefile|build\.ninja|configdata\.pm|\.unigen(?:\/.*)?)$/s;
const LARGEST_OUTPUT = 500 << 20;

export interface PlacedFile {
  /** Such as `--model`. */
  readonly flag: string;
  /** Absolute, and in a real folder. */
  readonly path: string;
}

export interface PlacedOutput extends PlacedFile {
  readonly name: string;
  readonly output: Output;
}

function inRealFolder(host: StagedHost, path: string): string {
  return childPath(host.realPath(parentPath(path)) ?? parentPath(path), lastName(path));
}

export function placeOutputs(host: StagedHost, request: TreeRequest, outputs: Outputs): PlacedOutput[] {
  return Object.entries(outputs).flatMap(([name, output]) => {
    const asked = request.outputs?.[name];
    const file = asked && (output.file ?? asked);
    if (typeof file !== 'string') return [];
    return { name, output, flag: `--${flagOf(name)}`, path: inRealFolder(host, posix.resolve(host.build, file)) };
  });
}

/** The files whose paths the user gave. */
export function namedFiles(
  host: StagedHost,
  { recordProbes }: TreeRequest,
  placed: readonly PlacedOutput[],
): PlacedFile[] {
  const recording =
    recordProbes === undefined ? [] : { flag: '--record-probes', path: inRealFolder(host, recordProbes) };
  return [placed.filter(({ output }) => output.file === undefined), recording].flat();
}

/** Call it before the run, since a recording grows with each probe. */
export function refuseBadPaths(host: StagedHost, request: TreeRequest, outputs: Outputs): void {
  const placed = placeOutputs(host, request, outputs);
  const named = namedFiles(host, request, placed);
  for (const { flag, path } of named) {
    const name = posix.relative(host.build, path);
    if (USUAL_FILE.test(name) || Object.values(outputs).some(({ file }) => file === name))
      throw refusalOfOutput(flag, path, 'is a name that a build folder needs for itself');
    const other = named.find((each) => each.flag !== flag && each.path === path);
    if (other) throw refusalOfOutput(flag, path, `${other.flag} names too`);
  }
  const disk = new RealHost(LARGEST_OUTPUT);
  for (const { name, flag, path, output } of placed) {
    if (output.file !== undefined || path === NULL_DEVICE || !holdsContent(disk, flag, path, request.source)) continue;
    if (!output.isOfItsKind?.(disk.read(path))) throw refusalOfOutput(flag, path, `holds no ${name}`);
  }
}

/** None sees another's file. What they read is no input of the configuration. */
export function stageOutputs(build: FinishedBuild, placed: readonly PlacedOutput[]): void {
  const { host, folder } = build;
  const contents = (): string[] => placed.map(({ output, path }) => output.content(build, path));
  for (const [at, content] of (folder?.aside(contents) ?? contents()).entries()) {
    const { flag, path, output } = placed[at];
    if (output.file === undefined && host.isStaged(path))
      throw refusalOfOutput(flag, path, 'the configuration writes too');
    host.makeFolder(parentPath(path));
    host.write(path, content);
  }
}
