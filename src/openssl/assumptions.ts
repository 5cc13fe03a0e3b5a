// Lets a question be answered for any target on any host. A run that fails for want of a tool, or in a checker script,
// is tried again with the tool assumed or the checker hidden. A run that works as it is assumes nothing.

import { posix } from 'node:path';
import { type Diagnostic, type Problem, UnigenError } from '../diagnostics/diagnostic';
import { changedHost } from '../host/changed-host';
import type { Host, ProcessRequest } from '../host/host';
import type { Configuration } from '../types/configuration';
import type { Context, Request } from '../types/request';
import { type Assumption, assumedProgram, KITS } from './assumed-tools';

const CHECKER = /-checker\.pm$/;
const NOT_FOUND = 127 << 8;

function programOf({ command }: ProcessRequest): string {
  return typeof command === 'string' ? (/\S+/.exec(command)?.[0] ?? '') : command[0];
}

/** What was seen during one attempt to configure. */
interface Observations {
  /** The programs that could not be started. */
  readonly missing: string[];
  /** The checker script that was read, if one was. */
  checker?: string;
}

function hostWith(host: Host, assumptions: readonly Assumption[], observed: Observations): Host {
  const files = new Map(assumptions.flatMap((each) => Object.entries(each.files ?? {})));
  const programs = new Map(assumptions.flatMap((each) => Object.entries(each.programs ?? {})));
  return changedHost(host, {
    kind: (path) =>
      files.has(path) ? 'file' : assumptions.some(({ hides }) => hides === path) ? undefined : host.kind(path),
    read: (path) => {
      if (CHECKER.test(path)) observed.checker = path;
      return files.get(path) ?? host.read(path);
    },
    findProgram: (name, env, cwd) => programs.get(name)?.path ?? host.findProgram(name, env, cwd),
    run: (request) => {
      const stdout = programs.get(programOf(request))?.output;
      if (stdout !== undefined) return { status: 0, stdout, stderr: '' };
      const result = host.run(request);
      if (result.status === -1 || result.status === NOT_FOUND) observed.missing.push(programOf(request));
      return result;
    },
  });
}

function remedyFor({ message }: Problem, { missing, checker }: Observations): Assumption | undefined {
  // Configure passes a checker's error on as its own. If the fault lies elsewhere, the next attempt ends the same way.
  if (checker !== undefined) return { says: `skipped ${posix.basename(checker)}`, hides: checker };
  const named = new Set(message.toLowerCase().match(/[\w+-]+/g));
  const program = missing.find((name) => named.has(name.toLowerCase()));
  return program === undefined ? KITS.find(({ isWantedBy }) => isWantedBy.test(message)) : assumedProgram(program);
}

export function assumingTools(
  request: Request,
  context: Context,
  configure: (request: Request, context: Context) => Configuration,
): Configuration {
  if (!request.assumeTools) return configure(request, context);
  const attempt = (assumptions: readonly Assumption[]): Configuration => {
    const held: Diagnostic[] = [];
    const observed: Observations = { missing: [] };
    const env = new Map([...request.env, ...assumptions.flatMap((each) => Object.entries(each.env ?? {}))]);
    const host = hostWith(context.host, assumptions, observed);
    try {
      const configuration = configure({ ...request, env }, { ...context, host, report: (one) => held.push(one) });
      const message = `to configure on this host, ${assumptions.map(({ says }) => says).join(' and ')}`;
      if (assumptions.length > 0) held.unshift({ severity: 'notice', code: 'assumed-tools', message });
      return configuration;
    } catch (error) {
      const remedy = error instanceof UnigenError ? remedyFor(error.diagnostics[0], observed) : undefined;
      if (!remedy || assumptions.some(({ says }) => says === remedy.says)) throw error;
      held.length = 0;
      return attempt([...assumptions, remedy]);
    } finally {
      for (const diagnostic of held) context.report(diagnostic);
    }
  };
  return attempt([]);
}
