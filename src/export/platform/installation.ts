// Learns what a build installs, and where, by playing its rules for that in memory.

import { posix } from 'node:path';
import { UnigenError } from '../../diagnostics/diagnostic';
import { changedHost } from '../../host/changed-host';
import { childPath, isWithin } from '../../host/conventions/paths';
import { withVolumes } from '../../host/conventions/windows';
import { runPerl } from '../../perl/program';
import { CONFIGDATA } from '../../pipeline/staged-build';
import { Unfollowable } from '../../shell/syntax';
import { readFacts } from '../../shipping/facts';
import { InstallPlan } from '../../shipping/plan';
import type { Invocation } from '../../shipping/shell/shell';
import { Simulation } from '../../shipping/simulation';
import type { Rule } from '../../types/rule';
import { notExportable } from '../refusal';
import type { Configured } from './configure';
import type { Files } from './files';
import { PERL, TOP } from './machine';

/** Each installed path, with the file that it is a copy of. */
export type Installation = ReadonlyMap<string, string>;

/** Manuals are not exported, and installing them takes longer than all the rest. */
const isWanted = ({ output }: Rule): boolean => !/(?:^|_)(?:docs?|html|man)(?:_|$)/.test(output);

function byMake({ machine: host, actions }: Configured): Installation {
  const { file, text } = actions.rules;
  const build = {
    label: TOP,
    folder: TOP,
    source: TOP,
    host,
    file,
    text,
    others: new Map(),
    confine: <T>(work: () => T) => work(),
  };
  const data = childPath(TOP, CONFIGDATA);
  const installed = new Simulation(build, readFacts(data, host.read(data)), new Map()).installed(isWanted);
  return new Map([...installed].flatMap(([path, { original }]) => (original === undefined ? [] : [[path, original]])));
}

/** nmake's rules copy with a Perl script. Each command is tried by itself, since some copy files that only Microsoft's tools write. */
function byNmake({ machine, actions }: Configured, files: Files): Installation {
  const plan = new InstallPlan(actions.rules);
  const installed = new Map<string, string>();
  const standIns = plan.built
    .map(({ output }) => machine.conventions.locate(TOP, output))
    .filter((path) => !machine.kind(path));
  for (const path of standIns) machine.put(posix.relative(TOP, path), '');
  let lastRead = '';
  const host = changedHost(machine, {
    read(path) {
      lastRead = path;
      return machine.read(path);
    },
    openWriter(path, keep) {
      if (!isWithin(path, TOP)) installed.set(withVolumes(path), posix.relative(TOP, lastRead));
      return machine.openWriter(path, keep);
    },
  });
  const perl = ({ words, cwd, env, error }: Invocation): number => {
    const streams = { input: () => '', output: () => {}, error };
    return runPerl(words.slice(1), { host, cwd, env, streams, executable: PERL, report: () => {} });
  };
  for (const rule of plan.steps().filter(isWanted)) {
    for (const command of rule.commands) {
      try {
        files.perform({ ...rule, commands: [command] }, perl, () => {});
      } catch (error) {
        if (!(error instanceof Unfollowable)) throw error;
      }
    }
  }
  for (const path of standIns) machine.remove(path);
  return installed;
}

export function installationOf(build: Configured, files: Files): Installation {
  try {
    return build.actions.dialect === 'make' ? byMake(build) : byNmake(build, files);
  } catch (error) {
    if (!(error instanceof UnigenError) || error.diagnostics[0].code.startsWith('sandbox-')) throw error;
    throw notExportable('what is installed', error.message);
  }
}
