// Resolved targets as text for a person, and as tables that can be read back.

import type { Palette } from '../diagnostics/palette';
import type { TableValue } from '../types/resolved-target';

type Outcome = { readonly target: string } & (
  | { readonly values: ReadonlyMap<string, TableValue> }
  | { readonly error: string }
);

/** Quoted only where the bare text would mislead. */
function shown(value: TableValue, isItem: boolean): string {
  if (typeof value !== 'string') return `[${value.map((item) => shown(item, true)).join(', ')}]`;
  const isPlain = !/^$|^[\s["]|\s$|[\x00-\x1f\x7f]/.test(value) && !(isItem && /[\s,\]]/.test(value));
  return isPlain ? value : JSON.stringify(value);
}

function oneLine(text: string): string {
  return text.replace(/[\x00-\x20]+/g, ' ').trim();
}

export function targetText(outcome: Outcome, colours: Palette): string {
  const heading = `${colours.bold(outcome.target)}\n`;
  if ('error' in outcome) return `${heading}  ${colours.yellow('unresolved:')} ${oneLine(outcome.error)}\n`;
  const width = Math.max(0, ...[...outcome.values.keys()].map((key) => key.length));
  const lines = [...outcome.values].map(
    ([key, value]) => `  ${colours.cyan(key.padEnd(width))}  ${shown(value, false)}\n`,
  );
  return heading + lines.join('');
}

/** An unresolved target becomes a template that holds its error, so that nothing can be built from it by mistake. */
export function asTables(outcomes: readonly Outcome[]): Map<string, object> {
  const tables = outcomes.map((outcome) => {
    const table = 'error' in outcome ? { template: true, error: oneLine(outcome.error) } : outcome.values;
    return [outcome.target, table] as const;
  });
  return new Map<string, object>(tables);
}
