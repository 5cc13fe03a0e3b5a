// Which files of a build are installed, and where.

import { posix } from 'node:path';
import { unixPath } from '../../actions/file-names';
import { append, distinct } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { absolutePath, childPath, lastName, parentPath } from '../../host/conventions/paths';
import { hasWildcard, matcherOf } from '../../shell/patterns';
import type { Rule } from '../../types/rule';
import { InstallPlan } from '../plan';
import { doubtOf } from './doubts';
import type { BuildFiles } from './files';
import { manualSteps, wordsOfRule } from './playable';

export interface Installation {
  /** From the path of a file to the places where it is installed. The manuals are not among them. */
  readonly places: ReadonlyMap<string, readonly string[]>;
  /** From each installed symbolic link to the place that it leads to. */
  readonly links: ReadonlyMap<string, string>;
  /** Why the places are not known, and names in the build stand for them. */
  readonly doubt?: string;
}

/** A link may write a file that its rule is not named for. */
const productsOf = (files: BuildFiles): string[] =>
  distinct(
    [...files.linked].flatMap(([path, rule]) => {
      const action = files.actions.of(rule);
      const names = [action.product, ...(action.kind === 'link' && action.importLibrary ? [action.importLibrary] : [])];
      return [path, ...names.map((name) => files.pathOf(name))];
    }),
  );

function played(files: BuildFiles): Installation {
  const places = new Map<string, string[]>();
  const links = new Map<string, string>();
  const unexplained = new Map<string, string[]>();
  const manuals = new Set(manualSteps(files.rules).map(({ output }) => output));
  const installed = files.simulation().installed(({ output }) => !manuals.has(output));
  for (const [place, { target, original, isGenerated }] of installed) {
    if (target !== undefined) links.set(place, posix.resolve(parentPath(place), target));
    else if (original === undefined) append(unexplained, lastName(place), place);
    else append(places, files.pathOf(isGenerated ? original : childPath(files.source, original)), place);
  }
  for (const product of unexplained.size > 0 ? productsOf(files) : [])
    for (const place of unexplained.get(lastName(product)) ?? []) append(places, product, place);
  const explained = new Set([...places.values()].flat());
  const lost = [...unexplained.values()]
    .flat()
    .find((place) => !explained.has(place) && installed.get(place)?.content() === undefined);
  if (lost === undefined) return { places, links };
  throw new UnigenError({ code: 'unfollowable-recipe', message: `it is not known which product ${lost} is made from` });
}

/** The files that the commands of some rules name, also by a glob. */
export function filesNamedBy(files: BuildFiles, rules: readonly Rule[]): Set<string> {
  const { host, generated } = files;
  const words = new Set(rules.flatMap(({ commands }) => commands.join(' ').split(/[\s"';,]+/)));
  const products = new Set(productsOf(files));
  const named = [...words, ...rules.flatMap(wordsOfRule)].flatMap((word) => {
    const path = files.pathOf(unixPath(word));
    // A row of stars is part of a message.
    if (!/[./\\]/.test(word)) return path;
    // A loop may put the tree's path before each name of its list.
    if (!hasWildcard(lastName(path))) return [path, files.pathOf(absolutePath(files.source, unixPath(word)))];
    const [folder, glob] = [files.pathOf(parentPath(path)), matcherOf(lastName(path))];
    const present = host.kind(folder) === 'folder' ? host.list(folder).map((name) => childPath(folder, name)) : [];
    return [...present, ...generated.keys(), ...products].filter(
      (file) => parentPath(file) === folder && glob.test(lastName(file)),
    );
  });
  return new Set(named.filter((path) => products.has(path) || generated.has(path) || host.kind(path) === 'file'));
}

/** What the install commands name counts as installed. If that is no product, all of them count. */
function presumed(files: BuildFiles, cause: string): Installation {
  const products = productsOf(files);
  const named = filesNamedBy(files, new InstallPlan(files.rules).steps());
  const isTelling = products.some((path) => named.has(path));
  const nameOf = (path: string): string =>
    products.includes(path) ? posix.relative(files.folder, path) : files.nameOf(path);
  return {
    places: new Map([...named, ...(isTelling ? [] : products)].map((path) => [path, [nameOf(path)]])),
    links: new Map(),
    doubt: `${cause}, so ${isTelling ? 'each file that it names' : 'every product'} counts as installed`,
  };
}

export function installationOf(files: BuildFiles): Installation {
  const { dialect } = files.actions;
  if (dialect !== 'make') return presumed(files, `'${dialect} install' is not followed`);
  try {
    const installation = played(files);
    const hasProduct =
      files.linked.size === 0 || [...installation.places.keys()].some((path) => files.linked.has(path));
    return hasProduct ? installation : presumed(files, "'make install' is not seen to copy a product");
  } catch (error) {
    return presumed(files, `'make install' is not followed, as ${doubtOf(error)}`);
  }
}
