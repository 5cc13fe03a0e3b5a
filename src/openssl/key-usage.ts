// Tells a table key that this tree uses from one that is merely misspelt.

import { posix } from 'node:path';
import type { Host } from '../host/host';

/** Whether Configure, a template or a platform module asks for a key. They are read only if anyone wants to know. */
export function keyUsage(host: Host, source: string): (key: string) => boolean {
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
    return [`{${key}}`, `{"${key}"}`, `{'${key}'}`].some((use) => code?.includes(use));
  };
}
