// Finds the git repository that a source folder belongs to, and runs git in it.

import { posix } from 'node:path';
import { UnigenError } from '../../diagnostics/diagnostic';
import { isWithin, parentPath } from '../../host/conventions/paths';
import type { Environment, Host, ProcessResult } from '../../host/host';
import { userPath } from '../../host/platform/index';

export interface Repository {
  /** Absolute. */
  readonly gitFolder: string;
  /** Missing in a bare repository. */
  readonly workTree?: string;
  /** The source folder's path within a revision. Empty for the top. */
  readonly prefix: string;
  /** The user's, with git pointed at this repository. */
  readonly env: Environment;
}

export interface GitRun {
  readonly cwd: string;
  readonly env: Environment;
  readonly input?: string;
}

/** A hook is given these for the repository that it runs in, and they hold only in the folder where it starts. */
const LOCATING = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR|IMPLICIT_WORK_TREE)$/;

export function runGit(host: Host, args: readonly string[], { cwd, env, input }: GitRun): ProcessResult {
  const result = host.run({ command: ['git', ...args], cwd, env, input });
  if (result.status < 0)
    throw new UnigenError({ code: 'no-git', message: '--git needs git, and there is none on PATH' });
  return { ...result, stdout: result.stdout.replace(/\n$/, '') };
}

export function gitFailure({ stderr }: ProcessResult, message: string, fix: string): UnigenError {
  const said = stderr.trim().split('\n', 1)[0];
  return new UnigenError({
    code: 'bad-revision',
    message,
    notes: said ? [{ message: `git: ${said}` }] : undefined,
    fix,
  });
}

/** The work tree of the repository that this one is a submodule of. */
export function superprojectOf(host: Host, { workTree, env }: Repository): string | undefined {
  if (workTree === undefined) return undefined;
  return runGit(host, ['rev-parse', '--show-superproject-working-tree'], { cwd: workTree, env }).stdout || undefined;
}

/** git's words may be in any language, but for the names of its settings. */
function distrustIn({ stderr }: ProcessResult, source: string): UnigenError | undefined {
  const code = 'untrusted-repository';
  const command = /git config .*safe\.directory .*/.exec(stderr)?.[0];
  if (command !== undefined) {
    const message = `git does not trust the repository of ${source}, since another user owns it`;
    return new UnigenError({ code, message, fix: `if you trust it, run: ${command}` });
  }
  if (!stderr.includes('safe.bareRepository')) return undefined;
  const message = `git is set not to use the bare repository of ${source} unasked (safe.bareRepository)`;
  return new UnigenError({ code, message, fix: 'if you trust it, name it in GIT_DIR' });
}

/** `source` need not exist, since a bare repository has no folders and a work tree may have lost one. */
export function findRepository(host: Host, source: string, cwd: string, given: Environment): Repository {
  let existing = source;
  while (host.kind(existing) !== 'folder') existing = parentPath(existing);
  const start = host.realPath(existing) ?? existing;
  const real = posix.join(start, posix.relative(existing, source));
  const neutral = new Map([...given].filter(([name]) => !LOCATING.test(name)));

  let failure: ProcessResult | undefined;
  const locate = (run: GitRun): Repository | undefined => {
    const found = runGit(host, ['rev-parse', '--absolute-git-dir'], run);
    if (found.status !== 0) {
      failure ??= found;
      return undefined;
    }
    const gitFolder = userPath(run.cwd, found.stdout);
    const shown = runGit(host, ['rev-parse', '--show-toplevel'], run).stdout;
    const workTree = shown === '' ? undefined : userPath(run.cwd, shown);
    const top = workTree ?? (isWithin(real, gitFolder) ? gitFolder : run.cwd);
    const env = new Map([...neutral, ['GIT_DIR', gitFolder]]);
    return isWithin(real, top) ? { gitFolder, workTree, prefix: posix.relative(top, real), env } : undefined;
  };
  const around = locate({ cwd: start, env: neutral });
  const named = given.has('GIT_DIR') ? locate({ cwd, env: given }) : undefined;
  // With GIT_DIR set, git takes the current folder for the top, which a hook that has changed folders does not mean.
  const isSame = named?.gitFolder === around?.gitFolder && !given.has('GIT_WORK_TREE');
  const repository = isSame ? around : (named ?? around);
  if (repository) return repository;
  const distrust = failure && distrustIn(failure, source);
  if (distrust) throw distrust;
  const fix = 'name the tree with --source';
  if (existing !== source)
    throw new UnigenError({ code: 'no-tree', message: `the source folder ${source} does not exist`, fix });
  throw gitFailure(failure ?? { status: 1, stdout: '', stderr: '' }, `${source} is in no git repository`, fix);
}
