// A folder that holds a Makefile and the build.ninja made from it, for tests of the one against the other.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ScriptSearch } from '../../src/actions/script-inputs';
import { readMakefile } from '../../src/buildfiles/make/read';
import { isBuildGoal, type PlanOptions, planNinja } from '../../src/emit/ninja/plan';
import { unixSteps } from '../../src/emit/ninja/unix/steps';
import { writeNinja } from '../../src/emit/ninja/write';
import { succeed } from './project';
import { scratch, writeFiles } from './scratch';

interface Options extends Omit<PlanOptions, 'env'> {
  readonly env?: Record<string, string>;
  readonly inTree?: boolean;
}

export function translated(makefile: string, files: Record<string, string> = {}, options: Options = {}): string {
  const folder = scratch({ ...files, '.unigen/': '', 'configdata.pm': '', Makefile: makefile });
  const env = new Map(Object.entries(options.env ?? {}));
  const exists = (path: string) => existsSync(join(folder, path));
  const read = (path: string) => (exists(path) ? readFileSync(join(folder, path), 'latin1') : undefined);
  const rules = readMakefile('Makefile', makefile, { env, folder, exists, read });
  const scripts = new ScriptSearch({
    top: '.',
    isFile: (path) => exists(path) && statSync(join(folder, path)).isFile(),
    isMade: (path) => rules.list.some(({ output }) => output === path),
    read,
    list: (path) => (exists(path) ? readdirSync(join(folder, path)) : []),
  });
  const plan = planNinja(rules, isBuildGoal, { ...options, env, scripts });
  writeFiles(folder, {
    'build.ninja': writeNinja(plan, {
      regenerate: 'true',
      inTree: options.inTree ?? false,
      steps: unixSteps(plan.edges, options.self),
    }),
  });
  return folder;
}

/** Runs Ninja, and gives the descriptions of its steps, sorted. */
export function stepsOf(folder: string, args: string[] = [], env = {}): string[] {
  const output = succeed(folder, 'ninja', args, { NINJA_STATUS: 'step: ', ...env });
  return (output.match(/(?<=^step: ).*/gm) ?? []).filter((step) => !step.startsWith('Regenerating')).sort();
}
