// What each installed file is put together from, down to its compilations.

import { posix } from 'node:path';
import { holdsObjects, isArchive, isObject, isSharedObject, languageOf, unixPath } from '../../actions/file-names';
import { type Action, isCompilation, preprocessingOf } from '../../actions/index';
import { append, cached, distinct } from '../../collections';
import { HEADER } from '../contents';
import type { BuildFiles } from './files';
import type { Installation } from './installation';
import type { CodeUnit, Holder } from './types';

export interface Contents {
  readonly units: readonly CodeUnit[];
  /** By path, the other files that count as they are: those that are installed, and those that a link reads. */
  readonly whole: ReadonlyMap<string, readonly Holder[]>;
}

interface OpenUnit extends CodeUnit {
  readonly holders: Holder[];
  readonly tools: string[];
}

const isLinked = ({ rule }: Action): boolean => rule.inputs.some(holdsObjects);

/** The files whose code an action's product takes in. A shared library that it links with keeps its own. */
function partsOf(files: BuildFiles, action: Action): string[] {
  const { rule } = action;
  if (action.kind === 'archive') return distinct([...action.members, ...rule.inputs.map(unixPath)]);
  const named = action.kind === 'link' ? [...action.objects, ...action.libraries, ...action.exportLists] : [];
  const isShared = (name: string): boolean => {
    const maker = files.actions.making(name);
    return isSharedObject(name) || (maker?.kind === 'link' && maker.isShared);
  };
  const parts = distinct([...named, ...rule.inputs.map(unixPath)]).filter((name) => !name.startsWith('-'));
  return action.kind === 'link' ? parts.filter((name) => isObject(name) || !isShared(name)) : parts;
}

export function contentsOf(files: BuildFiles, { places }: Installation): Contents {
  const { actions } = files;
  const units = new Map<Action, OpenUnit>();
  const whole = new Map<string, Holder[]>();
  const further: CodeUnit[] = [];

  /** Calls `found` for each compilation under a product, and `other` for each further input. */
  const descend = (
    top: Action,
    found: (unit: OpenUnit, through?: string) => void,
    other: (path: string, user: Action) => void,
  ): void => {
    const seen = new Set<Action>([top]);
    const visit = (action: Action, through?: string): void => {
      const preprocessing = preprocessingOf(action);
      if (isCompilation(action) || preprocessing || (isObject(action.product) && !isLinked(action))) {
        const call = preprocessing ?? (isCompilation(action) ? action : undefined);
        const name = call?.source ?? action.rule.inputs.find(languageOf) ?? action.rule.inputs[0] ?? action.product;
        const make = (): OpenUnit => ({ source: files.pathOf(name), action, call, holders: [], tools: [] });
        found(cached(units, action, make), through);
        // An assembler's source may be what a preprocessor printed.
        const maker = actions.making(name);
        if (maker && maker !== action && maker.kind === 'generate' && maker.preprocessing) visit(maker, through);
        return;
      }
      for (const name of partsOf(files, action)) {
        const maker = actions.making(name);
        const holdsCode =
          maker && (isObject(name) || isLinked(maker) || maker.kind === 'copy' || maker.kind === 'link-to');
        if (!holdsCode) other(files.pathOf(name), action);
        else if (seen.size < seen.add(maker).size) visit(maker, through ?? (isArchive(name) ? name : undefined));
      }
    };
    visit(top);
  };

  // A link may write a file that its rule is not named for.
  const makerOf = (path: string): Action | undefined => {
    const rule = files.linked.get(path);
    const action = rule
      ? actions.of(rule)
      : isObject(path)
        ? actions.making(posix.relative(files.folder, path))
        : undefined;
    if (action || files.realPath(path) !== undefined) return action;
    return [...files.linked.values()]
      .map((each) => actions.of(each))
      .find(({ product }) => files.pathOf(product) === path);
  };
  for (const [path, installedAt] of places) {
    const holders = installedAt.map((installed) => ({ installed }));
    const add = (file: string, user?: Action): void => {
      // A command that is not understood, or one that links, may compile sources too.
      const rule = files.generated.get(file);
      const action = rule && actions.of(rule).kind === 'other' ? actions.of(rule) : undefined;
      const sources = (action?.rule.inputs.map((name) => files.pathOf(name)) ?? (user ? [file] : [])).filter(
        languageOf,
      );
      further.push(...sources.map((source) => ({ source, action: action ?? user, holders, tools: [] })));
      if (!sources.includes(file)) for (const holder of holders) append(whole, file, holder);
    };
    const maker = makerOf(path);
    // An import library only names what is in its DLL.
    if (maker?.kind === 'link' && maker.importLibrary && files.pathOf(maker.importLibrary) === path) continue;
    if (maker) {
      const hold = (unit: OpenUnit, through?: string): void =>
        void unit.holders.push(...(through ? installedAt.map((installed) => ({ installed, through })) : holders));
      descend(maker, hold, add);
    } else if (HEADER.test(path) || languageOf(path) === 'c') further.push({ source: path, holders, tools: [] });
    else add(path);
  }
  const inputs = distinct([...files.generated.values()].flatMap((rule) => rule.inputs));
  for (const tool of inputs.map((name) => posix.normalize(files.locate(name)))) {
    const rule = files.linked.get(tool);
    if (rule)
      descend(
        actions.of(rule),
        (unit) => unit.tools.push(tool),
        () => {},
      );
  }
  return { units: [...units.values(), ...further], whole };
}
