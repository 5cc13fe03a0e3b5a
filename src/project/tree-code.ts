// Finds and runs the Perl that a project brings besides its tables: checker scripts and `.in` files.

import { posix } from 'node:path';
import { UnigenError } from '../diagnostics/diagnostic';
import { Source } from '../diagnostics/source';
import { runningPerl } from '../emit/walk/template';
import { readText } from '../host/files/read-text';
import type { Interpreter } from '../perl/interpreter';
import { fillTemplate } from '../perl/modules/template';
import { truthy } from '../perl/runtime/convert';
import type { Value } from '../perl/runtime/values';
import type { Settings } from '../types/settings';
import type { Filling } from './rules/generate';

export function checkerNames(family: string, buildFile: string): string[] {
  return [`${family}-${buildFile}-checker.pm`, `${family}-checker.pm`];
}

export function sourceOf({ host, cwd }: Interpreter, file: string): Source {
  const path = posix.resolve(cwd, file);
  return new Source(path, readText(host, path));
}

export function runChecker(perl: Interpreter, file: string): void {
  const source = sourceOf(perl, file);
  // The prelude's end is the value of a script with no statement.
  const prelude = 'our (%config, %target, %disabled, %withargs); ();';
  if (truthy(runningPerl(perl, () => perl.evaluate(source, { prelude }) as Value))) return;
  throw new UnigenError({
    code: 'checker-failed',
    message: 'the checker script ended with a false value, so the tools are not fit for this target',
    place: source.placeAt(source.text.trimEnd().length - 1),
    fix: 'see what it checks; a script that finds nothing wrong must end with a true value, such as 1',
  });
}

export function fillTemplates(perl: Interpreter, settings: Settings, fillings: readonly Filling[]): void {
  const { config, target, disabled, withargs } = settings;
  const variables = Object.entries({ config, target, disabled, withargs });
  const searchPath = perl.glob('main::INC').array;
  const usual = searchPath.values();
  fillings.forEach(({ template, filled, includes }, index) => {
    searchPath.assign([...includes, ...usual]);
    const options = { package: `Filled::File${index}`, variables };
    const text = runningPerl(perl, () => fillTemplate(perl, sourceOf(perl, template), options));
    perl.host.makeFolder(posix.resolve(perl.cwd, filled, '..'));
    perl.host.write(posix.resolve(perl.cwd, filled), text);
  });
}
