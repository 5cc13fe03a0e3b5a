// Runs a tree's Perl scripts, or repeats what an earlier run did if all that it looked at is the same.
// That run may have been for the other side, or for another target.

import { posix } from 'node:path';
import { cached } from '../collections';
import { childPath, parentPath } from '../host/conventions/paths';
import type { Host } from '../host/host';
import type { Interpreter } from '../perl/interpreter';
import { runPerl } from '../perl/program';
import { CONFIGDATA } from '../pipeline/staged-build';
import { type Facts, SETTING_TABLES } from './facts';
import type { Invocation } from './shell/shell';

type Query = 'kind' | 'status' | 'realPath' | 'readLink' | 'list' | 'read';

interface Run {
  /** Paths and answers have marks for the tree and the build folder. */
  readonly files: readonly (readonly [Query, path: string, answer: string | undefined])[];
  readonly settings: readonly (readonly [table: string, key: string | undefined, value: string])[];
  readonly links: readonly (readonly [target: string, path: string])[];
  readonly output: string;
}

/** By their arguments, the latest first. */
export type EarlierRuns = Map<string, Run[]>;

interface Surroundings {
  readonly host: Host;
  readonly source: string;
  readonly build: string;
  readonly facts: Facts;
  readonly executable: string;
}

const MOST_RUNS_KEPT = 16;
const QUERIES: readonly Query[] = ['kind', 'status', 'realPath', 'readLink', 'list', 'read'];
/** A run that calls one of these methods of the host is never replayed, since its record would not hold the effect. */
const SIDE_EFFECTS = [
  'write',
  'openWriter',
  'makeFolder',
  'remove',
  'rename',
  'setMode',
  'setModified',
  'run',
] as const;
/** These tables are left out when configdata.pm is compared, since `watchSettings` notes the keys that a script reads. */
const CONFIGDATA_TABLE = /^(?:our %(?:config|target|disabled|withargs|unified_info)|my %\w+) = \((?:\);|\n.*?^\);)$/gms;

/** Tells `note` of each key of configdata.pm that is looked at; without a key, of a look at all. */
function watchSettings(perl: Interpreter, note: (table: string, key?: string) => void): void {
  for (const table of SETTING_TABLES) {
    const { hash } = perl.glob(`configdata::${table}`);
    const plain: typeof hash = Object.getPrototypeOf(hash);
    let isSetting = false;
    const noting =
      <Result>(method: (key: string) => Result) =>
      (key: string): Result => {
        if (!isSetting) note(table, key);
        return method.call(hash, key);
      };
    Object.assign(hash, {
      get: noting(plain.get),
      has: noting(plain.has),
      slot: noting(plain.slot),
      delete: noting(plain.delete),
    });
    hash.keys = (): string[] => {
      note(table);
      return plain.keys.call(hash);
    };
    hash.set = (key, value) => {
      isSetting = true;
      plain.set.call(hash, key, value);
      isSetting = false;
      return value;
    };
  }
}

export class Scripts {
  private readonly marks: readonly [path: string, mark: string][];
  private configdataCode: string | undefined;

  constructor(
    private readonly around: Surroundings,
    private readonly earlier: EarlierRuns,
  ) {
    this.marks = [
      [around.build, '\0build'],
      [around.source, '\0source'],
    ];
    if (around.source.length > around.build.length) this.marks = this.marks.toReversed();
  }

  /** `args` are those after Perl's own name. Gives the exit status. */
  run(args: readonly string[], invocation: Invocation): number {
    const { cwd, env, input, output } = invocation;
    const runs = cached(this.earlier, this.marked(JSON.stringify([args, cwd, [...env], input.text])), () => []);
    const known = runs.find((run) => this.holds(run));
    if (!known)
      return this.record(args, invocation, (run) => runs.splice(0, runs.length, run, ...runs.slice(0, MOST_RUNS_KEPT)));
    for (const [target, path] of known.links) this.around.host.makeLink(this.unmarked(target), this.unmarked(path));
    output(this.unmarked(known.output));
    return 0;
  }

  private marked(text: string): string {
    let rest = text;
    for (const [path, mark] of this.marks) if (rest.includes(path)) rest = rest.replaceAll(path, mark);
    return rest;
  }

  private unmarked(text: string): string {
    let rest = text;
    for (const [path, mark] of this.marks) if (rest.includes(mark)) rest = rest.split(mark).join(path);
    return rest;
  }

  private answer(query: Query, path: string): string | undefined {
    const { host, build } = this.around;
    const kind = host.kind(path);
    if (query === 'kind') return kind;
    if (query === 'status') return kind && `${kind} ${host.status(path)?.size === 0} ${host.status(path)?.mode}`;
    if (query === 'list') return kind === 'folder' ? host.list(path).join('/') : kind;
    if (query !== 'read') return this.marked(host[query](path) ?? '');
    if (kind !== 'file') return undefined;
    if (!path.endsWith(CONFIGDATA) || posix.normalize(path) !== childPath(build, CONFIGDATA)) return host.read(path);
    this.configdataCode ??= this.marked(host.read(path).replace(CONFIGDATA_TABLE, ''));
    return this.configdataCode;
  }

  private holds({ files, settings }: Run): boolean {
    return (
      settings.every(([table, key, value]) => this.around.facts.valueAt(table, key) === value) &&
      files.every(([query, path, answer]) => this.answer(query, this.unmarked(path)) === answer)
    );
  }

  private record(args: readonly string[], invocation: Invocation, keep: (run: Run) => void): number {
    const { host, facts, executable } = this.around;
    const files = new Map<string, Run['files'][number]>();
    const settings = new Map<string, Run['settings'][number]>();
    const links: [string, string][] = [];
    let [output, isRepeatable] = ['', true];
    const note = (query: Query, path: string): unknown =>
      cached(files, `${query} ${path}`, () => [query, this.marked(path), this.answer(query, path)] as const);

    const watched: Host = Object.create(host);
    const forward = (name: keyof Host, before: (path: string) => unknown): void => {
      const method = host[name] as (...given: unknown[]) => unknown;
      const call = (...given: unknown[]): unknown => {
        before(given[0] as string);
        return method.apply(host, given);
      };
      Object.assign(watched, { [name]: call });
    };
    for (const query of QUERIES) forward(query, (path) => note(query, path));
    for (const effect of SIDE_EFFECTS) forward(effect, () => (isRepeatable = false));
    watched.makeLink = (target, path): void => {
      note('kind', parentPath(path));
      note('kind', path);
      note('readLink', path);
      host.makeLink(target, path);
      links.push([this.marked(target), this.marked(path)]);
    };

    const { cwd, env, input, error } = invocation;
    const streams = { input: () => input.text, output: (text: string) => (output += text), error };
    const prepare = (perl: Interpreter): void =>
      watchSettings(perl, (table, key) =>
        cached(settings, `${table} ${key}`, () => [table, key, facts.valueAt(table, key)] as const),
      );
    const status = runPerl(args, { host: watched, cwd, env, streams, executable, prepare, report: () => {} });
    invocation.output(output);
    if (status === 0 && isRepeatable)
      keep({ files: [...files.values()], settings: [...settings.values()], links, output: this.marked(output) });
    return status;
  }
}
