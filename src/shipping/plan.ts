// What `make install` needs built, and which of its rules do the installing.

import { isObject } from '../actions/file-names';
import { isGoal } from '../actions/goals';
import { actionsOf } from '../actions/index';
import { type BuildRules, type Rule, reachableFrom } from '../types/rule';

const INSTALL = 'install';

export class InstallPlan {
  readonly byOutput: ReadonlyMap<string, Rule>;
  /** The files that `make` and `make install` would have built. */
  readonly built: readonly Rule[];
  private readonly forDefault: ReadonlySet<string>;
  private readonly compiled = new Map<string, boolean>();

  constructor(readonly rules: BuildRules) {
    this.byOutput = new Map(rules.list.map((rule) => [rule.output, rule]));
    const needs = (output: string): readonly string[] => {
      const rule = this.byOutput.get(output);
      return rule ? [...rule.inputs, ...rule.orderOnly, ...this.submakesOf(rule)] : [];
    };
    this.forDefault = reachableFrom([rules.defaultGoal ?? ''], needs);
    this.built = [...reachableFrom([...this.forDefault, INSTALL], needs)].flatMap((output) => {
      const rule = this.byOutput.get(output);
      return rule && rule.commands.length > 0 && !isGoal(rule) && !this.installs(rule) ? rule : [];
    });
  }

  /** In the order in which make would run them. `done` gathers those that have been given. */
  steps(goal: string = INSTALL, done: Set<string> = new Set()): Rule[] {
    const rule = this.byOutput.get(goal);
    if (!rule || done.size === done.add(goal).size || !(isGoal(rule) || this.installs(rule))) return [];
    const earlier = [...rule.inputs, ...rule.orderOnly].flatMap((input) => this.steps(input, done));
    return this.installs(rule) ? [...earlier, rule] : earlier;
  }

  /** An object, or a file that is put together from objects. */
  isLinked(output: string): boolean {
    return isObject(output) || !!this.byOutput.get(output)?.inputs.some(isObject);
  }

  /** Whether it is made after something was compiled, so that its recipe may need that. */
  isCompiled(output: string): boolean {
    const rule = this.byOutput.get(output);
    if (!rule || isGoal(rule)) return false;
    if (!this.compiled.has(output)) {
      this.compiled.set(output, false);
      this.compiled.set(output, isObject(output) || rule.inputs.some((input) => this.isCompiled(input)));
    }
    return this.compiled.get(output) as boolean;
  }

  /** Only goals are read, since reading the commands of every object would slow each comparison. */
  private submakesOf(rule: Rule): readonly string[] {
    const read = isGoal(rule) ? actionsOf(this.rules).of(rule) : undefined;
    return read?.kind === 'goal' ? read.submakes : [];
  }

  /** The other goals only build, and their work is taken as done. */
  private installs(rule: Rule): boolean {
    const { output } = rule;
    if (!isGoal(rule)) return output.startsWith('/') && !this.forDefault.has(output);
    return output.includes(INSTALL) || (!this.forDefault.has(output) && this.submakesOf(rule).length === 0);
  }
}
