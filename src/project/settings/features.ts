// Which features of a project are off: by its table, by options, and by what the target can do.

import { UnigenError } from '../../diagnostics/diagnostic';
import { itemsOf, type ResolvedTarget } from '../../types/resolved-target';
import type { Cause, FeatureChange } from '../../types/settings';
import type { Options } from './options';

/** The features that the built-in rules look at. A project adds its own by looking at `$disabled{NAME}`. */
export const BUILT_IN_FEATURES: readonly string[] = ['makedepend', 'rpath', 'shared', 'threads'];

const SHARED_KEYS = ['shared_target', 'shared_cflag', 'shared_ldflag', 'shared_extension'];

/** Each feature that is off after `changes`, with its reason. */
export function disabledBy(changes: readonly FeatureChange[]): Map<string, string> {
  const disabled = new Map<string, string>();
  for (const { feature, enabled, reason } of changes) {
    if (enabled) disabled.delete(feature);
    else disabled.set(feature, reason ?? 'option');
  }
  return disabled;
}

export function optionChanges(options: Options): FeatureChange[] {
  return options.features.map(({ feature, enabled, text }) => ({
    feature,
    enabled,
    reason: enabled ? undefined : 'option',
    causes: [{ kind: 'option', text }],
  }));
}

function tableChanges(target: ResolvedTarget, key: 'enable' | 'disable'): FeatureChange[] {
  const pieces = target.originOf(key)?.pieces ?? [];
  return itemsOf(target.values.get(key)).flatMap((words, item) =>
    (words.match(/\S+/g) ?? []).map((feature): FeatureChange => {
      const piece = pieces.find((candidate) => candidate.item === item && candidate.text.includes(feature));
      return {
        feature,
        enabled: key === 'enable',
        reason: key === 'enable' ? undefined : 'config',
        place: piece?.table.placeOf(key),
        causes: piece ? [{ kind: 'table', piece }] : [],
      };
    }),
  );
}

interface Obstacle {
  readonly feature: string;
  readonly reason: string;
  readonly cause: Cause;
  readonly why: string;
  readonly fix: string;
}

function obstacles(target: ResolvedTarget, options: Options, hasOwnFlags: boolean): Obstacle[] {
  const { values } = target;
  const setting = (key: string): Cause => ({ kind: 'setting', scope: 'target', key, value: values.get(key) });
  const found: Obstacle[] = [];
  if (values.get('thread_scheme') === '(unknown)' && !hasOwnFlags) {
    found.push({
      feature: 'threads',
      reason: 'unavailable',
      cause: setting('thread_scheme'),
      why: `the thread_scheme of '${target.name}' is (unknown)`,
      fix: 'give the compiler flags that threads need on this system, such as -pthread',
    });
  }
  if (values.get('shared_target') === '' || !SHARED_KEYS.some((key) => values.get(key))) {
    found.push({
      feature: 'shared',
      reason: 'no-shared-target',
      cause: setting('shared_target'),
      why: `'${target.name}' does not say how to build shared libraries`,
      fix: "give its table a shared_target, such as 'linux-shared', and a shared_cflag, such as '-fPIC'",
    });
  }
  if (options.flags.some(({ text }) => text === '-static')) {
    const cause: Cause = { kind: 'option', text: '-static' };
    found.push({ feature: 'shared', reason: 'static', cause, why: '-static is given', fix: 'leave one of them out' });
  }
  return found;
}

/** In order: the table's `enable`, its `disable`, the options, then what cannot be had. */
export function featureChanges(target: ResolvedTarget, options: Options, hasOwnFlags: boolean): FeatureChange[] {
  const changes = [...tableChanges(target, 'enable'), ...tableChanges(target, 'disable'), ...optionChanges(options)];
  for (const { feature, reason, cause, why, fix } of obstacles(target, options, hasOwnFlags)) {
    if (disabledBy(changes).has(feature)) continue;
    const asked = options.features.findLast((option) => option.feature === feature);
    if (asked) {
      throw new UnigenError({ code: 'unavailable-feature', message: `'${asked.text}' cannot be had: ${why}`, fix });
    }
    changes.push({ feature, enabled: false, reason, causes: [cause] });
  }
  return changes;
}
