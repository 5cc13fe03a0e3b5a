// Turns a Makefile's rules into the edges of a Ninja graph that makes the same files with less work.

import { posix } from 'node:path';
import { isGoal } from '../../actions/goals';
import { type Action, actionsOf } from '../../actions/index';
import { makesSymlink } from '../../actions/recipe';
import type { ScriptSearch } from '../../actions/script-inputs';
import { depfileOf } from '../../buildfiles/depfiles';
import { hasMarks, PER_RUN_VARIABLES } from '../../buildfiles/make/marks';
import { refuseUnread } from '../../buildfiles/refusal';
import { type Problem, UnigenError } from '../../diagnostics/diagnostic';
import type { Environment } from '../../host/host';
import { type BuildRules, type Rule, unreadIn } from '../../types/rule';
import { atBuildTime, takenEnvironment } from '../environment';
import { change, type Edge, type Edges, reachedIn } from './edge';
import { addAssemblerDepfiles, addScriptInputs, CONFIGDATA } from './hidden-inputs';
import { dropLoops, inStartingOrder } from './order';
import { allowForSideEffects } from './side-effects';
import { flattenBuilds, flattenTasks, reachedThroughSubmakes } from './submakes';
import { shareCompiles } from './twins';
import { batchPerlSteps } from './unix/own-steps';
import { fitWindowsTools, withSlashes } from './windows/tools';

export interface NinjaPlan {
  readonly edges: readonly Edge[];
  readonly defaultGoal: string | undefined;
  /** The files that the Makefile is remade from. */
  readonly configurationInputs: readonly string[];
  /** The files that generators were found to read. One that is gone is no error. */
  readonly foundInputs: readonly string[];
  readonly isSerial: boolean;
  /** For each word that keeps like compilations apart, how many more must run. */
  readonly unshared: ReadonlyMap<string, number>;
}

export interface PlanOptions {
  readonly env?: Environment;
  /** The rules are nmake's. */
  readonly isForWindows?: boolean;
  /** Adds the goals that install, test and clean. One that Ninja cannot run says so when it is asked for. */
  readonly withTasks?: boolean;
  /** Whether a GENERATE statement makes the file. */
  isGenerated?(output: string): boolean;
  readonly scripts?: ScriptSearch;
  /** A file that changes only with the content of configdata.pm, for rules to depend on in its place. */
  readonly configdataDigest?: string;
  /** The words that start unigen. */
  readonly self?: readonly string[];
}

const TASK_GOAL = /^(?:(?:un)?install(?:_\w+)?|tests?|(?:lib)?clean)$/;
/** By custom this goal copies header dependencies into the Makefile. Ninja reads them from the depfiles. */
const HEADER_SCAN = 'depend';
const LOCALE_VARIABLE = /^(?:LANG$|LC_)/;

/** What a template's Makefile builds. */
export function isBuildGoal(output: string): boolean {
  return output === 'all' || output.startsWith('build_');
}

/** Ninja takes `a/../b` and `b` for one file, where make does not. */
export function nameIn(written: string, { isForWindows }: PlanOptions): string {
  const path = isForWindows ? withSlashes(written) : written;
  return /\/\/|[^.]\/\.|\/$|^\.\//.test(path) ? posix.normalize(path).replace(/(?<=.)\/$/, '') : path;
}

/** The source of a compiler that is started in the usual way. It removes its own output when it fails. */
function compiledSource(action: Action): string | undefined {
  if (action.kind === 'compile') return action.language === 'resources' ? undefined : action.source;
  return action.kind === 'assemble' && action.args.includes('-c') ? action.source : undefined;
}

/** `rule` is the action's, with marks for what the environment gives at build time. */
function edgeOf(rule: Rule, action: Action, file: string, options: PlanOptions): Edge {
  const { isGenerated, isForWindows } = options;
  const canonical = (path: string): string => nameIn(path, options);
  const output = canonical(rule.output);
  const inputs = rule.inputs.map(canonical);
  const orderOnly = rule.orderOnly.map(canonical);
  const source = compiledSource(action);
  const depfile = rule.phony || isForWindows ? undefined : depfileOf(rule);
  const isLink = source === undefined && action.calls.some(makesSymlink);
  const isOnlySubmakes = action.kind === 'goal' && action.isOnlySubmakes && !rule.commands.some(hasMarks);
  return {
    ...rule,
    action,
    output,
    inputs: inputs.filter((input) => input !== file),
    orderOnly,
    ownOrder: orderOnly,
    commands: depfile?.commands ?? rule.commands,
    // To a compiler, the locale is only the language of its messages.
    exports: rule.exports?.filter(({ name, onlyIfSet }) => !(source && onlyIfSet && LOCALE_VARIABLE.test(name))),
    followsBuildFile: inputs.includes(file) || (isLink && inputs.includes(CONFIGDATA)),
    makesLink: isLink,
    isTask: action.kind === 'goal' || (output !== rule.output && source === undefined && isGoal({ ...rule, output })),
    submakes: isOnlySubmakes ? action.submakes.filter((goal) => goal !== HEADER_SCAN) : undefined,
    isGenerated: isGenerated?.(output),
    source: source && canonical(source),
    depfile: depfile?.path,
  };
}

