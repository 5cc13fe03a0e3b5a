// The command with which a build file regenerates itself, and the files whose changes set that off.

import { posix } from 'node:path';
import { isWithin } from '../host/conventions/paths';
import { platform } from '../host/platform/index';
import { str } from '../perl/runtime/convert';
import { quoteWords } from '../shell/quoting';
import { flagOf, withPaths } from '../types/output';
import type { Context, Request } from '../types/request';
import type { Settings } from '../types/settings';

/** The arguments of unigen that repeat this run from within the build folder. */
export function regenerateArguments(request: Request, context: Context, settings: Settings): string[] {
  const { backend, perl, native, build } = request;
  const { conventions } = context.host;
  const outputs = withPaths(request.outputs, (path) =>
    isWithin(path, build) ? posix.relative(build, path) : conventions.spell(path),
  );
  return [
    'generate',
    `--source=${str(settings.config.get('sourcedir')) || conventions.spell(request.source)}`,
    ...(backend ? [`--backend=${backend}`] : []),
    ...Object.entries(outputs)
      .map(([name, value]) => `--${flagOf(name)}${value === true ? '' : `=${value}`}`)
      .sort(),
    ...(perl ? [`--perl=${perl}`] : []),
    ...(native === false ? ['--no-native'] : []),
    ...(context.folder?.flags ?? []).map((flag) => platform.showPaths(flag)),
    'reconfigure',
  ];
}

export function regenerateCommand(request: Request, context: Context, settings: Settings): string {
  return quoteWords([...(context.self ?? ['unigen']), ...regenerateArguments(request, context, settings)]);
}

/** No such file is ever made, so Ninja takes it for changed on every run. */
const NEVER_THERE = '.unigen/clock-skew';

/**
 * What build.ninja is remade from: the `named` files, and all else that was read. Ninja would remember the time of an
 * input from the future, and overlook every edit until then. While there is one, it regenerates on every run instead.
 * That a file has come, or that a link was pointed elsewhere, shows in the time of its folder.
 */
export function ninjaInputs({ folder }: Context, named: readonly string[], made: readonly string[]): string[] {
  const folders = folder?.facts(made).map(({ name, kind }) => (kind === 'folder' ? name : posix.dirname(name)));
  const found = [...(folder?.inputs(made) ?? []), ...(folders ?? [])];
  const inputs = [...named, ...found.filter((path) => !/[|\n\r]/.test(path))];
  return [...new Set(inputs.map((path) => (folder?.isDatedInFuture(path) ? NEVER_THERE : path)))];
}
