// The three ways to come by a release's tarball: the user has it, Debian has it, or OpenSSL's download does.

import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { type Apt, privateApt } from './apt';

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

/** Unlike Node's `fetch`, curl heeds HTTPS_PROXY, NO_PROXY and the machine's own certificates. */
export function downloads(catalogue: Catalogue, scratch: string): Route {
  const download = async (release: string, url: string): Promise<string> => {
    const path = join(scratch, `download-${release}.tar.gz`);
    const args = ['--silent', '--show-error', '--fail', '--location', '--max-time', '300', '--output', path, url];
    await promisify(execFile)('curl', args).catch(({ code, stderr }: { code: unknown; stderr: string }) => {
      throw new Error(code === 'ENOENT' ? "the download needs 'curl', which is not on PATH" : stderr);
    });
    return path;
  };
  return () =>
    Object.entries(catalogue.releases).map(([release, { url }]) => ({
      release,
      origin: url,
      get: () => download(release, url),
    }));
}

export interface Debian {
  readonly route: Route;
  /** Once the route has been asked: why Debian may have more than it offered. */
  readonly faults: readonly string[];
}

export function debianSources(catalogue: Catalogue, scratch: string): Debian {
  const faults: string[] = [];
  const fetchSource = (apt: Apt, version: string): string => {
    const folder = join(scratch, `debian-${version}`);
    mkdirSync(folder, { recursive: true });
    apt.run('apt-get', ['source', '--download-only', '--tar-only', `openssl=${version}`], folder);
    const tarball = readdirSync(folder).find((name) => name.includes('.orig.') && releaseOfTarball(name));
    if (!tarball) throw new Error('apt-get could not download it');
    return join(folder, tarball);
  };

  const listOffers = (): Offer[] => {
    const apt = privateApt(scratch, catalogue.debianSuites);
    faults.push(...(apt?.faults ?? ['apt knows no Debian mirror']));
    if (!apt) return [];
    const { output, complaint } = apt.run('apt-cache', ['showsrc', '--only-source', 'openssl']);
    const versions = [...output.matchAll(/^Version: (.+)$/gm)];
    if (versions.length === 0) faults.push(complaint || 'apt lists no source package of openssl');
    return [...new Set(versions.map((match) => match[1]))].map((version) => ({
      release: version.replace(/^\d+:|-[^-]*$/g, '').replace('~', '-'),
      origin: `Debian's source package ${version}`,
      get: () => fetchSource(apt, version),
    }));
  };

  let offers: Offer[] | undefined;
  return { route: () => (offers ??= listOffers()), faults };
}
