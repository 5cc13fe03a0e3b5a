// One installed library of a build, as the programs that use it see it.

import { posix } from 'node:path';
import { actionsOf } from '../../actions/index';
import { groupBy, once } from '../../collections';
import type { Rule } from '../../types/rule';
import { type LinkedLibrary, partsOf } from '../linked-library';
import type { Simulation } from '../simulation';
import { Definitions } from './definitions';
import { type Ordinal, readOrdinals } from './ordinals';
import type { SourceReader } from './source-reader';

/** A version, and on Windows a processor: what follows the name in `libx.so.3`, `libx.3.dylib` or `libx-1_1-x64.dll`. */
const ENDING = /^(?:[-.][\d._]+(?:-\w+)?)?\.(?:so|dll|dylib|sl)(?:\.[\w.]+)?$/;

export class Library {
  readonly definitions: () => Definitions = once(() => {
    const { linked, archive, simulation } = this;
    return new Definitions(linked?.parts ?? (archive ? partsOf(archive, simulation) : []), simulation, this.reader);
  });

  /** `linked` is missing where there is only the static form, which `archive` makes. */
  constructor(
    readonly name: string,
    readonly linked: LinkedLibrary | undefined,
    readonly archive: Rule | undefined,
    private readonly simulation: Simulation,
    private readonly reader: () => SourceReader,
  ) {}

  /** The `.num` file that its export list is made from. A build without such a list still has it among its tools. */
  readonly ordinalsFile: () => string = once(() => {
    const inputs = this.linked?.lists.flatMap((list) => this.simulation.ruleOf(list)?.inputs ?? []) ?? [];
    const file = inputs.find((input) => input.endsWith('.num')) ?? `util/${posix.basename(this.name)}.num`;
    return this.simulation.nameOf(file) ?? file;
  });

  readonly ordinals: () => ReadonlyMap<string, readonly Ordinal[]> = once(() =>
    groupBy(readOrdinals(this.simulation.textOf(this.ordinalsFile()) ?? ''), ({ name }) => name),
  );

  /** The names under which the loader finds it: its soname, its file and the links to that. */
  readonly fileNames: () => string[] = once(() => {
    if (!this.linked) return [];
    const { soname, file } = this.linked.object;
    const { rules } = this.simulation;
    const links = rules.list.filter(
      (rule) => rule.inputs.includes(file) && actionsOf(rules).of(rule).kind === 'link-to',
    );
    return [soname ?? file, file, ...links.map(({ output }) => output)].map((path) => posix.basename(path));
  });

  /** Whether a file is named like this library in some release (`same`), or like a variant or a namesake (`akin`). */
  likenessOf(file: string): 'same' | 'akin' | undefined {
    const bare = (path: string): string => posix.basename(path.toLowerCase()).replace(/^(?:lib|cyg)/, '');
    if (this.fileNames().some((own) => bare(own) === bare(file))) return 'same';
    const stem = bare(this.name);
    if (!bare(file).startsWith(stem)) return undefined;
    return ENDING.test(bare(file).slice(stem.length)) ? 'same' : 'akin';
  }

  /** Whether its lists spell the name, in this configuration or in any. */
  knows(name: string): boolean {
    return this.ordinals().has(name) || (this.linked?.exports().spells(name) ?? false);
  }

  /** Whether its lists spell out all that it exports. */
  isListed(): boolean {
    return this.linked?.exports().isClosed() ?? false;
  }
}
