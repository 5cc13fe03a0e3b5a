// Says which of a program's imports belong to the tree's libraries, whichever release it was linked against.

import { distinct, once } from '../../collections';
import type { Library } from './library';
import type { Needs, Wanted } from './needs';
import type { Usage, Use } from './types';

/** The `SSL` of `SSL_new`, and the `OPENSSL` of `OPENSSL_3.0.0`. */
const firstWord = (name: string): string => /^[A-Za-z][A-Za-z\d]*/.exec(name)?.[0] ?? name;

export function usageOf(needs: Needs, all: readonly Library[]): Usage {
  const { format, needed, imports } = needs;
  const knowing = (name: string): Library | undefined => all.find((library) => library.knows(name));
  const ours = new Map<string, Library>();
  for (const { library: file, versions } of needed) {
    // A longer name, as `libx-abc.so.1` is, may be a variant or another project's. Only the symbols tell.
    const isFrom = ({ library }: Wanted): boolean =>
      library === file || (library === undefined && versions.length === 0);
    const isVariant = (library: Library): boolean =>
      library.likenessOf(file) === 'akin' &&
      imports.some((each) => isFrom(each) && library.knows(each.name ?? '')) &&
      !needed.some((other) => library.likenessOf(other.library) === 'same');
    const library = all.find((each) => each.likenessOf(file) === 'same') ?? all.find(isVariant);
    if (library) ours.set(file, library);
  }

  const unversioned = needed.filter(({ versions }) => versions.length === 0).map(({ library }) => library);
  const words = once(() => {
    const names = all.flatMap(({ linked, ordinals }) => [...ordinals().keys(), ...(linked?.exports().names() ?? [])]);
    return new Set([...names, ...all.flatMap(({ linked }) => linked?.exports().versions ?? [])].map(firstWord));
  });
  /** Nothing if it cannot be told. */
  const isOurs = ({ name = '', version, library, isWeak, isNamed }: Wanted): boolean | undefined => {
    if (library !== undefined) return ours.has(library);
    if (version !== undefined) return words().has(firstWord(version)) || (!/^G?LIBC/.test(version) && !!knowing(name));
    if (format === 'list') {
      if (knowing(name)) return true;
      // Such names are the compiler's and the system's.
      if (name.startsWith('_')) return false;
      return isNamed || words().has(firstWord(name)) || undefined;
    }
    // The linker gives a version to each symbol that it takes from a library with versions.
    const mayBeOurs = unversioned.some((file) => ours.has(file));
    const hasRival = unversioned.some((file) => !ours.has(file));
    if (knowing(name)) return mayBeOurs || !hasRival || undefined;
    if (!mayBeOurs) return false;
    if ([...ours.values()].some((each) => !each.isListed() && each.definitions().all(name).length > 0)) return true;
    return isWeak ? false : (needs.isProgram && !hasRival) || undefined;
  };

  const symbols: Use[] = [];
  const unplaced: string[] = [];
  for (const wanted of imports) {
    const { name, ordinal, version, library: file = '', isWeak, isDelayed } = wanted;
    const belongs = isOurs(wanted);
    if (belongs === false) continue;
    if (!belongs || name === undefined) unplaced.push(name ?? `#${ordinal}`);
    else {
      const library = format === 'pe' ? ours.get(file) : (knowing(name) ?? ours.get(file));
      symbols.push({ name, version, library: library?.name, isOptional: isWeak || isDelayed });
    }
  }
  const libraries = Array.from(ours, ([file, { name }]) => ({ library: name, file }));
  return { libraries, symbols, unplaced: distinct(unplaced) };
}
