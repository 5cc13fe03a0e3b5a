// Answers a question about a tree, running the pipeline only as far as the question needs.

import { actionsOf } from '../actions/index';
import { once } from '../collections';
import { type Diagnostic, type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { RealHost } from '../host/files/real-host';
import { userPath } from '../host/platform/index';
import { CapturedStreams } from '../host/processes/streams';
import { TracedRun, type TracedTree } from '../origins/run';
import { TracedTarget } from '../origins/traced-target';
import type { StagedRequest } from '../pipeline/staged-build';
import { configureTree } from '../pipeline/stages';
import { repeatIfAsked } from '../pipeline/stored-request';
import { hostFor, type TreeRequest } from '../pipeline/tree';
import type { Needs } from '../shipping/abi/index';
import type { ShippedCode } from '../shipping/code/index';
import type { Configuration } from '../types/configuration';
import type { Stage } from '../types/request';
import { BuildMap } from './evidence/build-map';
import type { Libraries, SharedWork } from './evidence/libraries';
import { askedIn, QUESTIONS } from './questions/index';
import { type Overview, overviewOf } from './questions/overview';
import type { Evidence } from './questions/question';
import { explainSetters, explainTarget, writtenLineage } from './questions/target';
import { explainKey } from './questions/value';
import type { Explanation, Flip, Question, SettersExplanation } from './types';

/** For each run, the code that it would install. Only some questions load that part. */
const codes = new WeakMap<Configuration, () => ShippedCode>();

function traceTree(asked: StagedRequest, report: Reporter): TracedTree {
  const { request, args } = repeatIfAsked(new RealHost(), { ...asked, trace: true, assumeTools: true });
  const staged = hostFor(request, { report }, args);
  const context = { report, self: asked.self, host: staged, streams: new CapturedStreams() };
  const { rules, ...found } = staged.confine(() => configureTree(request, context));
  const configuration = { ...found, rules: rules && (() => staged.confine(rules)) };
  const inputs = [...staged.filesRead];
  const code = (): ShippedCode => {
    const { ShippedCode } = require('../shipping/code/index') as typeof import('../shipping/code/index');
    return new ShippedCode({ configuration, host: staged, inputs }, request);
  };
  codes.set(configuration, once(code));
  const host = hostFor({ ...asked, recordProbes: undefined }, { report });
  const real = (path: string): string => host.realPath(path) ?? path;
  return { configuration, source: real(asked.source), build: real(asked.build), host };
}

/** Without a name, the request's arguments have the target, or Configure guesses it. */
function traceTarget(name: string | undefined, request: TreeRequest, stopAfter: Stage, report: Reporter): TracedTarget {
  const args = name === undefined ? request.args : [name, ...request.args];
  const tree = traceTree({ ...request, args, stopAfter }, report);
  const { target } = tree.configuration;
  if (target) return new TracedTarget(tree, target);
  const message = `with these arguments, Configure ends before it resolves ${name === undefined ? 'a target' : `'${name}'`}`;
  throw new UnigenError({ code: 'unknown-target', message, fix: "name a target; 'unigen resolve --list' lists them" });
}

/** The first of `stages` that can be reached: the tables can be explained even where the rest fails. */
function traceFarthest(
  name: string | undefined,
  request: TreeRequest,
  stages: readonly Stage[],
  report: Reporter,
): TracedTarget {
  const [stage, ...earlier] = stages;
  if (earlier.length === 0) return traceTarget(name, request, stage, report);
  const held: Diagnostic[] = [];
  try {
    const traced = traceTarget(name, request, stage, (diagnostic) => held.push(diagnostic));
    held.forEach(report);
    return traced;
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    // With a target that cannot be had, no earlier stage does better.
    if (/^(?:unknown-target|template-as-target)$/.test(error.diagnostics[0].code)) throw error;
    const traced = traceFarthest(
      name,
      request,
      earlier,
      (diagnostic) => diagnostic.code !== 'tables-only' && report(diagnostic),
    );
    const reached = traced.configuration.settings ? 'the tables and settings' : 'the tables';
    const message = `only ${reached} are explained, since configuring fails: ${error.diagnostics[0].message}`;
    report({ severity: 'warning', code: 'tables-only', message });
    return traced;
  }
}

function buildMapOf(traced: TracedTarget, report: Reporter): BuildMap {
  const { graph, rules } = traced.configuration;
  if (!graph || !rules) {
    const message = "this tree's Configure has no build.info reading that unigen can follow";
    throw new UnigenError({ code: 'no-graph', message });
  }
  if (!graph.origins) {
    const message = "the tree's own code read the build.info files, so their lines and conditions are not known";
    report({ severity: 'notice', code: 'no-origins', message });
  }
  return new BuildMap(traced, graph, actionsOf(rules()));
}

/** Answers any number of questions from one run. */
export interface Answers extends Evidence {
  to(question: Question, thorough?: boolean): Explanation;
}

export function answersFor(
  name: string | undefined,
  request: TreeRequest,
  report: Reporter,
  stages: readonly Stage[] = ['files'],
): Answers {
  const traced = traceFarthest(name, request, stages, report);
  const requestWith = ({ add, remove }: Flip): TreeRequest => {
    const args = [...request.args.filter((argument) => !remove.includes(argument)), ...add];
    return { ...request, args, recordProbes: undefined };
  };
  const configureWith = (flip: Flip): TracedTarget =>
    traceTarget(name, requestWith(flip), traced.configuration.graph ? 'graph' : 'settings', () => undefined);
  const shared: SharedWork = { runs: new Map(), topLevels: new Map() };
  const librariesWith = (flip: Flip): Libraries => {
    const { Libraries } = require('./evidence/libraries') as typeof import('./evidence/libraries');
    const { args, ...rest } = requestWith(flip);
    const asked = { ...rest, args: name === undefined ? args : [name, ...args] };
    return new Libraries(repeatIfAsked(new RealHost(), asked).request, shared);
  };
  const ownLibraries = once(() => librariesWith({ add: [], remove: [] }));
  const withLibraries = <Result>(use: (libraries: Libraries) => Result, flip?: Flip): Result => {
    const libraries = flip ? librariesWith(flip) : ownLibraries();
    return libraries.build.confine(() => use(libraries));
  };
  const needsOf = (file: string): Needs => {
    const { readNeeds } = require('../shipping/abi/needs') as typeof import('../shipping/abi/needs');
    return readNeeds(new RealHost(), userPath(request.build, file), file);
  };
  const withCode = <Result>(use: (code: ShippedCode) => Result): Result => {
    const code = (codes.get(traced.configuration) as () => ShippedCode)();
    return code.files.host.confine(() => use(code));
  };
  const buildMap = once(() => buildMapOf(traced, report));
  const evidence = { traced, configureWith, withCode, withLibraries, needsOf, buildMap };
  const to = (question: Question, thorough: boolean = false): Explanation => {
    const first = askedIn(question);
    return first ? QUESTIONS[first.name].answer(evidence, first.asked, thorough, question) : explainTarget(traced);
  };
  return { ...evidence, to };
}

/** A template cannot be configured. Its values are known if they do not depend on a target; its family always is. */
function traceTemplate(
  name: string,
  request: TreeRequest,
  report: Reporter,
): { traced: TracedTarget; hasValues: boolean } {
  const tree = traceTree({ ...request, stopAfter: 'tables' }, report);
  const lineage = writtenLineage(new TracedRun(tree), name);
  const target = tree.configuration.sharedRun?.().resolve(name, new Set());
  const valueless = { name, lineage, values: new Map(), originOf: () => undefined };
  if (!target) {
    const message = `the values of '${name}' can be worked out only for a target that inherits from it`;
    report({ severity: 'notice', code: 'template-values', message });
  }
  return { traced: new TracedTarget(tree, target ?? valueless), hasValues: target !== undefined };
}

/** `ofTemplate` answers if the name turns out to be a template's. */
function orTemplate<Answer>(
  name: string | undefined,
  ofTarget: () => Answer,
  ofTemplate: (name: string) => Answer | undefined,
): Answer {
  try {
    return ofTarget();
  } catch (error) {
    const isTemplate = error instanceof UnigenError && error.diagnostics[0].code === 'template-as-target';
    const answer = isTemplate && name !== undefined ? ofTemplate(name) : undefined;
    if (answer === undefined) throw error;
    return answer;
  }
}

/** The request's arguments hold no target, if one is named. With `thorough`, all of Configure's changes to a key are given. */
export function answerOfTree(
  name: string | undefined,
  question: Question,
  asked: TreeRequest,
  report: Reporter,
  thorough: boolean = false,
): { explanation: Explanation; traced: TracedTarget } {
  const request = { ...asked, probeCache: asked.probeCache ?? new Map() };
  const first = askedIn(question);
  return orTemplate(
    name,
    () => {
      const { to, traced } = answersFor(name, request, report, first ? QUESTIONS[first.name].stages : ['target']);
      return { explanation: to(question, thorough), traced };
    },
    (template) => {
      if (first && first.name !== 'key') return undefined;
      const { traced, hasValues } = traceTemplate(template, request, report);
      if (!first) return { explanation: explainTarget(traced), traced };
      return hasValues ? { explanation: explainKey(traced, first.asked, thorough), traced } : undefined;
    },
  );
}

export const explainTree = (...asked: Parameters<typeof answerOfTree>): Explanation =>
  answerOfTree(...asked).explanation;

export function overviewOfTree(name: string | undefined, request: TreeRequest, report: Reporter): Overview {
  const traced = orTemplate(
    name,
    () => traceFarthest(name, request, QUESTIONS.key.stages, report),
    (template) => traceTemplate(template, request, report).traced,
  );
  return overviewOf(traced, request.args);
}

export function explainWhoSets(key: string, request: TreeRequest, report: Reporter): SettersExplanation {
  return explainSetters(new TracedRun(traceTree({ ...request, stopAfter: 'tables' }, report)), key);
}
