// Keeps `--model` and `--record-probes` off the user's files, off the build's, and off each other's.

import { posix } from 'node:path';
import { childPath, lastName, parentPath } from '../host/conventions/paths';
import { holdsContent, refusalOfOutput } from '../host/files/named-output';
import { RealHost } from '../host/files/real-host';
import { NULL_DEVICE } from '../host/host';
import type { StagedHost } from '../host/index';
import type { TreeRequest } from './tree';

const USUAL_OUTPUT = /^(?:[Mm]akefile|build\.ninja|configdata\.pm|compile_commands\.json|\.unigen(?:\/.*)?)$/s;
/** In JSON or YAML, however it was laid out since. */
const MODEL_FIELDS = [/(?:"|^)sourceFolder"?\s*:/m, /(?:"|^)generatedFirst"?\s*:/m];
const LARGEST_MODEL = 500 << 20;

/** Each flag that is given, with its file's path from the build folder. */
export function namedOutputs(host: StagedHost, { model, recordProbes }: TreeRequest): [flag: string, name: string][] {
  return Object.entries({ '--model': model, '--record-probes': recordProbes }).flatMap(([flag, path]) => {
    if (path === undefined) return [];
    const real = childPath(host.realPath(parentPath(path)) ?? parentPath(path), lastName(path));
    return [[flag, posix.relative(host.build, real)]];
  });
}

/** Call it before the run, since a recording grows with each probe. */
export function refuseBadNamedOutputs(host: StagedHost, request: TreeRequest): void {
  const named = namedOutputs(host, request);
  for (const [flag, name] of named) {
    const path = posix.resolve(host.build, name);
    if (USUAL_OUTPUT.test(name)) throw refusalOfOutput(flag, path, 'is a name that a build folder needs for itself');
    if (named.some((other) => other[0] !== flag && other[1] === name))
      throw refusalOfOutput(flag, path, '--record-probes names too');
  }
  const { model, source } = request;
  const disk = new RealHost(LARGEST_MODEL);
  if (model === undefined || model === NULL_DEVICE || !holdsContent(disk, '--model', model, source)) return;
  const text = disk.read(model);
  if (!MODEL_FIELDS.every((field) => field.test(text))) throw refusalOfOutput('--model', model, 'holds no model');
}
