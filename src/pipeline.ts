// The whole pipeline: tables, target, settings, graph, files. Everything it writes stays staged in the host.

import { posix } from 'node:path';
import type { Configuration, Context, Request } from './configuration';
import { UnigenError } from './diagnostics/diagnostic';
import { configureOpenssl } from './openssl/configure';

export type { Configuration, Context, Request, Stage } from './configuration';

export function configureTree(request: Request, context: Context): Configuration {
  const has = (name: string): boolean => context.host.kind(posix.join(request.source, name)) !== undefined;
  if (context.host.kind(posix.join(request.source, 'Configure')) === 'file') return configureOpenssl(request, context);
  throw new UnigenError({
    code: 'no-tree',
    message: has('.')
      ? `${request.source} is no source tree: it has neither a Configure script nor a Configurations folder`
      : `the source folder ${request.source} does not exist`,
    fix: 'name the top folder of the tree with --source',
  });
}
