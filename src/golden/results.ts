// What a golden case gives: from unigen, or from the tree's real Configure.

import { posix } from 'node:path';
import { spellingOf } from '../buildinfo/spelling';
import { type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { childPath } from '../host/conventions/paths';
import { RealHost } from '../host/files/real-host';
import { copyToScratch, makeScratchFolder, removeScratchFolder } from '../host/files/scratch-folder';
import { conventionsOf, userPath } from '../host/platform/index';
import { CONFIGDATA, folderWithin, isResult, stageBuild } from '../pipeline/staged-build';
import { hasConfigureScript } from '../pipeline/stages';
import type { TreeRequest } from '../pipeline/tree';
import { replaceFolder } from '../text/folders';
import { type Files, portableOutputs } from './portable';
import { causeOf } from './refusal';

/** The request's `source` is a real path. */
export interface CaseRequest extends Omit<TreeRequest, 'build'> {
  /** The build folder's path within the tree, if it is to lie there. Nothing is written to it. */
  readonly within?: string;
}

export interface Result {
  /** None if the case was refused. */
  readonly files: Files;
  readonly refusal?: string;
  /** For a refusal of unigen's: what `causeOf` makes of it. */
  readonly cause?: string;
}

/** Never made. It lies outside every tree, as the folder does in which the real Configure runs. */
const FOLDER_OUTSIDE = '/.unigen-staged/build';

export function treeRequestOf(request: CaseRequest): TreeRequest {
  const { source, env, within } = request;
  const usual = hasConfigureScript(new RealHost(), source) ? userPath(source, FOLDER_OUTSIDE) : folderWithin(source);
  const build = within === undefined ? usual : posix.resolve(source, within);
  return { ...request, build, perl: env.has('PERL') ? undefined : 'perl' };
}

export function ourResult(asked: CaseRequest, report: Reporter): Result {
  const request = treeRequestOf(asked);
  const { source, build } = request;
  const portable = (text: string): string => replaceFolder(text, source, '{absolute source}');
  try {
    const { host, files } = stageBuild(request, report);
    if (hasConfigureScript(host, source)) return { files: portableOutputs(host, { source, build }) };
    const names = [...files.keys()].filter(isResult).sort();
    return { files: new Map(names.map((name) => [name, portable(files.get(name) as string)])) };
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    return { files: new Map(), refusal: portable(error.message), cause: causeOf(error.diagnostics, portable) };
  }
}

/** 1.1.0 keeps its Perl under a key that stored results have as it is, and unigen's side of a case names it `perl`. */
function forgetPerlsPath(host: RealHost, configdata: string): void {
  if (host.kind(configdata) !== 'file') return;
  host.write(configdata, host.read(configdata).replace(/^( *perl => )".*"/m, '$1"perl"'));
}

/** Starts the real Perl, as the reference for digests. Gives nothing if `path` leads to none of the case's kind. */
export function configuresResult(
  { source: tree, args, env: given, hostOs, within }: CaseRequest,
  path: string,
  read: typeof portableOutputs = portableOutputs,
): Result | undefined {
  const host = new RealHost();
  const env = new Map([['PATH', path], ...given]);
  const conventions = conventionsOf(hostOs);
  if (!hasConfigureScript(host, tree)) {
    const message = `${tree} has no Configure script to take digests from`;
    throw new UnigenError({ code: 'bad-golden', message, fix: "use 'expect: files' for this case" });
  }
  const system = host.run({ command: ['perl', '-e', 'print $^O'], cwd: tree, env });
  if (system.status === -1 || (system.stdout === 'MSWin32') !== (conventions.os === 'windows')) return undefined;
  const scratch = makeScratchFolder('reference');
  try {
    const source = within === undefined ? tree : copyToScratch(tree, scratch);
    const build = within === undefined ? childPath(scratch, 'build') : posix.resolve(source, within);
    host.makeFolder(build);
    const script = conventions.decode(
      spellingOf(conventions, build).forPerl(posix.relative(build, `${source}/Configure`)),
    );
    const { status, stderr } = host.run({ command: ['perl', script, ...args], cwd: build, env });
    if (status === 0) {
      if (!given.has('PERL')) forgetPerlsPath(host, childPath(build, CONFIGDATA));
      return { files: read(host, { source, build }, build, conventions) };
    }
    // A Perl that was killed, or that lacks a module, says nothing about the case.
    if ((status & 0x7f) !== 0 || /^Can't locate \S+ in @INC/m.test(stderr)) {
      const message = `perl could not run Configure: ${stderr.trim().split('\n', 1)[0] || 'it was killed'}`;
      throw new UnigenError({ code: 'reference-failed', message });
    }
    return { files: new Map(), refusal: stderr.trim() };
  } finally {
    removeScratchFolder(scratch);
  }
}
