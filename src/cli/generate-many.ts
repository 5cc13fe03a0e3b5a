// `generate --all-targets` and `--matrix`: lists the cases, runs them, and sums up.

import { type Shard, takeShard } from '../batch/shard';
import type { Diagnostic, Reporter } from '../diagnostics/diagnostic';
import type { Palette } from '../diagnostics/palette';
import { childPath } from '../host/conventions/paths';
import { RealHost } from '../host/files/real-host';
import { listTargets } from '../pipeline/resolve';
import type { TreeRequest } from '../pipeline/tree';
import { runBatch } from './batch';
import { type GenerateCase, job } from './generate.job';
import { processEnvironment, selfCommand } from './invocation';

export interface ManyOptions {
  /** The manifest's absolute path. Without one, each target is a case. */
  readonly matrix?: string;
  readonly jobs?: number;
  readonly shard?: Shard;
}

export interface Summary {
  readonly generated: number;
  readonly failed: number;
  readonly cases: readonly { name: string; build: string; ok: boolean; diagnostics: readonly Diagnostic[] }[];
}

function casesOf(request: TreeRequest, matrix: string | undefined, report: Reporter): Omit<GenerateCase, 'self'>[] {
  if (matrix === undefined) {
    // A relative --config is looked for from a case's folder.
    const targets = listTargets({ ...request, build: childPath(request.build, 'case'), outputs: undefined }, report);
    return targets.map((name) => ({ name, request: { ...request, args: [name, ...request.args] } }));
  }
  const { readManifest } = require('../batch/manifest') as typeof import('../batch/manifest');
  return readManifest(new RealHost(), matrix, { env: processEnvironment() }).map((each) => ({
    name: each.name,
    place: each.place,
    request: {
      ...request,
      source: each.tree ?? request.source,
      args: [...each.args, ...request.args],
      env: new Map([...request.env, ...each.env]),
      probes: each.probes ?? request.probes,
      hostOs: each.hostOs ?? request.hostOs,
    },
  }));
}

export async function generateMany(request: TreeRequest, options: ManyOptions, report: Reporter): Promise<Summary> {
  const said = new Set<string>();
  const reportOnce = (diagnostic: Diagnostic, prefix: string = ''): void => {
    const key = JSON.stringify(diagnostic);
    if (!said.has(key)) report({ ...diagnostic, message: prefix + diagnostic.message });
    said.add(key);
  };
  const self = selfCommand();
  const inputs = takeShard(casesOf(request, options.matrix, reportOnce), options.shard).map((each) => ({
    ...each,
    self,
  }));
  const outcomes = await runBatch(job, inputs, {
    jobs: options.jobs,
    label: ({ name }) => name,
    onOutcome: ({ diagnostics }, { name }) => {
      for (const diagnostic of diagnostics) reportOnce(diagnostic, `${name}: `);
    },
  });
  const cases = inputs.map(({ name }, at) => {
    const { ok, diagnostics } = outcomes[at];
    return { name, build: childPath(request.build, name), ok, diagnostics };
  });
  const generated = cases.filter(({ ok }) => ok).length;
  return { generated, failed: cases.length - generated, cases };
}

export function summaryText({ generated, failed, cases }: Summary, colours: Palette): string {
  const failures = cases
    .filter(({ ok }) => !ok)
    .map(({ name, diagnostics }) => {
      const message = diagnostics.find(({ severity }) => severity === 'error')?.message ?? '';
      // A tree's own message may open with a banner of stars.
      const cause =
        message
          .split('\n')
          .find((line) => /\w/.test(line))
          ?.trim() ?? '';
      return `${colours.red('failed')} ${colours.bold(name)}: ${cause}\n`;
    });
  return `${failures.join('')}${generated} generated, ${failed} failed\n`;
}
