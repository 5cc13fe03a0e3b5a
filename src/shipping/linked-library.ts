// A shared library or module of a simulated build, and the files that decide what it exports.

import { posix } from 'node:path';
import { headerPlacesOf } from '../actions/arguments';
import { isArchive, isObject, mayBeShared, stemOf } from '../actions/file-names';
import { actionsOf } from '../actions/index';
import { once } from '../collections';
import { UnigenError } from '../diagnostics/diagnostic';
import { type Rule, reachableFrom } from '../types/rule';
import { codeOf } from './contents';
import { readExportList } from './export-list';
import { Exports } from './exports';
import type { SharedObject } from './libraries';
import type { Simulation } from './simulation';

const INCLUDE = /^[ \t]*[#.%][ \t]*(?:include|include_next|import)\b[ \t]*(?:["<]([^">\n]+)[">])?/gm;
/** Stands among the compiled files for a header that a macro names. */
export const COMPUTED_HEADER = '\0computed';

/** An object of a library. */
export interface LibraryPart {
  /** Named as in a build within the tree. Without `rule`, it is an object or an archive that comes with the tree. */
  readonly source: string;
  readonly rule?: Rule;
  /** It comes from an archive, so the link takes it only if it is called. */
  readonly isArchived: boolean;
}

/** `making` links or archives the library. */
export function partsOf(making: Rule, simulation: Simulation): LibraryPart[] {
  const ruleOf = (output: string): Rule | undefined => simulation.ruleOf(output);
  // The rule for an import library links another library, whose objects are not this one's.
  const isLink = (rule: Rule | undefined): boolean => !!rule && actionsOf(simulation.rules).of(rule).kind === 'link';
  const isSet = (file: string): boolean => !isObject(file) && !mayBeShared(file) && !isLink(ruleOf(file));
  const [all, direct] = [isSet, (file: string): boolean => isSet(file) && !isArchive(file)].map((opens) =>
    reachableFrom(making.inputs, (file) => (opens(file) ? (ruleOf(file)?.inputs ?? []) : [])),
  );
  return [...all].flatMap((file) => {
    const rule = ruleOf(file);
    if (!isObject(file) && (rule || !isArchive(file))) return [];
    const source = rule ? (rule.inputs[0] ?? '') : file;
    const name = simulation.nameOf(source);
    return rule || name !== undefined ? { source: name ?? source, rule, isArchived: !direct.has(file) } : [];
  });
}

/** Files are named as in a build within the tree. */
export class LinkedLibrary {
  readonly parts: readonly LibraryPart[];
  /** The rules of its objects, also of those that come from an archive, by their paths without the ending. */
  readonly compiles: ReadonlyMap<string, Rule>;
  readonly lists: readonly string[];

  constructor(
    readonly object: SharedObject,
    readonly simulation: Simulation,
  ) {
    this.parts = partsOf(object.link, simulation);
    this.compiles = new Map(
      this.parts.flatMap(({ rule }) => (rule ? [[rule.output.replace(/\.\w+$/, ''), rule]] : [])),
    );
    this.lists = object.args.lists.map(({ file }) => simulation.nameOf(file) ?? file);
  }

  readonly exports: () => Exports = once(() => {
    const { lists } = this.object.args;
    return new Exports(
      lists.flatMap(({ form }, at) => readExportList(this.lists[at], form, this.textOf(this.lists[at]))),
    );
  });

  readonly sources: () => string[] = once(() =>
    [...this.compiles.values()].flatMap(({ inputs }) => this.simulation.nameOf(inputs[0] ?? '') ?? []),
  );

  textOf(name: string): string {
    const text = this.simulation.textOf(name);
    if (text !== undefined) return text;
    const cause = this.simulation.nameOf(name) === undefined ? 'does not exist' : 'is made from compiled files';
    throw new UnigenError({ code: 'unfollowable-recipe', message: `${name} ${cause}` });
  }

  /** The link's arguments that are not understood, without what says where the tree lies or what the file is called. */
  unknownArguments(): string[] {
    const file = posix.basename(this.object.file);
    return this.object.args.unknown.map((word) =>
      this.simulation.withinTree(word).replaceAll(file, '$@').replaceAll(stemOf(file), '$*'),
    );
  }

  /** The build's files that `words` name, such as a linker script or a wrapper, and those that these name in turn. */
  filesNamedIn(words: readonly string[]): string[] {
    const namedIn = (text: string): string[] =>
      text
        .split(/[\s=,:;@()`'"<]+/)
        .flatMap((word) => this.simulation.nameOf(word.replace(/^-[A-Za-z]/, '')) ?? [])
        .filter((name) => name[0] !== '/' && !this.simulation.isCompiled(name));
    const named = namedIn(words.join(' ')).filter((name) => !this.lists.includes(name));
    return [...reachableFrom(named, (name) => namedIn(this.textOf(name)))];
  }

  /**
   * Its sources and the build's headers that they may include, under whichever conditions and in whichever of the
   * folders. A file is read only after it has been given, and not at all if `opens` says no.
   */
  *compiledFiles(opens: (name: string) => boolean): Generator<string> {
    const seen = new Map<string, Set<string>>();
    for (const rule of this.compiles.values()) {
      const searched = headerPlacesOf(actionsOf(this.simulation.rules).of(rule));
      const key = searched.join(' ');
      const known = seen.get(key) ?? new Set<string>();
      seen.set(key, known);
      const queue = [rule.inputs[0] ?? '', ...searched].flatMap((file) => this.simulation.nameOf(file) ?? []);
      for (const name of queue) {
        if (known.size === known.add(name).size) continue;
        yield name;
        if (name === COMPUTED_HEADER || !opens(name)) continue;
        for (const [, header] of codeOf(this.textOf(name)).matchAll(INCLUDE)) {
          if (header === undefined) queue.push(COMPUTED_HEADER);
          for (const folder of header === undefined ? [] : [posix.dirname(name), ...searched])
            queue.push(...[this.simulation.nameOf(posix.join(folder, header)) ?? []].flat());
        }
      }
    }
  }
}