function edgesOf(rules: BuildRules, options: PlanOptions): Edges {
  const { env = new Map() } = options;
  const taken = takenEnvironment(rules, env);
  const edges: Edges = new Map();
  for (const rule of rules.list) {
    const edge = edgeOf(atBuildTime(rule, env, taken), actionsOf(rules).of(rule), rules.file, options);
    const same = edges.get(edge.output);
    edges.set(
      edge.output,
      same ? { ...(same.commands.length > 0 ? same : edge), inputs: [...same.inputs, ...edge.inputs] } : edge,
    );
  }
  return edges;
}

/** Takes the rules that remake the configuration out of `edges`, and gives the files that those start from. */
function removeRegeneration(edges: Edges, file: string): string[] {
  const inputs = new Set<string>();
  for (const path of reachedIn(edges, [file, CONFIGDATA])) if (!edges.delete(path)) inputs.add(path);
  inputs.delete(file);
  // With this among them, Ninja also follows a configuration that was made without it.
  return [...inputs.add(CONFIGDATA)];
}

/** A name or a condition that was made of DESTDIR would hold for every later run, and install in the wrong place. */
function perRunProblems({ examined }: BuildRules): Problem[] {
  return [...(examined ?? [])].flatMap(([name, place]) => {
    const message = `a name, a function or a condition depends on ${name}, which Ninja can only put into commands`;
    const fix = `use $(${name}) in commands alone, or build with the make backend`;
    return PER_RUN_VARIABLES.has(name) ? { code: 'unread-make-construct', message, place, fix } : [];
  });
}

function addTasks(
  edges: Edges,
  rules: BuildRules,
  tasks: readonly string[],
  built: ReadonlySet<string>,
  perRun: readonly Problem[],
): void {
  const problems = tasks.map(
    (task) =>
      [...unreadIn(rules, reachedThroughSubmakes(edges, [task], built)), ...(task.endsWith('clean') ? [] : perRun)][0],
  );
  for (const output of reachedThroughSubmakes(edges, tasks, built)) {
    const edge = edges.get(output);
    if (edge?.isTask && !built.has(output)) change(edges, output, { phony: true });
  }
  flattenTasks(edges, tasks, built);
  for (const [index, problem] of problems.entries()) {
    if (!problem) continue;
    const refusal = `${problem.place?.file}:${problem.place?.line}: error: ${problem.message}; run this goal with make`;
    change(edges, tasks[index], {
      inputs: [],
      orderOnly: [],
      commands: ['exit 1'],
      phony: true,
      isTask: true,
      submakes: undefined,
      refusal,
    });
  }
}

/** Keeps the default goal, the outputs that `isWanted` accepts, and what they need. */
export function planNinja(
  read: BuildRules,
  isWanted: (output: string) => boolean,
  options: PlanOptions = {},
): NinjaPlan {
  const { isForWindows } = options;
  const unread = Array.from(read.unread, ([output, problem]) => [nameIn(output, options), problem] as const);
  const rules = { ...read, unread: new Map(unread) };
  const all = edgesOf(read, options);
  const configurationInputs = removeRegeneration(all, rules.file);
  const { defaultGoal, isSerial = false } = rules;
  const goals = [...all.keys()].filter((output) => output === defaultGoal || isWanted(output));
  refuseUnread(rules, reachedThroughSubmakes(all, goals), 'Ninja cannot run it', 'build with the make backend');
  const tasks = [...all.keys()].filter((output) => TASK_GOAL.test(output) && (options.withTasks || isWanted(output)));
  // On Windows a task's commands are read when it runs.
  const perRun = isForWindows ? [] : perRunProblems(rules);
  if (perRun.length > 0 && tasks.some(isWanted)) throw new UnigenError(perRun);

  const buildGoals = goals.filter((goal) => goal === defaultGoal || isBuildGoal(goal));
  flattenBuilds(all, buildGoals);
  addTasks(all, rules, tasks, reachedIn(all, buildGoals), perRun);
  const reached = dropLoops(all, [...goals, ...tasks]);
  const edges: Edges = new Map([...all].filter(([output]) => reached.has(output)));

  if (!isForWindows) addAssemblerDepfiles(edges);
  const foundInputs = options.scripts ? [...addScriptInputs(edges, options.scripts, (path) => all.has(path))] : [];
  const { configdataDigest = CONFIGDATA } = options;
  for (const { output, inputs } of edges.values()) {
    if (inputs.includes(CONFIGDATA))
      change(edges, output, { inputs: inputs.map((input) => (input === CONFIGDATA ? configdataDigest : input)) });
  }
  if (isForWindows) fitWindowsTools(edges);
  // Microsoft's compiler writes an object's name into it, so no two are the same.
  const unshared = isForWindows ? new Map() : shareCompiles(edges);
  allowForSideEffects(edges);
  if (options.self && !isForWindows) batchPerlSteps(edges, options.self);
  return {
    edges: inStartingOrder(edges),
    defaultGoal: goals.find((goal) => goal === defaultGoal),
    configurationInputs,
    foundInputs,
    isSerial,
    unshared,
  };
}
