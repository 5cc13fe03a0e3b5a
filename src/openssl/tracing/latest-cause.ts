// Describes a setting or a feature as the cause of a later change, together with the change that last set it.

import type { TableValue } from '../../types/resolved-target';
import type { Cause, History, Scope } from '../../types/settings';

export function latestCause(history: History, scope: Scope | 'disabled', key: string, value?: TableValue): Cause {
  if (scope === 'disabled') {
    const change = history.features.findLast(({ feature }) => feature === key);
    return { kind: 'feature', feature: key, enabled: change?.enabled ?? true, change };
  }
  const change = history.settings.findLast((each) => each.scope === scope && each.key === key);
  return { kind: 'setting', scope, key, value, change };
}
