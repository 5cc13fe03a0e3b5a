// Writes the text of build.ninja.

import { cached, distinct } from '../../collections';
import type { Edge } from './edge';
import type { NinjaPlan } from './plan';
import { type EdgeRule, escapePath, escapeText, NINJA_FILE, type StepWriter, WATCHED } from './syntax';
import { unixSteps } from './unix/steps';

export { NINJA_FILE };

export interface NinjaOptions {
  /** The command that writes build.ninja again. */
  readonly regenerate: string;
  /** The build folder is the source folder. */
  readonly inTree: boolean;
  /** By default those for a Unix shell. */
  readonly steps?: StepWriter;
  /** Ninja text from the raw sections. */
  readonly rawLines?: readonly string[];
  /** For that text to use. */
  readonly variables?: ReadonlyMap<string, string>;
}

/** Always out of date, so a task runs even where a file or folder has its name. */
const ALWAYS = '.unigen/always';
const SERIAL_POOL = 'unigen_serial';

function pathList(lead: string, paths: readonly string[] = []): string {
  return paths.length === 0 ? '' : `${lead} ${paths.map(escapePath).join(' ')}`;
}

function binding(name: string, value: string): string {
  return `${name} = ${escapeText(value).replace(/^ /, '$ ')}`;
}

function buildLine(edge: Edge, rule: string, inputs: readonly string[], implicit: readonly string[]): string {
  const needs = pathList('', inputs) + pathList(' |', implicit) + pathList(' ||', edge.orderOnly);
  return `build ${escapePath(edge.output)}${pathList(' |', edge.byProducts)}: ${rule}${needs}`;
}

function regenerationLines({ configurationInputs, foundInputs }: NinjaPlan, command: string): string[] {
  return [
    'rule unigen_regenerate',
    `  command = ${escapeText(command)}`,
    '  description = Regenerating the build files',
    '  generator = 1',
    '  restat = 1',
    '  pool = console',
    '',
    `build ${NINJA_FILE}: unigen_regenerate${pathList('', configurationInputs)}`,
    // With a rule of its own, an input that has been deleted is a reason to run again, and no error. In a
    // shared rule, one that is missing would count as a change to all.
    ...distinct([...configurationInputs, ...foundInputs]).map((path) => `build ${escapePath(path)}: phony`),
    '',
  ];
}

export function writeNinja(plan: NinjaPlan, options: NinjaOptions): string {
  const { steps = unixSteps(plan.edges) } = options;
  const lines = ['# Written by unigen. Edits are lost at the next generation.', 'ninja_required_version = 1.10', ''];
  // Compiles that differ only in their files share one rule.
  const compileRules = new Map<string, string>();
  const compileRule = (command: string): string =>
    cached(compileRules, command, () => {
      const name = `compile_${compileRules.size + 1}`;
      lines.push('', `rule ${name}`, `  command = ${command}`, `  ${WATCHED}`, '  description = COMPILE $out');
      return name;
    });
  const addStep = (edge: Edge): void => {
    const { source, inputs, byProducts = [] } = edge;
    const { rule, bindings, stamp } = steps.stepFor(edge);
    // Such an output may be a source file that the rule leaves alone, and `ninja -t clean` spares a generator's.
    const isSpared = typeof rule === 'string' && edge.followsBuildFile && options.inTree;
    if (typeof rule === 'string') {
      const implicit = edge.phony ? [ALWAYS] : isSpared ? [NINJA_FILE] : [];
      lines.push(buildLine({ ...edge, byProducts: byProducts.concat(stamp ?? []) }, rule, inputs, implicit));
    } else {
      const others = inputs.filter((input) => input !== source);
      lines.push(buildLine(edge, compileRule(rule.compile), [source as string], others));
    }
    const all: EdgeRule['bindings'] = {
      ...bindings,
      ...(isSpared && { generator: '1', restat: '1' }),
      ...(edge.isUnwatched && { deps: '', depfile: edge.depfile ?? '' }),
      ...(plan.isSerial && !edge.isTask && { pool: SERIAL_POOL }),
    };
    for (const name in all) if (all[name] !== undefined) lines.push(`  ${binding(name, all[name])}`);
  };

  lines.push(regenerationLines(plan, options.regenerate).join('\n'), steps.rules);
  if (plan.isSerial) lines.push(`pool ${SERIAL_POOL}`, '  depth = 1', '');
  if (plan.edges.some((edge) => edge.phony && edge.commands.length > 0)) lines.push(`build ${ALWAYS}: phony`);
  for (const edge of plan.edges) {
    if (edge.commands.length === 0) lines.push(buildLine(edge, 'phony', edge.inputs, []));
    else addStep(edge);
  }
  for (const [name, value] of options.variables ?? []) lines.push(binding(name, value));
  for (const line of options.rawLines ?? []) lines.push(line);
  if (plan.defaultGoal !== undefined) lines.push('', `default ${escapePath(plan.defaultGoal)}`);
  return `${lines.join('\n')}\n`;
}
