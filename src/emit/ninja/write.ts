// Writes the text of build.ninja.

import type { Edge } from './edge';
import type { NinjaPlan } from './plan';
import { type EdgeRule, escapePath, escapeText, NINJA_FILE, type StepWriter, WATCHED } from './syntax';
import { UNIX_STEPS } from './unix/steps';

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

class NinjaWriter {
  private readonly lines: string[] = [];
  /** Compiles that differ only in their files share one rule. */
  private readonly compileRules = new Map<string, string>();
  private readonly steps: StepWriter;

  constructor(
    private readonly plan: NinjaPlan,
    private readonly options: NinjaOptions,
  ) {
    this.steps = options.steps ?? UNIX_STEPS;
  }

  write(): string {
    const { lines, plan } = this;
    lines.push('# Written by unigen. Edits are lost at the next generation.', 'ninja_required_version = 1.10', '');
    this.regeneration(plan.configurationInputs);
    lines.push(this.steps.rules);
    if (plan.isSerial) lines.push(`pool ${SERIAL_POOL}`, '  depth = 1', '');
    if (plan.edges.some((edge) => edge.phony && edge.commands.length > 0)) lines.push(`build ${ALWAYS}: phony`);
    for (const edge of plan.edges) {
      if (edge.commands.length === 0) this.build(edge, 'phony', edge.inputs, []);
      else this.step(edge);
    }
    for (const [name, value] of this.options.variables ?? []) this.bind(name, value, '');
    for (const line of this.options.rawLines ?? []) lines.push(line);
    if (plan.defaultGoal !== undefined) lines.push('', `default ${escapePath(plan.defaultGoal)}`);
    return `${lines.join('\n')}\n`;
  }

  private regeneration(inputs: readonly string[]): void {
    this.lines.push(
      'rule unigen_regenerate',
      `  command = ${escapeText(this.options.regenerate)}`,
      '  description = Regenerating the build files',
      '  generator = 1',
      '  restat = 1',
      '  pool = console',
      '',
      `build ${NINJA_FILE}: unigen_regenerate${pathList('', inputs)}`,
    );
    // With a rule of its own, an input that has been deleted is a reason to run again, and no error. In a
    // shared rule, one that is missing would count as a change to all.
    for (const path of new Set([...inputs, ...this.plan.foundInputs]))
      this.lines.push(`build ${escapePath(path)}: phony`);
    this.lines.push('');
  }

  private step(edge: Edge): void {
    const { source, inputs, byProducts = [] } = edge;
    const { rule, bindings, stamp } = this.steps.stepFor(edge);
    // Such an output may be a source file that the rule leaves alone, and `ninja -t clean` spares a generator's.
    const isSpared = typeof rule === 'string' && edge.followsBuildFile && this.options.inTree;
    if (typeof rule === 'string') {
      const implicit = edge.phony ? [ALWAYS] : isSpared ? [NINJA_FILE] : [];
      this.build({ ...edge, byProducts: byProducts.concat(stamp ?? []) }, rule, inputs, implicit);
    } else {
      const others = inputs.filter((input) => input !== source);
      this.build(edge, this.compileRule(rule.compile), [source as string], others);
    }
    const all: EdgeRule['bindings'] = {
      ...bindings,
      ...(isSpared && { generator: '1', restat: '1' }),
      ...(edge.isUnwatched && { deps: '', depfile: edge.depfile ?? '' }),
      ...(this.plan.isSerial && !edge.isTask && { pool: SERIAL_POOL }),
    };
    for (const name in all) if (all[name] !== undefined) this.bind(name, all[name]);
  }

  private bind(name: string, value: string, indent: string = '  '): void {
    this.lines.push(`${indent}${name} = ${escapeText(value).replace(/^ /, '$ ')}`);
  }

  private build(edge: Edge, rule: string, inputs: readonly string[], implicit: readonly string[]): void {
    const needs = pathList('', inputs) + pathList(' |', implicit) + pathList(' ||', edge.orderOnly);
    this.lines.push(`build ${escapePath(edge.output)}${pathList(' |', edge.byProducts)}: ${rule}${needs}`);
  }

  private compileRule(command: string): string {
    let name = this.compileRules.get(command);
    if (name === undefined) {
      name = `compile_${this.compileRules.size + 1}`;
      this.compileRules.set(command, name);
      this.lines.push('', `rule ${name}`, `  command = ${command}`, `  ${WATCHED}`, '  description = COMPILE $out');
    }
    return name;
  }
}

export function writeNinja(plan: NinjaPlan, options: NinjaOptions): string {
  return new NinjaWriter(plan, options).write();
}
