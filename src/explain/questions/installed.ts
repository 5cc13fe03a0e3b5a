// Explains a file that is named by its installed path, or by the end of that path.

import { posix } from 'node:path';
import { distinct } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import type { ShippedCode } from '../../shipping/code/index';
import { reachableFrom } from '../../types/rule';
import type { FileExplanation } from '../types';
import { explainerOf } from './file';
import type { Evidence } from './question';

/** The file of the build or the tree that is installed as `typed`, such as `/usr/bin/app` or `bin/app`. */
export function installedAs(code: ShippedCode, typed: string): { place: string; path: string } | undefined {
  const { places, links } = code.installation();
  const wanted = posix.normalize(typed);
  const origins = new Map([...places].flatMap(([path, all]) => all.map((place) => [place, path] as const)));
  const found = [...origins.keys(), ...links.keys()]
    .filter((place) => place === wanted || place.endsWith(`/${wanted}`))
    .flatMap((place) => {
      const path = [...reachableFrom([place], (link) => [links.get(link) ?? link])].flatMap(
        (end) => origins.get(end) ?? [],
      );
      return path.length > 0 ? { place, path: path[0] } : [];
    });
  if (distinct(found.map(({ path }) => path)).length <= 1) return found[0];
  throw new UnigenError({
    code: 'unknown-file',
    message: `'${typed}' is the end of several installed paths`,
    fix: `name one of ${found.map(({ place }) => place).join(', ')}`,
  });
}

export function explainInstalled(evidence: Evidence, typed: string): FileExplanation | undefined {
  if (!typed.includes('/') || typed.startsWith('-')) return undefined;
  return evidence.withCode((code) => {
    const found = installedAs(code, typed);
    return found && { ...explainerOf(evidence).of(code.files.nameOf(found.path)), installedAs: found.place };
  });
}
