// The stored results of one golden folder. docs/golden.md gives the format.

import { isMap, isScalar } from 'yaml';
import { UnigenError } from '../diagnostics/diagnostic';
import { Source } from '../diagnostics/source';
import { YamlSource } from '../diagnostics/yaml-source';
import { childPath, parentPath } from '../host/conventions/paths';
import { readText } from '../host/files/read-text';
import type { Host } from '../host/host';
import { withTodaysUpkeep } from './earlier-makefile';
import type { Files } from './portable';
import { REFUSAL_FILE } from './refusal';

export const RESULTS_FILE = 'results.yaml';
export const EXPECTED_FOLDER = 'expected';
const VERSION = '1';
const REFUSED = 'refused';

export type Kind = 'files' | 'digests';

export class Store {
  private readonly digests: Map<string, Files>;

  constructor(
    private readonly host: Host,
    readonly folder: string,
  ) {
    const path = childPath(folder, RESULTS_FILE);
    this.digests = host.kind(path) ? readDigests(new Source(path, readText(host, path))) : new Map();
  }

  /** The names under which something is stored. */
  names(kind: Kind): string[] {
    if (kind === 'digests') return [...this.digests.keys()];
    const folder = childPath(this.folder, EXPECTED_FOLDER);
    return this.host.kind(folder) === 'folder' ? this.host.list(folder).filter((name) => name[0] !== '.') : [];
  }

  get(kind: Kind, name: string): Files | undefined {
    if (kind === 'digests') return this.digests.get(name);
    const folder = this.folderOf(name);
    if (this.host.kind(folder) !== 'folder') return undefined;
    const paths = this.entriesFrom(folder).filter((path) => this.host.kind(path) === 'file');
    return new Map(paths.map((path) => [path.slice(folder.length + 1), withTodaysUpkeep(readText(this.host, path))]));
  }

  set(kind: Kind, name: string, files: Files): void {
    if (kind === 'digests') {
      this.digests.set(name, files);
      return;
    }
    this.remove(kind, name);
    for (const [file, text] of files) {
      const path = childPath(this.folderOf(name), file);
      this.host.makeFolder(parentPath(path));
      this.host.write(path, text);
    }
  }

  remove(kind: Kind, name: string): void {
    if (kind === 'digests') this.digests.delete(name);
    else for (const path of this.entriesFrom(this.folderOf(name)).reverse()) this.host.remove(path);
  }

  /** Writes the digests, and with them the version that the whole folder is in. */
  save(): void {
    const [lines, causes]: string[][] = [[], []];
    for (const name of [...this.digests.keys()].sort()) {
      const files = this.digests.get(name) as Files;
      const cause = files.get(REFUSAL_FILE);
      const pairs = cause === undefined ? Array.from(files, ([file, digest]) => `${file}: ${digest}`) : [];
      lines.push(`\n  '${name}': ${pairs.length === 0 ? REFUSED : `{${pairs.join(', ')}}`}`);
      if (cause !== undefined) causes.push(`\n  '${name}': ${cause}`);
    }
    const path = childPath(this.folder, RESULTS_FILE);
    const head = `# Written by 'unigen diff --golden --update'.\nversion: ${VERSION}\n`;
    const refusals = causes.length === 0 ? '' : `causes:${causes.join('')}\n`;
    this.host.write(`${path}.new`, `${head}${refusals}digests:${lines.join('') || ' {}'}\n`);
    this.host.rename(`${path}.new`, path);
  }

  private folderOf(name: string): string {
    return childPath(this.folder, `${EXPECTED_FOLDER}/${name}`);
  }

  /** Parents first. A link is not followed. */
  private entriesFrom(path: string): string[] {
    if (this.host.readLink(path) !== undefined) return [path];
    const kind = this.host.kind(path);
    if (kind !== 'folder') return kind ? [path] : [];
    return [path, ...this.host.list(path).flatMap((name) => this.entriesFrom(childPath(path, name)))];
  }
}

function readDigests(source: Source): Map<string, Files> {
  const yaml = new YamlSource(source);
  const code = 'bad-golden';
  const problems = yaml.syntaxProblems(code);
  if (problems.length > 0) throw new UnigenError(problems);
  const refuse = (
    node: unknown,
    message: string,
    fix: string = 'restore the file, or delete it and use --update',
  ): never => {
    throw new UnigenError({ code, message, place: yaml.placeOf(node), fix });
  };
  const text = (node: unknown): string =>
    isScalar(node) ? yaml.bytes(String(node.value)) : refuse(node, 'expected plain text here');
  const pairs = (node: unknown): [string, unknown][] =>
    isMap(node) ? node.items.map(({ key, value }) => [text(key), value]) : refuse(node, 'expected a map here');

  const top = new Map(pairs(yaml.document.contents));
  if (!top.has('version')) refuse(yaml.document.contents, 'the results have no version');
  if (text(top.get('version')) !== VERSION) {
    refuse(top.get('version'), `this unigen reads results of version ${VERSION} only`, 'use a newer unigen');
  }
  const causes = new Map(top.has('causes') ? pairs(top.get('causes')) : []);
  return new Map(
    pairs(top.get('digests')).map(([name, node]) => {
      if (isScalar(node) && node.value === REFUSED)
        return [name, new Map(causes.has(name) ? [[REFUSAL_FILE, text(causes.get(name))]] : [])];
      return [name, new Map(pairs(node).map(([file, digest]) => [file, text(digest)]))];
    }),
  );
}
