// The parts of the model that build.info does not give: what configuring wrote, and what is installed where.

import { posix } from 'node:path';
import { dialectOf } from '../../buildfiles/make/dialects';
import { UnigenError } from '../../diagnostics/diagnostic';
import { HostError } from '../../diagnostics/errno';
import { NINJA_FILE } from '../../emit/ninja/write';
import { childPath } from '../../host/conventions/paths';
import { CONFIGDATA, isResult } from '../../pipeline/staged-build';
import { readFacts } from '../../shipping/facts';
import { Simulation } from '../../shipping/simulation';
import { fromTextMode } from '../../text/decode';
import type { FinishedBuild } from '../../types/output';
import type { BuildRules } from '../../types/rule';
import type { Model, ModelConfigured } from './types';

export function configuredFiles({ host, buildFile }: FinishedBuild): ModelConfigured[] {
  return host.stagedFiles().flatMap((path) => {
    const file = posix.relative(host.build, path);
    return isResult(file) && ![buildFile, CONFIGDATA, NINJA_FILE].includes(file)
      ? { file, content: host.read(path) }
      : [];
  });
}

export function installFolders(rules: BuildRules): Model['installFolders'] {
  const isFolder = ([name, value]: [string, string]): boolean =>
    /^(?!SRCDIR$|BLDDIR$|DESTDIR$|CURDIR$)[a-z]*(?:dir|top)$/i.test(name) && /^(?:[A-Za-z]:)?[\\/]/.test(value);
  return Object.fromEntries([...rules.variables()].filter(isFolder));
}

/** `gap` says why there is no list. */
export function installedFiles({ host, request, rules }: FinishedBuild): Pick<Model, 'installed'> & { gap?: string } {
  const { file, text } = rules();
  const unknown = (cause: string) => ({ installed: null, gap: `what is installed is not known: ${cause}` });
  const dialect = dialectOf(file, text).name;
  if (dialect !== 'make') return unknown(`the recipes are for ${dialect}, and for no Unix shell`);
  if (text === '') return unknown('the build file is written for Ninja alone');
  const [source, folder] = [host.realPath(request.source) ?? request.source, host.build];
  const data = childPath(folder, CONFIGDATA);
  const build = { label: folder, folder, source, host, file, text, others: new Map(), confine: host.confine };
  try {
    const files = new Simulation(build, readFacts(data, fromTextMode(host.read(data))), new Map()).installed();
    const installed = Array.from(files, ([path, { target, original, isGenerated }]) => {
      const from = original && (isGenerated ? original : posix.relative(folder, childPath(source, original)));
      return { path, from, linkTo: target };
    });
    return { installed };
  } catch (error) {
    const isStop = error instanceof UnigenError && error.diagnostics[0].code.startsWith('sandbox-');
    if (isStop || !(error instanceof UnigenError || error instanceof HostError)) throw error;
    return unknown(error.message.replaceAll(`${folder}/`, ''));
  }
}
