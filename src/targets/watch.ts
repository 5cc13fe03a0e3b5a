// Notices what Perl code looks at and changes: the keys of a hash, and the programs that it runs.

import { cached } from '../collections';
import type { Host } from '../host/host';
import type { Interpreter } from '../perl/interpreter';
import { isReference, str, truthy } from '../perl/runtime/convert';
import { type Code, PerlArray, PerlHash, type Value } from '../perl/runtime/values';
import { itemsOf, type TableValue } from '../types/resolved-target';
import type { Cause } from '../types/settings';

export interface HashWatcher<Moment> {
  /** Before any use of a key, be it to read or to write. What it gives is handed to `changed`. */
  touching(key: string, isWrite: boolean): Moment;
  changed(key: string, before: TableValue | undefined, after: TableValue | undefined, moment: Moment): void;
}

const WATCHED_METHODS = ['get', 'has', 'slot', 'set', 'delete'] as const;

/** Hashes and subs count as no value. */
function plainValue(value: Value, depth: number = 0): TableValue | undefined {
  if (value instanceof PerlArray && depth < 4)
    return value.values().flatMap((item) => plainValue(item, depth + 1) ?? []);
  return value === undefined || isReference(value) ? undefined : str(value);
}

/**
 * A list under a key can change at any time after the key was touched, so each key is compared with its earlier value
 * when it is next touched, and all of them when asked.
 */
export class WatchedHash<Moment> {
  private readonly plain: PerlHash;
  private readonly seen = new Map<string, TableValue | undefined>();
  private readonly moments = new Map<string, Moment>();
  /** The whole hash is being assigned to. Only the outcome counts, not that every key goes and comes back. */
  private isRefilling = false;

  constructor(
    readonly hash: PerlHash,
    private readonly watcher: HashWatcher<Moment>,
  ) {
    this.plain = Object.getPrototypeOf(hash);
    for (const key of hash.keys()) this.seen.set(key, this.peek(key));
    for (const name of WATCHED_METHODS) {
      const method: (key: string, value: Value) => unknown = this.plain[name];
      const watched = (key: string, value: Value): unknown => {
        if (this.isRefilling) return method.call(hash, key, value);
        if (this.moments.has(key)) this.compare(key, this.moments.get(key) as Moment);
        const isWrite = name === 'set' || name === 'delete';
        const moment = watcher.touching(key, isWrite);
        this.moments.set(key, moment);
        const result = method.call(hash, key, value);
        if (isWrite) this.compare(key, moment);
        return result;
      };
      Object.assign(hash, { [name]: watched });
    }
    hash.clear = (): void => {
      for (const [key, moment] of this.moments) this.compare(key, moment);
      this.moments.clear();
      this.isRefilling = true;
      this.plain.clear.call(hash);
    };
  }

  /** Looks without being noticed. */
  peek(key: string): TableValue | undefined {
    return plainValue(this.plain.get.call(this.hash, key));
  }

  /** Reports the changes not yet noticed. `otherwise` is for keys that changed without being touched one by one. */
  settle(otherwise: Moment): void {
    for (const key of new Set([...this.moments.keys(), ...this.seen.keys(), ...this.hash.keys()])) {
      this.compare(key, this.moments.get(key) ?? otherwise);
    }
    this.moments.clear();
    this.isRefilling = false;
  }

  release(): void {
    for (const name of [...WATCHED_METHODS, 'clear']) Reflect.deleteProperty(this.hash, name);
  }

  private compare(key: string, moment: Moment): void {
    const before = this.seen.get(key);
    const after = this.peek(key);
    if (before === after || (typeof after === 'object' && JSON.stringify(before) === JSON.stringify(after))) return;
    this.seen.set(key, after);
    this.watcher.changed(key, before, after, moment);
  }
}

