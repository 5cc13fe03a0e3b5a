// Keeps the warnings about tables to what the user can mend: an unmodified release gives none.

import { posix } from 'node:path';
import type { Host } from '../../host/host';
import { CodeSite } from '../../perl/syntax/code-file';
import type { Leniency } from '../../targets/mistakes';
import type { Table } from '../../types/table';
import { digestOf } from '../native/pieces/fingerprint';
import { firstUseOfKey } from '../tracing/places';
import releasedSlips from './released-slips.json';

/**
 * A few released tables repeat or misspell a key, which their users cannot mend. released-slips.json has the digest of
 * each, with its mistake and its releases; `npm run check -- native-pieces --learn` writes that file. A table that is
 * edited gets another digest, and is warned of again.
 */
export function digestOfTable({ layout }: Table): string | undefined {
  return layout instanceof CodeSite ? digestOf(`${layout.tokens()}\0`) : undefined;
}

export function leniencyFor(host: Host, source: string): Leniency {
  return {
    usesKey: keyUsage(host, source),
    ships: ({ place }) => posix.dirname(place.file) === posix.join(source, 'Configurations'),
    excuses: (table) => Object.hasOwn(releasedSlips, digestOfTable(table) ?? ''),
  };
}

/** Whether Configure, a template or a platform module asks for a key. They are read only if anyone wants to know. */
function keyUsage(host: Host, source: string): (key: string) => boolean {
  let code: string | undefined;
  const filesIn = (folder: string, depth: number): string[] =>
    host.kind(folder) !== 'folder'
      ? []
      : host.list(folder).flatMap((name) => {
          const path = posix.join(folder, name);
          if (/\.(?:tmpl|p[lm])$/.test(name) && host.kind(path) === 'file') return [path];
          return depth > 0 ? filesIn(path, depth - 1) : [];
        });
  return (key) => {
    code ??= [posix.join(source, 'Configure'), ...filesIn(posix.join(source, 'Configurations'), 2)]
      .map((path) => host.read(path))
      .join('\n');
    return firstUseOfKey(code, key) !== undefined;
  };
}
