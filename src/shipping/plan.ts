// What `make install` needs built, and which of its rules do the installing.

import { isObject } from '../actions/file-names';
import { isGoal } from '../actions/goals';
import { type BuildRules, type Rule, reachableFrom } from '../types/rule';

const INSTALL = 'install';
const MAKE_CALL = /(?:^|[\s;&|(])"?(?:\S*\/)?[gn]?make"?((?: +[\w./-]+)+)/g;

function goalsCalledBy({ commands }: Rule): string[] {
  return commands.flatMap((command) =>
    [...command.matchAll(MAKE_CALL)].flatMap(([, goals]) => goals.trim().split(/ +/)),
  );
}

export class InstallPlan {
  readonly actions: ReadonlyMap<string, Rule>;
  /** The files that `make` and `make install` would have built. */
  readonly built: readonly Rule[];
  private readonly forDefault: ReadonlySet<string>;
  private readonly compiled = new Map<string, boolean>();

  constructor(readonly rules: BuildRules) {
    this.actions = new Map(rules.list.map((action) => [action.output, action]));
    const needs = (output: string): readonly string[] => {
      const action = this.actions.get(output);
      return action ? [...action.inputs, ...action.orderOnly, ...(isGoal(action) ? goalsCalledBy(action) : [])] : [];
    };
    this.forDefault = reachableFrom([rules.defaultGoal ?? ''], needs);
    this.built = [...reachableFrom([...this.forDefault, INSTALL], needs)].flatMap((output) => {
      const action = this.actions.get(output);
      return action && action.commands.length > 0 && !isGoal(action) && !this.installs(action) ? action : [];
    });
  }

  /** In the order in which make would run them. `done` gathers those that have been given. */
  steps(goal: string = INSTALL, done: Set<string> = new Set()): Rule[] {
    const action = this.actions.get(goal);
    if (!action || done.size === done.add(goal).size || !(isGoal(action) || this.installs(action))) return [];
    const earlier = [...action.inputs, ...action.orderOnly].flatMap((input) => this.steps(input, done));
    return this.installs(action) ? [...earlier, action] : earlier;
  }

  /** An object, or a file that is put together from objects. */
  isLinked(output: string): boolean {
    return isObject(output) || !!this.actions.get(output)?.inputs.some(isObject);
  }

  /** Whether it is made after something was compiled, so that its recipe may need that. */
  isCompiled(output: string): boolean {
    const action = this.actions.get(output);
    if (!action || isGoal(action)) return false;
    if (!this.compiled.has(output)) {
      this.compiled.set(output, false);
      this.compiled.set(output, isObject(output) || action.inputs.some((input) => this.isCompiled(input)));
    }
    return this.compiled.get(output) as boolean;
  }

  /** The other goals only build, and their work is taken as done. */
  private installs(action: Rule): boolean {
    const { output } = action;
    if (!isGoal(action)) return output.startsWith('/') && !this.forDefault.has(output);
    return output.includes(INSTALL) || (!this.forDefault.has(output) && goalsCalledBy(action).length === 0);
  }
}
