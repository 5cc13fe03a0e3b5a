// Turns the folders that a configuration installs in into folders below the consumer's prefix.

import { isWithin } from '../../host/conventions/paths';
import type { BuildRules } from '../../types/rule';
import { installFolders } from '../model/files';
import type { FolderMacro, InstallFolder } from '../types';

/** Windows takes these too, and they need no escaping. */
const withSlashes = (path: string): string => path.replace(/\\+/g, '/').replace(/(?<=.)\/+$/, '');

export class Folders {
  readonly macros: FolderMacro[] = [];
  readonly prefix: string;
  private readonly named: ReadonlySet<string>;
  private readonly bases: [base: string, path: string][];
  private readonly values = new Map<string, string>();

  constructor(rules: BuildRules) {
    const folders = Object.entries(installFolders(rules)).map(([name, path]) => [name, withSlashes(path)] as const);
    const variables = new Map(folders);
    this.prefix = variables.get('INSTALLTOP') ?? '/usr/local';
    this.named = new Set(variables.values());
    const usual = (name: string): string => variables.get(`${name}dir`) ?? `${this.prefix.replace(/\/$/, '')}/${name}`;
    this.bases = [
      ...['lib', 'bin', 'include'].map((name): [string, string] => [`${name}dir`, usual(name)]),
      ['prefix', this.prefix],
    ];
  }

  /** The macro's name, if `define` sets it to a folder of the installation. */
  macroIn(define: string): string | undefined {
    const [, name, literal] = /^(\w+)="([^"]*)"$/.exec(define) ?? [];
    const path = withSlashes(literal ?? '');
    if (!this.named.has(path) && !(this.prefix !== '/' && isWithin(path, this.prefix))) return undefined;
    if (!this.values.has(name)) {
      this.values.set(name, path);
      this.macros.push({ name, folder: this.below(path, this.bases) });
    }
    return this.values.get(name) === path ? name : undefined;
  }

  /** What is installed where a macro points follows that macro. */
  folderAt(path: string): InstallFolder {
    const usual = this.bases.map(([, base]) => base);
    const own = [...this.values].filter(([, value]) => value === withSlashes(path) && !usual.includes(value));
    return this.below(withSlashes(path), [...own, ...this.bases]);
  }

  private below(path: string, bases: readonly (readonly [string, string])[]): InstallFolder {
    const [base, top] = bases.find(([, folder]) => isWithin(path, folder)) ?? [];
    return top === undefined ? { path } : { base, path: path.slice(top.length).replace(/^\//, '') };
  }
}
