// The cases of a golden folder, and of the golden folders directly within it.

import { type Case, readManifest } from '../batch/manifest';
import { UnigenError } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/nearest';
import type { HostOs } from '../host/conventions/conventions';
import { childPath } from '../host/conventions/paths';
import { readText } from '../host/files/read-text';
import type { Environment, Host } from '../host/host';
import { EXPECTED_FOLDER, type Kind, RESULTS_FILE, Store } from './store';

const MANIFEST = 'cases.yaml';

export interface GoldenCase extends Case {
  readonly tree: string;
  readonly kind: Kind;
  readonly backend?: 'make' | 'ninja';
  readonly hostOs: HostOs;
  /** The build folder's path within the tree. */
  readonly within?: string;
  /** The release whose results are stored. */
  readonly release?: string;
}

export interface Suite {
  /** What the names of its cases begin with: nothing, or its folder's name and a slash. */
  readonly prefix: string;
  readonly cases: readonly GoldenCase[];
  readonly store: Store;
}

function choice<const Choice extends string>(of: Case, key: string, choices: readonly Choice[]): Choice | undefined {
  const value = of.extra.get(key);
  if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
  const message = `'${key}' is ${choices.join(' or ')}, not '${value}'`;
  throw new UnigenError({ code: 'bad-manifest', message, place: of.place, fix: didYouMean(value, choices) });
}

function goldenCase(each: Case): GoldenCase {
  const { tree, place } = each;
  if (tree === undefined) {
    const fix = "add 'tree: PATH' to it, or to the defaults";
    throw new UnigenError({ code: 'bad-manifest', message: 'this case has no tree', place, fix });
  }
  const within = each.extra.get('build');
  if (within !== undefined && /^\/|[\\:]|(?:^|\/)\.\.(?:\/|$)/.test(within)) {
    const message = `'build' is a folder within the tree, not '${within}'`;
    throw new UnigenError({
      code: 'bad-manifest',
      message,
      place,
      fix: "write it like '.' or 'out/debug', or leave it out",
    });
  }
  const kind = choice(each, 'expect', ['files', 'digests']) ?? 'files';
  return {
    ...each,
    tree,
    kind,
    backend: choice(each, 'backend', ['make', 'ninja']),
    // So that a result holds on any machine.
    hostOs: each.hostOs ?? 'unix',
    within,
    release: each.extra.get('release'),
  };
}

/** A folder that has results but no manifest is a suite without cases, so that its results count as orphans. */
export function readSuites(host: Host, top: string, env: Environment): Suite[] {
  const has = (folder: string, name: string): boolean => host.kind(childPath(folder, name)) !== undefined;
  const within = host.kind(top) === 'folder' ? host.list(top).filter((name) => name !== EXPECTED_FOLDER) : [];
  const suites = ['', ...within.map((name) => `${name}/`)].flatMap((prefix) => {
    const folder = prefix === '' ? top : childPath(top, prefix.slice(0, -1));
    if (!has(folder, MANIFEST) && !has(folder, RESULTS_FILE)) return [];
    const options = { env, extraKeys: ['expect', 'backend', 'release', 'build'] };
    const cases = has(folder, MANIFEST) ? readManifest(host, childPath(folder, MANIFEST), options) : [];
    return [{ prefix, cases: cases.map(goldenCase), store: new Store(host, folder) }];
  });
  if (suites.length > 0) return suites;
  const message = `${top} is no golden folder: it has no ${MANIFEST}`;
  throw new UnigenError({ code: 'bad-golden', message, fix: `list the cases in ${MANIFEST}, then run with --update` });
}

/** The versions that an OpenSSL tree gives itself. 1.1.0 has one for FIPS builds, and then the usual one. */
export function releasesOf(host: Host, tree: string): string[] {
  const text = (name: string): string =>
    host.kind(childPath(tree, name)) === 'file' ? readText(host, childPath(tree, name)) : '';
  const data = text('VERSION.dat');
  const field = (name: string): string => new RegExp(`^${name}=(.*)`, 'm').exec(data)?.[1].trim() ?? '';
  if (data === '') return text('include/openssl/opensslv.h').match(/(?<=OPENSSL_VERSION_TEXT\s+"OpenSSL )\S+/g) ?? [];
  const tag = field('PRE_RELEASE_TAG');
  return [['MAJOR', 'MINOR', 'PATCH'].map(field).join('.') + (tag && `-${tag}`)];
}

export function reasonToSkip(host: Host, { tree, release }: GoldenCase): string | undefined {
  if (host.kind(tree) === undefined) return `${tree} is absent`;
  if (release === undefined) return undefined;
  const found = releasesOf(host, tree);
  // A tree that gives no version is run, and fails if it is not what the results are for.
  if (found.length === 0 || found.includes(release)) return undefined;
  return `${tree} is ${found.at(-1)}, and the results are for ${release}`;
}
