// Keeps the warnings about tables to what the user can mend: an unmodified release gives none.

import { posix } from 'node:path';
import type { Host } from '../../host/host';
import { CodeSite } from '../../perl/syntax/code-file';
import type { Leniency } from '../../targets/mistakes';
import { digestOf } from '../native/pieces/fingerprint';
import { firstUseOfKey } from '../tracing/places';

/** The digests of released tables that repeat or misspell a key. */
const RELEASED_SLIPS: ReadonlySet<string> = new Set([
  'c95c9387ca6d615a',
  '4b32189cecd68bf8',
  '989b4078ee14bfaf',
  'b2acc91ddc2e4ed8',
]);

export function leniencyFor(host: Host, source: string): Leniency {
  return {
    usesKey: keyUsage(host, source),
    ships: ({ place }) => posix.dirname(place.file) === posix.join(source, 'Configurations'),
    excuses: ({ layout }) => layout instanceof CodeSite && RELEASED_SLIPS.has(digestOf(`${layout.tokens()}\0`)),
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
