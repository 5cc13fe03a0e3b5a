// Puts the products, their objects and the generators of those into one list, each after all that it needs.

import { posix } from 'node:path';
import { unixPath } from '../../actions/file-names';
import { cached, distinct } from '../../collections';
import { notExportable } from '../refusal';
import type { Generator, InstallFolder, Step } from '../types';
import { exactly } from './exactness';
import type { Installation } from './installation';
import type { Draft, Products } from './products';
import { type Group, groupsOf, type Reading, refuseFilesIn } from './units';

function generatorOf(file: string, products: Products, { build: { actions }, files }: Reading): Generator {
  const action = exactly(actions.making(file) ?? never(file), actions);
  const link = files.programOf(action);
  if (!link || action.kind !== 'generate' || action.env || action.further.length > 0) never(file);
  const inputs = action.rule.inputs.map(unixPath).filter((input) => input !== link.product);
  const args = action.args.map((word): Generator['args'][number] => {
    const path = posix.normalize(word);
    if (path === file) return { isOutput: true };
    if (path !== '.' && files.kindOf(path)) return { file: path };
    refuseFilesIn([[word]], file, files);
    return word;
  });
  const read = distinct([
    ...inputs,
    ...args.flatMap((arg) => (typeof arg === 'object' && 'file' in arg ? arg.file : [])),
  ]);
  const taken = read.filter((input) => input !== 'configdata.pm' && !input.startsWith('.unigen/'));
  for (const input of taken) files.take(input);
  const output = posix.basename(file);
  const printsIt = action.printsTo !== undefined;
  return { kind: 'generator', name: file, program: products.tool(link), args, inputs: taken, output, printsIt };
}

function never(file: string): never {
  throw notExportable(file, 'it needs a compiler first, and is not simply written by one of the programs');
}

/** A generator's program is found only once the sources that need it are read, and may need another in its turn. */
function readAll(
  products: Products,
  reading: Reading,
): { drafts: Draft[]; groups: Group[]; generators: Map<string, Generator> } {
  const generators = new Map<string, Generator>();
  for (;;) {
    const { drafts } = products;
    const count = drafts.length;
    const groups = groupsOf(drafts, reading);
    for (const file of groups.flatMap(({ built }) => built))
      cached(generators, file, () => generatorOf(file, products, reading));
    if (drafts.length === count) return { drafts, groups, generators };
  }
}

export function stepsOf(
  products: Products,
  reading: Reading,
  installation: () => Installation,
): { steps: Step[]; paths: string[] } {
  const { drafts, groups, generators } = readAll(products, reading);
  const outputs = [...generators.values()].map(({ output }) => output);
  const twice = outputs.find((output, at) => outputs.indexOf(output) !== at);
  if (twice !== undefined)
    throw notExportable(twice, 'programs write two files of this name, and Meson has one folder for them');

  const folderOf = ({ kind, path }: Draft): InstallFolder | undefined => {
    if (kind !== 'module' && kind !== 'program') return undefined;
    const [installed] = [...installation()].find(([, original]) => original === path) ?? [];
    return installed === undefined ? undefined : reading.folders.folderAt(posix.dirname(installed));
  };
  const steps: Step[] = [];
  const seen = new Set<Draft | Group | Generator>();
  const isNew = (item: Draft | Group | Generator): boolean => seen.size < seen.add(item).size;
  const addGroup = (group: Group): void => {
    if (!isNew(group)) return;
    const { users, built, ...objects } = group;
    for (const generator of built.map((file) => generators.get(file) as Generator).filter(isNew)) {
      addProduct(generator.program);
      steps.push(generator);
    }
    steps.push({ ...objects, generators: built });
  };
  // The two forms of a library stay side by side.
  const addProduct = (name: string): void => {
    const forms = drafts.filter((draft) => draft.name === name && isNew(draft));
    const groupsFor = (draft: Draft): Group[] => groups.filter(({ users }) => users.has(draft));
    for (const group of forms.flatMap(groupsFor)) addGroup(group);
    for (const link of forms.flatMap(({ links }) => links)) addProduct(link);
    for (const draft of forms) {
      const { product, path, objectFiles, ...rest } = draft;
      refuseFilesIn([...draft.flags, ...draft.systemLibraries], path, reading.files);
      const own = groupsFor(draft);
      const isCxx = own.some(({ language }) => language === 'c++');
      steps.push({ ...rest, objects: own.map((group) => group.name), isCxx, folder: folderOf(draft) });
    }
  };
  for (const { kind, name } of drafts) if (kind !== 'archive') addProduct(name);
  return { steps, paths: drafts.map(({ path }) => path) };
}
