// Inheritance for a tree's Configure: native where its code is recognised, and watched where it is not.

import type { Interpreter } from '../../perl/interpreter';
import { str } from '../../perl/runtime/convert';
import { pairsOf } from '../../perl/runtime/data';
import { type Code, LIST, magicScalar, type Result, type SubBody } from '../../perl/runtime/values';
import { annotateHelpers, HELPER_NAMES, helperBody } from '../../targets/helpers';
import { describeResolution, Inheritance, type Resolution } from '../../targets/inheritance';
import { missingParent } from '../../targets/resolve';
import type { ResolvedTarget } from '../../types/resolved-target';
import type { Table } from '../../types/table';
import type { Messages } from '../advice/messages';
import { type ConfigureRun, wrapSub } from '../run';
import type { TreeTables } from '../tracing/tables';
import { type Match, StartOver } from './recognise';

const STAGE = 'inheritance';
/** These call one another, so they are known together or not at all. */
const RESOLVER = ['main::resolve_config', 'main::add_before'];

/** Replaces the known helpers by ones that the native resolver can see into, if that is to be used. */
function standInForHelpers(perl: Interpreter, { recogniser, request }: ConfigureRun): Match | undefined {
  const resolver = recogniser.match(perl, { stage: STAGE, subs: RESOLVER });
  const defined = HELPER_NAMES.filter((name) => perl.glob(`main::${name}`).code?.body);
  const known = defined.filter((name) => recogniser.match(perl, { stage: STAGE, subs: [`main::${name}`] }));
  // To the native resolver a helper that it does not know is a sub like any other, whose conditions it cannot name.
  if (!resolver || (request.trace && known.length < defined.length)) return undefined;
  for (const name of known) {
    const makeSub = helperBody(perl, name);
    wrapSub(perl, `main::${name}`, (args, want) => {
      resolver.confirm();
      const code = makeSub(args, want) as Code;
      const body = code.body as SubBody;
      code.body = (values, wanted) => {
        resolver.confirm();
        return body(values, wanted);
      };
      return code;
    });
  }
  return resolver;
}

/** The tree's resolver sets variables that the native one does not, so that stage ends if table code uses them. */
function resolveWatching<T>(perl: Interpreter, resolver: Match, resolve: () => T): T {
  const globs = ['add_called', ...(resolver.traits.keyInTopic ? ['_'] : [])].map((name) => perl.glob(`main::${name}`));
  const scalars = globs.map(({ scalar }) => scalar);
  for (const glob of globs) {
    const giveWay = (): never => resolver.giveWay(`$${glob.name.replace('main::', '')}`);
    glob.scalar = magicScalar(giveWay, glob.name === 'main::_' ? giveWay : () => {});
  }
  try {
    resolver.confirm();
    return resolve();
  } finally {
    for (const [at, glob] of globs.entries()) glob.scalar = scalars[at];
    resolver.confirm();
  }
}

/** For after the run, when there is no starting over. Tells whether what `resolve` worked out can be trusted. */
export function resolvesNatively(perl: Interpreter, resolver: Match, resolve: () => void): boolean {
  try {
    resolveWatching(perl, resolver, resolve);
    return true;
  } catch (thrown) {
    if (thrown instanceof StartOver) return false;
    throw thrown;
  }
}

/** Calls `onTarget` when Configure has resolved the target that it configures. Gives the match if that is native. */
export function watchInheritance(
  perl: Interpreter,
  run: ConfigureRun,
  tables: TreeTables,
  messages: Messages,
  onTarget: (target: ResolvedTarget) => void,
): Match | undefined {
  const { trace } = run.request;
  const warnOfParent = (name: string, child: Table): void => messages.warn(missingParent(tables.all(), name, child));
  const inheritance = new Inheritance(perl, {
    trace,
    find: (name) => tables.find(name),
    onMissingParent: warnOfParent,
  });
  const resolver = standInForHelpers(perl, run);
  if (!resolver && trace) annotateHelpers(perl);

  wrapSub(perl, 'main::resolve_config', (args, want, original) => {
    const name = str(args.get(0));
    const table = tables.find(name);
    const child = inheritance.innermost();
    const isTarget = !child && name === perl.glob('main::config').hash.get('target');
    if (!table) {
      const outer = messages.interceptWarning;
      if (child) warnOfParent(name, child);
      // Ours is the better warning; and for the target itself, a refusal follows.
      if (child || isTarget) messages.interceptWarning = () => true;
      try {
        return original(args, want);
      } finally {
        messages.interceptWarning = outer;
      }
    }

    let result: Result;
    let resolution: Resolution;
    if (resolver) {
      resolution = resolveWatching(perl, resolver, () => inheritance.resolve(table));
      result = want === LIST ? pairsOf(table.entries) : table.entries.size;
    } else {
      resolution = inheritance.observe(table, () => {
        result = original(args, want);
      });
    }
    if (isTarget) onTarget(describeResolution(resolution));
    return result;
  });
  return resolver;
}
