// Resolves a target by name, and words the errors about names.

import { type Problem, type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/nearest';
import type { Interpreter } from '../perl/interpreter';
import type { ResolvedTarget } from '../types/resolved-target';
import { type Table, type Tables, targetNames } from '../types/table';
import { describeResolution, Inheritance } from './inheritance';
import { warnOfMistakes } from './mistakes';

const LIST_HINT = "'unigen resolve --list' lists the targets";

/** Why `name` cannot be configured, if it cannot. */
export function targetProblem(tables: Tables, name: string): Problem | undefined {
  const table = tables.get(name);
  if (table && !table.isTemplate) return undefined;
  const suggestion = didYouMean(name, targetNames(tables));
  if (!table) return { code: 'unknown-target', message: `unknown target '${name}'`, fix: suggestion ?? LIST_HINT };
  return {
    code: 'template-as-target',
    message: `'${name}' is a template, which only other tables can inherit from`,
    place: table.placeOf('template'),
    fix: suggestion ?? `name a target that inherits from it; ${LIST_HINT}`,
  };
}

export function missingParent(tables: Tables, name: string, child: Table): Problem {
  const others = [...tables.keys()].filter((other) => other !== child.name);
  const place = child.placeOf('inherit_from');
  const column = name === '' ? -1 : (place.excerpt?.indexOf(name, (place.column ?? 0) + 'inherit_from'.length) ?? -1);
  return {
    code: 'unknown-parent',
    message: `'${child.name}' inherits from '${name}', which does not exist`,
    place: column < 0 ? place : { ...place, column: column + 1, length: name.length },
    fix: didYouMean(name, others),
  };
}

export interface ResolveOptions {
  readonly trace?: boolean;
  readonly report: Reporter;
}

/** Rewrites the tables it passes through, for the build type and features that `perl` holds now. */
export function resolveTarget(
  perl: Interpreter,
  tables: Tables,
  name: string,
  { trace, report }: ResolveOptions,
): ResolvedTarget {
  const refusal = targetProblem(tables, name);
  if (refusal) throw new UnigenError(refusal);
  const problems: Problem[] = [];
  const inheritance = new Inheritance(perl, {
    trace,
    find: (parent) => tables.get(parent),
    onMissingParent: (parent, child) => problems.push(missingParent(tables, parent, child)),
  });
  let target: ResolvedTarget | undefined;
  try {
    const died = perl.attempt(() => {
      target = describeResolution(inheritance.resolve(tables.get(name) as Table));
    });
    if (died) problems.push(perl.describe(died));
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    problems.push(...error.diagnostics);
  }
  if (!target || problems.length > 0) throw new UnigenError(problems);
  warnOfMistakes(target, report);
  return target;
}
