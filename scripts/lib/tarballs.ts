// The three ways to come by a release's tarball: the user has it, Debian has it, or OpenSSL's download does.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export interface Release {
  readonly sha256: string;
  readonly url: string;
}

/** The content of corpus/releases.json. */
export interface Catalogue {
  readonly version: number;
  readonly series: readonly string[];
  readonly debianSuites: readonly string[];
  readonly releases: Readonly<Record<string, Release>>;
}

export interface Offer {
  readonly release: string;
  readonly origin: string;
  /** Gives the tarball's path. */
  get(): string | Promise<string>;
}

/** Lists the releases that can be had one way. */
export type Route = () => Offer[];

/** Takes OpenSSL's and Debian's names for a tarball. */
export function releaseOfTarball(path: string): string | undefined {
  return /^openssl[-_](\d.*?)(?:\.orig)?\.tar\.(?:gz|xz|bz2)$/.exec(basename(path))?.[1].replace('~', '-');
}

export function ownTarballs(paths: readonly string[]): Route {
  return () =>
    paths.flatMap((path) => {
      const release = releaseOfTarball(path);
      return release ? [{ release, origin: path, get: () => path }] : [];
    });
}

export function downloads(catalogue: Catalogue, scratch: string): Route {
  const download = async (release: string, url: string): Promise<string> => {
    const response = await fetch(url, { signal: AbortSignal.timeout(300_000) });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const path = join(scratch, `download-${release}.tar.gz`);
    writeFileSync(path, Buffer.from(await response.arrayBuffer()));
    return path;
  };
  return () =>
    Object.entries(catalogue.releases).map(([release, { url }]) => ({
      release,
      origin: url,
      get: () => download(release, url),
    }));
}

/** Uses the machine's Debian mirror through a private set of apt lists, so it needs no root and changes nothing. */
export function debianSources(catalogue: Catalogue, scratch: string): Route {
  const sources = join(scratch, 'sources.list');
  const settings = {
    'Dir::Etc::SourceList': sources,
    'Dir::Etc::SourceParts': join(scratch, 'no-parts'),
    'Dir::State::Lists': join(scratch, 'lists'),
    'Dir::Cache': join(scratch, 'cache'),
  };
  const options = Object.entries(settings).flatMap(([name, value]) => ['-o', `${name}=${value}`]);
  const output = (program: string, args: string[], cwd?: string): string =>
    spawnSync(program, args, { cwd, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } }).stdout ?? '';

  const fetchSource = (version: string): string => {
    const folder = join(scratch, `debian-${version}`);
    mkdirSync(folder, { recursive: true });
    output('apt-get', [...options, 'source', '--download-only', '--tar-only', `openssl=${version}`], folder);
    const tarball = readdirSync(folder).find((name) => name.includes('.orig.') && releaseOfTarball(name));
    if (!tarball) throw new Error('apt-get could not download it');
    return join(folder, tarball);
  };

  const listOffers = (): Offer[] => {
    const mirrors = output('apt-get', ['indextargets', '--no-release-info', '--format', '$(REPO_URI)']).split('\n');
    const mirror = mirrors.find((uri) => /\/debian(\.list)?\/?$/.test(uri));
    if (!mirror) return [];
    const keyring = '/usr/share/keyrings/debian-archive-keyring.gpg';
    const signed = existsSync(keyring) ? `[signed-by=${keyring}] ` : '';
    for (const folder of ['no-parts', 'lists/partial', 'cache']) mkdirSync(join(scratch, folder), { recursive: true });
    writeFileSync(
      sources,
      catalogue.debianSuites.map((suite) => `deb-src ${signed}${mirror} ${suite} main\n`).join(''),
    );
    // A suite that has left the mirror makes this fail, and the others are still listed.
    output('apt-get', [...options, 'update']);
    const versions = output('apt-cache', [...options, 'showsrc', '--only-source', 'openssl']).matchAll(
      /^Version: (.+)$/gm,
    );
    return [...new Set(Array.from(versions, (match) => match[1]))].map((version) => ({
      release: version.replace(/^\d+:|-[^-]*$/g, '').replace('~', '-'),
      origin: `Debian's source package ${version}`,
      get: () => fetchSource(version),
    }));
  };

  let offers: Offer[] | undefined;
  return () => (offers ??= listOffers());
}
