// Reads the compilation of each object, and puts those that are compiled alike into a few groups.

import { posix } from 'node:path';
import { unixPath } from '../../actions/file-names';
import { type ActionOf, isCompilation } from '../../actions/index';
import { programOf } from '../../actions/recipe';
import { cached, distinct, groupBy } from '../../collections';
import { notExportable } from '../refusal';
import type { Flag, Language, Objects } from '../types';
import type { Configured } from './configure';
import { exactly } from './exactness';
import type { Files } from './files';
import { neededFlags } from './flags';
import type { Folders } from './folders';
import type { Includes, Reach } from './includes';
import type { Draft } from './products';

interface Options extends Pick<Objects, 'language' | 'defines' | 'folderMacros' | 'flags'> {}

/** A source with its options. The static and the shared form of a library have an object each for one unit. */
interface Unit {
  readonly source: string;
  readonly options: Options;
  readonly includes: readonly string[];
  /** The other files that its rule names. */
  readonly inputs: readonly string[];
  readonly owner: string;
  readonly users: Set<Draft>;
}

export interface Group extends Omit<Objects, 'generators'> {
  readonly users: ReadonlySet<Draft>;
  /** Its sources and headers that a program of the project writes. */
  readonly built: readonly string[];
}

export interface Reading {
  readonly build: Configured;
  readonly files: Files;
  readonly includes: Includes;
  readonly folders: Folders;
}

type Compiling = ActionOf<'compile' | 'assemble'>;

/** The consumer's SDK chooses the level. */
const CONSUMERS_MACRO = /^__ANDROID_API__=/;
const NAME_ENDINGS: Readonly<Record<Language, string>> = {
  c: '',
  'c++': '_cxx',
  assembler: '_asm',
  nasm: '_asm',
  resources: '_rc',
};

function languageOf(action: Compiling, isMsvc: boolean): Language {
  const tool = programOf({ words: action.tool.slice(-1) });
  const refuse = (cause: string, fix?: string): never => {
    throw notExportable(action.source, cause, fix);
  };
  if (action.kind === 'compile')
    return action.language === 'objective-c' ? refuse('it is Objective-C') : action.language;
  if (tool === 'nasm') return 'nasm';
  if (action.preprocessing) refuse('it is preprocessed and assembled by two programs', 'add no-asm');
  return isMsvc ? refuse(`it is assembled by ${tool}`, 'choose a target that uses NASM, or add no-asm') : 'assembler';
}

/** A path in a flag would start from a folder that the consumer's compiler does not run in. */
export function refuseFilesIn(flags: readonly Flag[], what: string, files: Files): void {
  for (const flag of flags) {
    const names = flag.flatMap((word) => word.split(/[,=@]|^-(?:T|iquote|isystem|idirafter)/));
    const isSearch = /^-i(?:quote|system|dirafter)(?!\/|[A-Za-z]:)/.test(flag.join(''));
    const file = names.find((name) => /^[\w.][^:]*$/.test(name) && files.kindOf(posix.normalize(name)));
    if (file !== undefined || isSearch)
      throw notExportable(what, `its flag '${flag.join(' ')}' names a path in the tree`);
  }
}

function optionsOf(action: Compiling, { build: { identity, machine }, folders }: Reading): Options {
  const language = languageOf(action, identity.isMsvc);
  const needed = neededFlags(machine.toolchain.afterCompiler(action.flags), language, identity.isMsvc);
  if (language === 'assembler') {
    // Without this, every program that links the library gets an executable stack.
    const flags = [
      ...needed.filter(([option]) => option !== '-pthread'),
      ...(identity.format === 'elf' ? [['-Wa,--noexecstack']] : []),
    ];
    if (!action.source.endsWith('.S')) return { language, flags, defines: [], folderMacros: [] };
    return {
      language,
      flags,
      defines: action.defines.filter((define) => !folders.macroIn(define) && !CONSUMERS_MACRO.test(define)),
      folderMacros: [],
    };
  }
  const defines = distinct(action.defines).filter((define) => !CONSUMERS_MACRO.test(define));
  return {
    language,
    flags: needed,
    defines: defines.filter((define) => !folders.macroIn(define)),
    folderMacros: defines.flatMap((define) => folders.macroIn(define) ?? []),
  };
}

