// One case of `generate --all-targets` or `--matrix`.

import type { Job } from '../batch/job';
import { type Place, UnigenError } from '../diagnostics/diagnostic';
import { generateWithOutputs } from '../export/outputs';
import { childPath } from '../host/conventions/paths';
import type { ProbeCache } from '../host/index';
import type { TreeRequest } from '../pipeline/tree';
import { withPaths } from '../types/output';

export interface GenerateCase {
  readonly name: string;
  readonly place?: Place;
  /** Its `build` is the parent of the case's folder, and the paths of its outputs start from that folder. */
  readonly request: TreeRequest;
  readonly self: readonly string[];
}

/** Keyed by all that a probe can depend on, so no case can tell that another ran it. */
const probeCache: ProbeCache = new Map();

export const job: Job<GenerateCase, void> = {
  name: 'cli/generate',
  run({ name, place, request, self }, context): void {
    if (/[/\\]|^\.{0,2}$/.test(name)) {
      const fix = 'generate this target by itself, with --build';
      throw new UnigenError({ code: 'bad-case-name', message: `'${name}' cannot name a folder`, place, fix });
    }
    const build = childPath(request.build, name);
    const outputs = withPaths(request.outputs, (name) => childPath(build, name));
    generateWithOutputs({ ...request, build, outputs, probeCache }, { ...context, self });
  },
};
