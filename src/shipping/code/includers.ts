// Narrows down the units that may read a file, so that only those need be preprocessed. It searches the text for
// `#include` and its kin, evaluates no condition, and takes any file of the same name in any folder for the one meant.

import { posix } from 'node:path';
import { headerPlacesOf } from '../../actions/arguments';
import { append, cached, distinct, once } from '../../collections';
import { lastName, parentPath } from '../../host/conventions/paths';
import { within } from '../../preprocessor/search';
import { reachableFrom } from '../../types/rule';
import { doubtOf } from './doubts';
import type { BuildFiles } from './files';
import type { Generators } from './generators';
import { keyOf, type Mentions, mentionsIn, SPACE } from './mentions';
import type { CodeUnit } from './types';

/** Stands for the name of a file where that is not known. */
const ANY = '';
const WRITTEN_OUT = /^\s*(?:"([^"\n]*)"|<([^>\n]*)>)/;
/** In a generator, a name with one of these may be put together. */
const COMPUTED = /[$@{\\]|^$|^\s|\s$/;

export const isC = ({ action }: CodeUnit): boolean => action?.kind === 'compile' && action.language !== 'resources';

/** Whether a unit has options that cannot be seen, and so may read any file. */
function isOpaque({ action, call }: CodeUnit): boolean {
  if (!action) return false;
  return (
    !call || ('program' in action && !!action.unexpanded?.length) || call.flags.some((flag) => /^(?:-Wp,)?@/.test(flag))
  );
}

export class Includers {
  /** The texts that were searched for each file, by the path under which it is found. */
  private readonly texts = new Map<string, readonly string[]>();
  /** From the key of a name to the files that mention it. */
  private readonly mentioning = new Map<string, string[]>();
  private readonly mentions = new Map<string, Mentions>();
  private readonly found = new Map<string, string[]>();
  private readonly contents = new Map<string, string>();
  private readonly embedded = new Set<string>();
  private readonly folders: readonly string[];
  private readonly forced = new Map<CodeUnit, string[]>();

  constructor(
    private readonly files: BuildFiles,
    private readonly generators: Generators,
    private readonly units: readonly CodeUnit[],
    headerFolders: readonly string[],
  ) {
    const places = new Set<string>();
    for (const unit of units) {
      const named = unit.action ? headerPlacesOf(unit.action) : [];
      for (const place of named) places.add(place);
      // An option may force a file in, and has many spellings.
      const flags = unit.call?.flags.filter((flag, at, all) => /inc|imacros|FI/.test(flag + (all[at - 1] ?? ''))) ?? [];
      if (flags.length > 0)
        this.forced.set(
          unit,
          flags.flatMap((flag) => flag.replace(/^(?:--?include=?|[-/]FI)/, '').split(',')),
        );
    }
    this.folders = distinct([...[...places].map((place) => files.pathOf(place)), ...headerFolders, files.folder]);
    const pending = new Set(units.map(({ source }) => source));
    const add = (name: string, folder: string): void => {
      for (const path of this.candidates(name, folder)) pending.add(path);
    };
    for (const name of distinct([...this.forced.values()].flat())) add(name, files.folder);
    const computed: [path: string, macro: string][] = [];
    const note = (path: string, name: string): void => {
      append(this.mentioning, keyOf(name), path);
      if (name !== ANY) add(name, parentPath(path));
    };
    for (let size = 0; size < pending.size; ) {
      for (const path of pending) {
        if (this.texts.has(path)) continue;
        for (const { names, embedded, macros } of this.search(path)) {
          for (const name of embedded) this.embedded.add(keyOf(name));
          for (const name of names) note(path, name);
          for (const macro of macros) computed.push([path, macro]);
        }
      }
      size = pending.size;
      const values = new Map<string, string[]>();
      for (const [path, macro] of computed)
        for (const name of cached(values, macro, () => this.valuesOf(macro))) note(path, name);
    }
  }

  /** The units that may read any of the files. `isSystem` says whether the system has a header of some name too. */
  reaching(paths: readonly string[], isSystem: (name: string) => boolean): readonly CodeUnit[] {
    const wanted = new Set(paths);
    const aliases = [...this.texts.keys()].filter((path) => wanted.has(this.files.realPath(path) as string));
    const leading = reachableFrom(
      [...paths, ...aliases, ...(this.mentioning.get(ANY) ?? [])],
      (path) => this.mentioning.get(keyOf(path)) ?? [],
    );
    const keys = new Set([...leading].map(keyOf));
    const mayRead = (unit: CodeUnit): boolean =>
      leading.has(unit.source) || isOpaque(unit) || !!this.forced.get(unit)?.some((name) => keys.has(keyOf(name)));
    // A header of the system that includes such a name gets the tree's file, and those headers are not searched.
    const hidesSystem = [...leading].some((path) =>
      this.folders.some((folder) => path.startsWith(`${folder}/`) && isSystem(path.slice(folder.length + 1))),
    );
    return this.units.filter((unit) => mayRead(unit) || (hidesSystem && isC(unit)));
  }

  /** What a macro is defined as in any of the files, under whichever condition. */
  bodiesOf(macro: string): readonly string[] {
    return this.definitions().get(macro) ?? [];
  }

  private readonly definitions: () => Map<string, string[]> = once(() => {
    const bodies = new Map<string, string[]>();
    const definition = /define[ \t]+(\w+)((?:\\\n|.)*)/y;
    for (const text of distinct([...this.texts.values()].flat())) {
      for (let at = text.indexOf('define'); at >= 0; at = text.indexOf('define', at + 1)) {
        definition.lastIndex = at;
        const [, name, body] = definition.exec(text) ?? [];
        if (name !== undefined) append(bodies, name, body);
      }
    }
    return bodies;
  });

  isEmbedded(path: string): boolean {
    return this.embedded.has(keyOf(path));
  }

  /** The real paths of the files whose text, or that of their generators, passes a test. */
  filesWhere(holds: (text: string) => boolean): string[] {
    const paths = [...this.texts].flatMap(([path, texts]) =>
      texts.some(holds) ? (this.files.realPath(path) ?? []) : [],
    );
    return distinct(paths);
  }

  /** The generated files among those that may be read. */
  generated(): string[] {
    return [...this.texts.keys()].filter((path) => this.files.generated.has(path));
  }

  private candidates(written: string, folder: string): string[] {
    const name = written.replaceAll('\\', '/');
    const at = (base: string): string[] => {
      const path = within(base, name);
      const real = this.files.realPath(path);
      if (real === undefined || this.files.host.kind(real) === 'folder') return [];
      return [posix.join(this.files.realPath(parentPath(path)) as string, lastName(path))];
    };
    return [...at(folder), ...cached(this.found, name, () => this.folders.flatMap(at))];
  }

  /** A generated file is made only if the text of its generator does not show what it includes. */
  private search(path: string, makes: boolean = false): Mentions[] {
    const { files } = this;
    const real = files.realPath(path) ?? path;
    const behind = reachableFrom([real], (file) => (makes ? [] : this.generators.inputsOf(file)));
    const inputs =
      files.generated.has(real) && !makes ? [...behind].filter((file) => !files.generated.has(file)) : undefined;
    const isText = (input: string): boolean => !files.linked.has(input) && files.host.kind(input) === 'file';
    if (inputs && (inputs.length === 0 || !inputs.every(isText))) return this.search(path, true);
    try {
      const sources = inputs ?? [real];
      const texts = sources.map((source) => this.textOf(source));
      const all = sources.map((source, at) => cached(this.mentions, source, () => mentionsIn(texts[at])));
      if (inputs && all.some(({ names, isVague }) => isVague || names.some((name) => COMPUTED.test(name))))
        return this.search(path, true);
      this.texts.set(path, texts);
      return all;
    } catch (error) {
      doubtOf(error);
      this.texts.set(path, []);
      return [{ names: [ANY], embedded: [], macros: [], isVague: true }];
    }
  }

  private textOf(path: string): string {
    return cached(this.contents, path, () => this.files.textOf(path));
  }

  /** The names of files that a macro may stand for. */
  private valuesOf(macro: string): string[] {
    const definition = new RegExp(String.raw`define${SPACE}\b${macro}\b(.*)`, 'g');
    const mentions = (text: string): boolean =>
      text.includes(macro) && text.replaceAll('\\\n', '').search(definition) >= 0;
    for (const path of this.generated()) if (this.texts.get(path)?.some(mentions)) this.search(path, true);
    const inFiles = distinct([...this.texts.values()].flat())
      .filter(mentions)
      .flatMap((text) => Array.from(text.replaceAll('\\\n', '').matchAll(definition), ([, body]) => body));
    const options = distinct(this.units.flatMap(({ call }) => (call ? [...call.defines, ...call.flags] : [])));
    const given = options.flatMap((word) => new RegExp(`(?:^|D)${macro}(?:=|(?=\\())(.*)`).exec(word)?.[1] ?? []);
    return [...inFiles, ...given].map((body) => WRITTEN_OUT.exec(body)?.slice(1).join('') ?? ANY);
  }
}