/** Tells of each key that is looked up, until the function that it gives is called. */
export function watchReads(hash: PerlHash, onRead: (key: string) => void): () => void {
  const restorers = (['get', 'has', 'slot'] as const).map((name) => {
    const method: (key: string) => unknown = hash[name];
    const wasOwn = Object.hasOwn(hash, name);
    const watched = (key: string): unknown => {
      onRead(key);
      return method.call(hash, key);
    };
    Object.assign(hash, { [name]: watched });
    return (): unknown => (wasOwn ? Object.assign(hash, { [name]: method }) : Reflect.deleteProperty(hash, name));
  });
  return () => {
    for (const restore of restorers) restore();
  };
}

export type Probe = Extract<Cause, { kind: 'probe' }>;

/** Tells of each program that is run or looked for, until the function that it gives is called. */
export function watchProbes(host: Host, onProbe: (probe: Probe) => void): () => void {
  const { run, findProgram } = host;
  host.run = (request) => {
    const result = run.call(host, request);
    // Scratch files are named for the process, whose number would make two runs read differently.
    const command = [request.command]
      .flat()
      .join(' ')
      .replace(/\d{10}/g, 'PID');
    onProbe({ kind: 'probe', command, status: result.status < 0 ? 127 : result.status >> 8 || result.status });
    return result;
  };
  host.findProgram = (name, env, cwd) => {
    const path = findProgram.call(host, name, env, cwd);
    onProbe({ kind: 'probe', command: `which ${name}`, status: path === undefined ? 1 : 0 });
    return path;
  };
  return () => Object.assign(host, { run, findProgram });
}

/** A helper may work its answer out once and keep it, so that later callers see nothing. By the helper's name. */
const remembered = new WeakMap<Interpreter, Map<string, readonly Cause[]>>();

function causeOf(hash: string, key: string, value: Value): Cause | undefined {
  if (hash === 'disabled') return { kind: 'feature', feature: key, enabled: !truthy(value) };
  if (hash === 'ENV')
    return value === undefined || key === 'PATH' ? undefined : { kind: 'environment', name: key, value: str(value) };
  return value instanceof PerlHash
    ? undefined
    : { kind: 'setting', scope: hash as 'config', key, value: plainValue(value) };
}

/** What a table's `sub` looks at while it runs is what decides its value. */
export function watchSub<Given>(
  perl: Interpreter,
  code: Code,
  call: () => Given,
): { result: Given; causes: readonly Cause[] } {
  const seen = new Map<string, Cause>();
  const releases = ['config', 'withargs', 'disabled', 'ENV'].map((name) => {
    const { hash } = perl.glob(`main::${name}`);
    return watchReads(hash, (key) => {
      const cause = causeOf(name, key, PerlHash.prototype.get.call(hash, key));
      if (cause && !seen.has(`${name} ${key}`)) seen.set(`${name} ${key}`, cause);
    });
  });
  releases.push(watchProbes(perl.host, (probe) => seen.set(probe.command, probe)));
  let result: Given;
  try {
    result = call();
  } finally {
    for (const release of releases) release();
  }
  const byHelper = cached(remembered, perl, () => new Map<string, readonly Cause[]>());
  const [helper] = code.site?.text().match(/\b\w+(?=\(\))/) ?? [];
  if (helper === undefined) return { result, causes: [...seen.values()] };
  const first = cached(byHelper, helper, () => [...seen.values()]);
  const causes = new Map([...first, ...seen.values()].map((each) => [JSON.stringify(each), each]));
  return { result, causes: [...causes.values()] };
}

/** The items that came and went. A string that only grew at one end gained just that stretch. */
export function difference(
  before: TableValue | undefined,
  after: TableValue | undefined,
): { added: string[]; removed: string[] } {
  if (typeof before === 'string' && typeof after === 'string' && before !== '') {
    if (after.startsWith(`${before} `)) return { added: [after.slice(before.length + 1)], removed: [] };
    if (after.endsWith(` ${before}`)) return { added: [after.slice(0, -before.length - 1)], removed: [] };
  }
  const removed = itemsOf(before).filter((item) => item !== '');
  const added = itemsOf(after).filter((item) => {
    const kept = removed.indexOf(item);
    if (kept >= 0) removed.splice(kept, 1);
    return kept < 0 && item !== '';
  });
  return { added, removed };
}