/** CMake and Meson run no C preprocessor before NASM. Where NASM's own does the same, it can have the source itself. */
function sourceOf(action: Compiling, files: Files): string {
  const source = posix.normalize(action.source);
  if (action.kind !== 'assemble' || !action.preprocessing) return source;
  // Microsoft's preprocessor defines none of GCC's macros, and nor does NASM's.
  const text = files.read(source).replace(/^(\s*)#(?=ifn?def __[A-Z]\w*__$|else$|endif$)/gm, '$1%');
  const macros = action.preprocessing.defines.map((define) => define.split(/\W/, 1)[0]);
  if (new RegExp([String.raw`^\s*#|/\*`, ...macros.map((macro) => `\\b${macro}\\b`)].join('|'), 'm').test(text))
    throw notExportable(source, 'it is preprocessed and assembled by two programs', 'add no-asm');
  return files.add(source.replace(/\.S$/, '.asm'), text);
}

function unitsOf(drafts: readonly Draft[], reading: Reading): Unit[] {
  const { actions } = reading.build;
  const units = new Map<string, Unit>();
  const owners = new Map<string, string>();
  const known = new Map<string, Options>();
  // An object of an internal library keeps that library's name where another takes it in.
  for (const { objectFiles, product } of [...drafts.filter(({ kind }) => kind === 'archive'), ...drafts])
    for (const object of objectFiles) cached(owners, object, () => product);
  for (const draft of drafts) {
    for (const object of draft.objectFiles) {
      const made = actions.making(object);
      if (!made || !isCompilation(made)) throw notExportable(object, 'it is not seen to be compiled from a source');
      const action = exactly(made, actions);
      const source = sourceOf(action, reading.files);
      const shape = JSON.stringify([action.kind, posix.extname(source), action.tool, action.defines, action.flags]);
      const options = cached(known, shape, () => optionsOf(action, reading));
      const includes = action.includes.map((folder) => posix.normalize(folder).replace(/(?<=.)\/$/, ''));
      const outside = [source, ...includes].find((path) => /^\.\.(?:\/|$)/.test(path));
      if (outside !== undefined || posix.isAbsolute(source))
        throw notExportable(object, `${outside ?? source} is outside the tree`);
      const owner = owners.get(object) as string;
      const inputs = action.rule.inputs.map(unixPath).filter((input) => input !== action.source);
      const key = JSON.stringify([owner, source, options, includes]);
      cached(units, key, () => ({ source, options, includes, inputs, owner, users: new Set<Draft>() })).users.add(
        draft,
      );
    }
  }
  return [...units.values()];
}

/** Units that search other folders are one group if every `#include` of theirs leads to the same file in the joined list. */
function mergedBySearch(units: readonly Unit[], { includes, files }: Reading): { units: Unit[]; reach: Reach }[] {
  const merged: { units: Unit[]; reach: Reach }[] = [];
  for (const alike of groupBy(units, (unit) => unit.includes.join('\n')).values()) {
    const [{ includes: searched, options }] = alike;
    const named = alike.flatMap(({ inputs }) => inputs).filter((input) => files.kindOf(input) === 'tree');
    const reach = includes.reach(
      alike.map(({ source }) => source),
      searched,
      options.defines,
    );
    for (const input of named) files.take(input);
    const fits = (other: Reach): boolean => {
      const folders = distinct([...other.folders, ...reach.folders]);
      return [...other.found, ...reach.found].every(([name, file]) => includes.search(name, folders) === file);
    };
    const into = merged.find((each) => fits(each.reach));
    if (!into) merged.push({ units: alike, reach });
    else {
      into.units.push(...alike);
      into.reach = {
        found: new Map([...into.reach.found, ...reach.found]),
        folders: distinct([...into.reach.folders, ...reach.folders]),
        built: new Set([...into.reach.built, ...reach.built]),
      };
    }
  }
  return merged;
}

function nameFor({ owner, options, users }: Unit, drafts: readonly Draft[]): string {
  const forms = drafts.filter(({ product, kind }) => product === owner && (kind === 'static' || kind === 'shared'));
  const taking = forms.filter((form) => users.has(form));
  const form = taking.length === 1 && forms.length === 2 ? `_${taking[0].kind}` : '';
  return posix.basename(owner, '.a').replace(/\W/g, '_') + form + NAME_ENDINGS[options.language];
}

export function groupsOf(drafts: readonly Draft[], reading: Reading): Group[] {
  const { files } = reading;
  const usersOf = ({ users }: Unit): number[] => [...users].map((user) => drafts.indexOf(user));
  const alike = groupBy(unitsOf(drafts, reading), (unit) => JSON.stringify([unit.owner, unit.options, usersOf(unit)]));
  const counts = new Map<string, number>();
  return [...alike.values()]
    .flatMap((units) => mergedBySearch(units, reading))
    .map(({ units, reach }) => {
      const [first] = units;
      refuseFilesIn(first.options.flags, first.source, files);
      const name = nameFor(first, drafts);
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const sources = units.map(({ source }) => source).sort();
      const isSearched = (folder: string): boolean =>
        posix.isAbsolute(folder) || [...reach.found].some(([wanted, file]) => posix.join(folder, wanted) === file);
      return {
        kind: 'objects',
        name: counts.get(name) === 1 ? name : `${name}_${counts.get(name)}`,
        ...first.options,
        sources: sources.filter((source) => files.kindOf(source) !== 'built'),
        built: [...sources.filter((source) => files.kindOf(source) === 'built'), ...reach.built],
        includes: reach.folders.filter(isSearched),
        users: first.users,
      };
    });
}
