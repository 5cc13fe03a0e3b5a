// The whole pipeline: tables, target, settings, graph, files. Everything it writes stays staged in the host.

import { posix } from 'node:path';
import { UnigenError } from '../diagnostics/diagnostic';
import { timed } from '../diagnostics/stopwatch';
import { stampLinks, withLinkStamps } from '../emit/link-stamps';
import { isBuildGoal, rulesIn, writeNinjaFile } from '../emit/outputs';
import type { Host } from '../host/host';
import { assumingTools } from '../openssl/assumptions';
import { builtinPerlOf } from '../openssl/build-perl/choice';
import { adaptMakefile } from '../openssl/build-perl/makefile';
import { configureOpenssl } from '../openssl/script';
import { configureProject } from '../project/index';
import { fromTextMode } from '../text/decode';
import type { Configuration } from '../types/configuration';
import type { Context, Request } from '../types/request';
import type { BuildRules } from '../types/rule';

/** Adds what is made from the build file that a Configure script wrote. */
function withOutputs(configuration: Configuration, request: Request, context: Context): Configuration {
  const { settings, graph, buildFile } = configuration;
  if (!settings || buildFile === undefined || (request.stopAfter ?? 'files') !== 'files') return configuration;
  adaptMakefile(context.host, posix.join(request.build, buildFile), builtinPerlOf(request, context));
  let read: BuildRules | undefined;
  const rules = (): BuildRules => {
    read ??= rulesIn(
      context.host,
      request,
      buildFile,
      fromTextMode(context.host.read(posix.join(request.build, buildFile))),
    );
    return read;
  };
  const build = context.host.realPath(request.build) ?? request.build;
  const withUpkeep = (all: BuildRules): BuildRules => withLinkStamps(all, stampLinks(context, build, all.list));
  if (request.backend === 'ninja')
    timed('emitting', () =>
      writeNinjaFile(request, context, { settings, graph, rules }, { isGoal: isBuildGoal, withUpkeep }),
    );
  return { ...configuration, rules };
}

export function hasConfigureScript(host: Host, source: string): boolean {
  return host.kind(posix.join(source, 'Configure')) === 'file';
}

export function isTree(host: Host, source: string): boolean {
  return ['Configure', 'Configurations', 'build.info'].some((name) => host.kind(posix.join(source, name)));
}

function configureAsGiven(request: Request, context: Context): Configuration {
  const has = (name: string): boolean => context.host.kind(posix.join(request.source, name)) !== undefined;
  if (hasConfigureScript(context.host, request.source)) {
    return withOutputs(configureOpenssl(request, context), request, context);
  }
  if (has('Configurations') || (has('build.info') && request.args.some((arg) => arg.startsWith('--config')))) {
    return configureProject(request, context);
  }
  throw new UnigenError({
    code: 'no-tree',
    message: has('.')
      ? `${request.source} is no source tree: it has neither a Configure script nor a Configurations folder`
      : `the source folder ${request.source} does not exist`,
    fix: 'name the top folder of the tree with --source',
  });
}

export function configureTree(request: Request, context: Context): Configuration {
  return assumingTools(request, context, configureAsGiven);
}
