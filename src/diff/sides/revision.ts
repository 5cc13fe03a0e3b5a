// Checks a git revision out into a scratch folder. The repository's index and work tree are only read.

import { posix } from 'node:path';
import { UnigenError } from '../../diagnostics/diagnostic';
import { childPath, parentPath } from '../../host/conventions/paths';
import type { Environment, Host } from '../../host/host';
import { placeholder } from '../../pipeline/absent-files';
import { gitFailure, type Repository, runGit, superprojectOf } from './repository';

export interface CheckoutOptions {
  readonly sandbox?: boolean;
  /** Lets a partial clone fetch what it lacks. */
  readonly fetch?: boolean;
}

/** What a checkout in the sandbox keeps of the environment. Without HOME, git finds no settings of the user's. */
const HARMLESS = /^(?:PATH|GIT_EXEC_PATH|GIT_ALTERNATE_OBJECT_DIRECTORIES|SystemRoot)$/i;
const PLAIN_INDEX = ['splitIndex', 'sparseCheckout', 'fsmonitor'].flatMap((option) => ['-c', `core.${option}=false`]);

/** The two sides of `A..B`, where a missing end is HEAD. The old side of `A...B` stays so spelled: their merge base. */
export function endsOfRange(range: string): [string, string] | undefined {
  const [, from, dots, to] = /^([^{:]*?(?:\{[^}]*\}[^{:]*?)*?)(\.{2,3})(.*)$/s.exec(range) ?? [];
  if (dots === undefined) return undefined;
  return [dots === '..' ? from || 'HEAD' : `${from || 'HEAD'}...${to || 'HEAD'}`, to || 'HEAD'];
}

/** The `A` and `B` of a revision `A...B`. */
export function mergeBaseEnds(revision: string): [string, string] | undefined {
  const [from, to] = endsOfRange(revision) ?? [];
  return from === revision && to !== undefined ? [from.slice(0, -to.length - 3), to] : undefined;
}

export interface CheckedOut {
  /** The folder of the checkout that stands for the source folder. */
  readonly source: string;
  /** They are left empty. By their paths from `source`, each with its commit. */
  readonly submodules: Record<string, string>;
}

class Checkout {
  private readonly env: Environment;

  constructor(
    private readonly host: Host,
    private readonly repository: Repository,
    private readonly revision: string,
    private readonly options: CheckoutOptions,
  ) {
    // A partial clone would fetch what it lacks, by a command that its own settings name.
    this.env = options.sandbox ? new Map([...repository.env, ['GIT_ALLOW_PROTOCOL', 'none']]) : repository.env;
  }

  /** The whole revision, since a folder of it may have links into the rest. */
  into(scratch: string): CheckedOut {
    const { host, repository, revision, options } = this;
    const tree = this.tree();
    const files = this.git(['ls-tree', '-r', '-z', '--full-tree', tree]).split('\0');
    const submodules = this.submodulesAmong(files);
    if (options.fetch) this.fetch(tree);
    const listed = this.git(['rev-list', '--objects', '--no-object-names', '--missing=print', tree]);
    const missing = new Set(listed.match(/(?<=^\?).+/gm));
    const absent = files.flatMap((line) => {
      const [, blob, path] = /^\d+ blob (\w+)\t(.*)/s.exec(line) ?? [];
      return missing.has(blob) ? { blob, path } : [];
    });

    // Not `git archive`, which leaves out whatever is marked export-ignore.
    const top = childPath(scratch, 'tree');
    host.makeFolder(top);
    const workTree = options.sandbox ? top : (repository.workTree ?? top);
    const env = new Map(options.sandbox ? this.borrowingObjects(scratch) : this.env)
      .set('GIT_INDEX_FILE', childPath(scratch, 'index'))
      .set('GIT_WORK_TREE', workTree);
    const step = (args: readonly string[], input?: string): string =>
      this.git(['-C', workTree, ...PLAIN_INDEX, ...args], env, input);
    step(['read-tree', tree]);
    if (absent.length > 0)
      step(['update-index', '--force-remove', '-z', '--stdin'], absent.map(({ path }) => `${path}\0`).join(''));
    step(['checkout-index', '--all', `--prefix=${top}/`]);

    const canFetch = absent.length > 0 && this.canFetch();
    for (const { blob, path } of absent) this.writeWithin(top, path, placeholder(blob, canFetch));
    const source = repository.prefix === '' ? top : childPath(top, repository.prefix);
    if (host.kind(source) === 'folder') return { source, submodules };
    const message = `'${revision}' has no folder ${repository.prefix}`;
    throw new UnigenError({ code: 'bad-revision', message, fix: 'name a revision that has it, or another --source' });
  }

  private submodulesAmong(files: readonly string[]): Record<string, string> {
    const { prefix } = this.repository;
    const found = files.flatMap((line) => {
      const [, commit, path] = /^\d+ commit (\w+)\t(.*)/s.exec(line) ?? [];
      return commit === undefined ? [] : [[path, commit]];
    });
    const [around] = found.find(([path]) => `${prefix}/`.startsWith(`${path}/`)) ?? [];
    if (around === undefined)
      return Object.fromEntries(found.map(([path, commit]) => [posix.relative(`/${prefix}`, `/${path}`), commit]));
    throw new UnigenError({
      code: 'absent-submodule',
      message: `the source folder lies in ${around}, which in '${this.revision}' is a submodule and is not checked out`,
      fix: "run 'git submodule update --init', and name revisions of the submodule",
    });
  }

  private git(args: readonly string[], env: Environment = this.env, input?: string): string {
    const result = runGit(this.host, args, { cwd: this.repository.gitFolder, env, input });
    if (result.status === 0) return result.stdout;
    throw gitFailure(result, `cannot check out '${this.revision}'`, "check the repository with 'git fsck'");
  }

  private ask(args: readonly string[], failure: string, fix: string): string {
    const result = runGit(this.host, args, { cwd: this.repository.gitFolder, env: this.env });
    if (result.status === 0) return result.stdout;
    throw gitFailure(result, failure, fix);
  }

  /** What is missing may lie beyond a shallow clone's end, or in the repository around a submodule. */
  private askHistory(args: readonly string[], failure: string, fix: string): string {
    const { host, env, repository } = this;
    const result = runGit(host, args, { cwd: repository.gitFolder, env });
    if (result.status === 0) return result.stdout;
    if (this.git(['rev-parse', '--is-shallow-repository']) === 'true') {
      throw new UnigenError({
        code: 'bad-revision',
        message: `${failure} in this shallow clone, which holds only the latest history`,
        fix: "run 'git fetch --unshallow', and fetch any other branch by name; on GitHub Actions, set fetch-depth: 0",
      });
    }
    const outer = superprojectOf(host, repository);
    if (outer === undefined) throw gitFailure(result, failure, fix);
    throw gitFailure(
      result,
      `${failure}: the source folder is in a submodule of ${outer}`,
      'name revisions of the submodule itself',
    );
  }

  private tree(): string {
    const verified = (name: string, type: string): string =>
      this.askHistory(
        ['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{${type}}`],
        `the repository has no revision '${name}'`,
        'name a commit, a branch or a tag',
      );
    const ends = mergeBaseEnds(this.revision);
    if (!ends) return verified(this.revision, 'tree');
    const base = this.askHistory(
      ['merge-base', ...ends.map((name) => verified(name, 'commit'))],
      `${ends.join(' and ')} have no commit in common`,
      'write A..B',
    );
    return verified(base, 'tree');
  }

  private canFetch(): boolean {
    const { sandbox, fetch } = this.options;
    if (sandbox || fetch || this.env.has('GIT_NO_LAZY_FETCH')) return false;
    const promisors = ['config', '--get-regexp', String.raw`^(remote\..*\.promisor|extensions\.partialclone)$`];
    return runGit(this.host, promisors, { cwd: this.repository.gitFolder, env: this.env }).status === 0;
  }

  /** Counting lines makes git ask for all the blobs at once. If that fails, they are still absent. */
  private fetch(tree: string): void {
    const nothing = this.git(['hash-object', '-t', 'tree', '--stdin'], this.env, '');
    runGit(this.host, ['diff-tree', '-r', '--shortstat', nothing, tree], {
      cwd: this.repository.gitFolder,
      env: this.env,
    });
  }

  /** Hooks and filters are code that the tree can call for, so an empty repository without settings does the work. */
  private borrowingObjects(scratch: string): Environment {
    const [format, objects] = this.ask(
      ['rev-parse', '--show-object-format', '--path-format=absolute', '--git-path', 'objects'],
      `cannot read the repository ${this.repository.gitFolder}`,
      '--git with --sandbox needs git 2.31 or later',
    ).split('\n');
    const env = new Map([...this.env].filter(([name]) => HARMLESS.test(name)));
    env.set('GIT_CONFIG_NOSYSTEM', '1').set('GIT_ATTR_NOSYSTEM', '1').set('GIT_ALLOW_PROTOCOL', 'none');
    const empty = childPath(scratch, 'git');
    this.git(['-C', scratch, 'init', '-q', '--bare', '--template=', `--object-format=${format}`, empty], env);
    return env.set('GIT_DIR', empty).set('GIT_OBJECT_DIRECTORY', objects);
  }

  /** A crafted revision may have a link where another entry has a folder. */
  private writeWithin(top: string, name: string, content: string): void {
    const { host } = this;
    const path = childPath(top, name);
    for (let step = path; step !== top; step = parentPath(step)) if (host.readLink(step) !== undefined) return;
    host.makeFolder(parentPath(path));
    host.write(path, content);
  }
}

export function checkOut(
  host: Host,
  repository: Repository,
  revision: string,
  scratch: string,
  options: CheckoutOptions,
): CheckedOut {
  return new Checkout(host, repository, revision, options).into(scratch);
}
