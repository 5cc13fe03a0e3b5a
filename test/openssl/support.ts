// Runs the pipeline in this process, on a tree on disk, and writes nothing.

import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Diagnostic } from '../../src/diagnostics/diagnostic';
import { inspectTree, type TreeRequest } from '../../src/pipeline/tree';
import type { Cause, FeatureChange, History } from '../../src/types/settings';
import { scratch } from '../support/scratch';

export function requestFor(source: string, args: string[], env: Record<string, string> = {}): TreeRequest {
  return { source, build: scratch(), args, env: new Map(Object.entries({ PATH: process.env.PATH ?? '', ...env })) };
}

export function inspect(source: string, args: string[], more: Partial<TreeRequest> = {}, env = {}) {
  const diagnostics: Diagnostic[] = [];
  const request = { ...requestFor(source, args, env), trace: true, stopAfter: 'settings' as const, ...more };
  const configuration = inspectTree(request, { report: (diagnostic) => diagnostics.push(diagnostic) });
  return { ...configuration, diagnostics, history: configuration.settings?.history as History };
}

function causeText(cause: Cause): string {
  if (cause.kind === 'feature') return cause.change ? changeText(cause.change) : cause.feature;
  if (cause.kind === 'setting') return `${cause.scope}.${cause.key}`;
  if (cause.kind === 'table') return `table ${cause.piece.table.name}`;
  if (cause.kind === 'environment') return `$${cause.name}`;
  return cause.kind === 'option' ? `'${cause.text}'` : cause.kind;
}

function changeText({ feature, causes }: FeatureChange): string {
  return `${feature} < ${causes.map(causeText).join(' & ')}`;
}

/** Such as `quic < dgram < sock < 'no-sock'`. */
export function chainOf(history: History, feature: string): string | undefined {
  const change = history.features.findLast((each) => each.feature === feature);
  return change && changeText(change);
}

export function wordOf(history: History, key: string, word: string) {
  const change = history.settings.findLast((each) => each.key === key && each.added.some(({ text }) => text === word));
  return { ...change, causes: change?.added.find(({ text }) => text === word)?.causes.map(causeText) };
}

/** The tree's top folder and its Configurations, as copies that can be edited; the rest through symlinks. */
export function editableTree(tree: string, edit: (text: string, name: string) => string): string {
  const copy = scratch({ 'Configurations/': '' });
  for (const name of [
    ...readdirSync(tree),
    ...readdirSync(join(tree, 'Configurations')).map((each) => `Configurations/${each}`),
  ]) {
    const from = join(tree, name);
    if (statSync(from).isFile()) writeFileSync(join(copy, name), edit(readFileSync(from, 'latin1'), name), 'latin1');
    else if (name !== 'Configurations') symlinkSync(from, join(copy, name));
  }
  return copy;
}
