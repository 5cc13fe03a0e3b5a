// A host with no disk and no machine behind it: for tests, and for builds that are known only as stored text.

import type { Conventions } from '../conventions/conventions';
import { parentPath } from '../conventions/paths';
import type { Machine, Prober, ProcessRequest, ProcessResult } from '../host';
import { findProgram, NOT_STARTED } from '../processes/start';
import { OverlayHost } from './overlay-host';

const MACHINE: Machine = { system: 'Linux', node: 'memory', release: '6.1.0', version: '#1', hardware: 'x86_64' };

export class MemoryHost extends OverlayHost {
  /** `files` maps absolute paths to contents; a path that ends in `/` is a folder. `answer` plays the programs. */
  constructor(
    files: Readonly<Record<string, string>> = {},
    answer: (request: ProcessRequest) => Partial<ProcessResult> | undefined = () => undefined,
    conventions?: Conventions,
  ) {
    const prober: Prober = {
      processId: 4242,
      machine: () => MACHINE,
      findProgram: (name, env, cwd) => findProgram(name, env, cwd, this),
      run(request: ProcessRequest): ProcessResult {
        const result = answer(request);
        return result ? { status: 0, stdout: '', stderr: '', ...result } : NOT_STARTED;
      },
    };
    super(undefined, prober, conventions);
    for (const [path, content] of Object.entries(files)) {
      this.makeFolder(parentPath(path));
      if (!path.endsWith('/')) this.write(path, content);
    }
  }
}
