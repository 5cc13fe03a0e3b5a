// Explains a name: a key of the tables, a setting, or a variable of the build file.

import { distinct } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { didYouMean } from '../../diagnostics/nearest';
import { type Link, type Strand, textOf } from '../../origins/chain';
import { partsOf } from '../../origins/parts';
import { settingName } from '../../origins/run';
import { isUsersDoing, type TracedTarget } from '../../origins/traced-target';
import type { Work } from '../../types/filling';
import { itemsOf } from '../../types/resolved-target';
import type { Cause, Scope, SettingChange } from '../../types/settings';
import { writeKey } from '../render/value';
import type { Emptiness, FinalValue, KeyExplanation } from '../types';
import type { QuestionKind } from './question';
import { keyValue } from './target';

const SCOPES: readonly Scope[] = ['target', 'config', 'withargs'];

export function variableValue(traced: TracedTarget, name: string): FinalValue {
  const strands = traced.origins.buildFile()?.variable(name) ?? [];
  const value = textOf(strands);
  const empty = value.trim() === '' ? emptyVariable(traced, name) : undefined;
  return { of: 'variable', name, value, parts: partsOf(traced, strands), empty };
}

/** No text leads back from an empty value, so the reasons are what the fragments on its line have looked at. */
function emptyVariable(traced: TracedTarget, name: string): Emptiness {
  const chains = traced.origins.buildFile();
  const place = chains?.linkOf(name).place;
  const isThere = (work: Work): boolean => {
    const { file, line } = traced.location(work.place());
    return file === place?.file && line === place.line;
  };
  const fragments = (traced.history.fillings ?? []).flatMap((filling) => filling.fragments.filter(isThere));
  const causes = distinct(fragments.flatMap(({ reads }) => [...reads])).map((read) => {
    const [scope, key] = read.split(/ (.*)/s);
    return traced.causeOf(scope as Scope | 'disabled', key);
  });
  const written = `${name}=${
    chains?.rules
      .definitionOf(name)
      .at(-1)
      ?.written.replace(/^[^=]*=/, '') ?? ''
  }`;
  const text = place && traced.textAt(place).includes(name) ? traced.textAt(place) : written;
  return { text, place, because: traced.reasons(causes) };
}

function settingValue(traced: TracedTarget, scope: Scope, key: string): FinalValue {
  const strands = traced.origins.settings
    .wordsOf(scope, key)
    .flatMap((word, at): readonly Strand[] => [{ text: at > 0 ? ' ' : '', chain: [] }, ...word.strands()]);
  const value = textOf(strands);
  const empty = value.trim() === '' ? { because: traced.reasons([traced.causeOf(scope, key)]) } : undefined;
  return { of: 'setting', name: settingName(scope, key), value, parts: partsOf(traced, strands), empty };
}

/** Whether text comes through the key, or is what a template gives when it has looked at the key. */
function involves({ kind, name, reads, causes = [] }: Link, key: string): boolean {
  if (kind === 'table') return name === key;
  if (kind === 'setting') return name.endsWith(`{${key}}`);
  return (
    reads?.key === key || (kind === 'template' && causes.some((cause) => cause.kind === 'setting' && cause.key === key))
  );
}

/** The variables whose own definition takes the key up, in the order of the file. */
function takers(traced: TracedTarget, names: readonly string[], key: string): string[] {
  const chains = traced.origins.buildFile();
  const takes = ({ chain }: Strand): boolean =>
    chain[0]?.kind !== 'variable' && chain.some((link) => involves(link, key));
  return names.filter((name) => chains?.mayTake(name, takes) && chains.variable(name).some(takes));
}

/** The variable all of whose text is there because the setting is empty. */
function defaultOf(
  traced: TracedTarget,
  key: string,
  variables: readonly string[],
  usedBy: readonly string[],
): string | undefined {
  const strandsOf = (name: string): readonly Strand[] => traced.origins.buildFile()?.variable(name) ?? [];
  const isDefault = ({ chain }: Strand): boolean => chain.length === 0 || chain.some((link) => involves(link, key));
  const found = usedBy.find((name) => strandsOf(name).every(isDefault));
  // Windows keeps a path in two variables, for the drive and the rest, and joins them in a third.
  const joins = (name: string): boolean => strandsOf(name).some(({ chain }) => chain[0]?.name === found);
  return variables.find((name) => found?.startsWith(`${name}_`) && joins(name)) ?? found;
}

function finalsOf(
  traced: TracedTarget,
  key: string,
  variables: readonly string[],
  usedBy: readonly string[],
): FinalValue[] {
  if (!traced.configuration.settings) return [];
  const isSet = (scope: Scope): boolean => traced.setting(scope, key) !== undefined;
  // A setting such as libdir gets its default only in the template, as the variable LIBDIR.
  const own = usedBy.find((name) => name.toLowerCase() === key.toLowerCase());
  const isUnset =
    !traced.target.originOf(key) && SCOPES.every((scope) => itemsOf(traced.setting(scope, key)).join('') === '');
  const fallback = isUnset && !variables.includes(key) ? defaultOf(traced, key, variables, usedBy) : undefined;
  const names = new Set([own ?? fallback ?? [], variables.includes(key) ? key : []].flat());
  if (names.size > 0) return [...names].map((name) => variableValue(traced, name));

  // A key such as `cc` is handed on as the variable CC, which the user may replace.
  const upper = key.toUpperCase();
  const written = traced.target.values.get(key);
  const takesItsPlace = ({ replaced }: SettingChange): boolean =>
    replaced !== undefined && String(replaced) === String(written);
  const changes = key === upper || written === undefined ? [] : traced.origins.settings.changesOf('config', upper);
  if (changes.length > 0 && (!SCOPES.some(isSet) || changes.some(takesItsPlace))) {
    return [variables.includes(upper) ? variableValue(traced, upper) : settingValue(traced, 'config', upper)];
  }
  const replaces = traced.origins.settings.changesOf('config', key).some(({ replaced }) => replaced !== undefined);
  const values = SCOPES.filter((scope) => isSet(scope) && !(replaces && scope === 'target')).map((scope) =>
    settingValue(traced, scope, key),
  );
  const filled = values.filter(
    ({ value }, at) => value !== '' && values.findIndex((other) => other.value === value) === at,
  );
  return filled.length > 0 ? filled : values.slice(0, 1);
}

/** Of the later changes, gives those that the user brought about; with `allChanges` or for a key of no table, all. */
export function explainKey(traced: TracedTarget, key: string, allChanges: boolean): KeyExplanation {
  const { target, history } = traced;
  const origin = target.originOf(key);
  // A variable such as CC stands for the key `cc`, unless the tables have both.
  const isAbout = (name: string): boolean => name === key || (name === key.toUpperCase() && !target.originOf(name));
  const changes = history.settings
    .filter((change) => isAbout(change.key) && change.added.length + change.removed.length > 0)
    // The build takes many keys from %config, to which they are first copied unchanged.
    .filter(({ added, removed }) => removed.length > 0 || !added.every(({ causes }) => isCopy(causes, key)))
    .map((change) => traced.change(change));
  const rules = traced.origins.buildFile()?.rules;
  const variables = [...(rules?.variables().keys() ?? [])];
  const usedBy = takers(traced, variables, key);
  const finals = finalsOf(traced, key, variables, usedBy);
  const isRead = history.fillings?.some(({ fragments }) =>
    fragments.some(({ reads }) => SCOPES.some((scope) => reads.has(`${scope} ${key}`))),
  );
  if (!origin && changes.length === 0 && finals.length === 0 && !isRead) throw unknownName(traced, key, variables);
  return {
    kind: 'key',
    target: target.name,
    ...keyValue(traced, key),
    dropped: (origin?.dropped ?? []).map((piece) => traced.lostPiece(piece)),
    changes: changes.filter(({ added }) => allChanges || !origin || added.some(({ because }) => isUsersDoing(because))),
    final: finals[0]?.value,
    finals,
    buildFile: rules?.file,
    usedBy: usedBy.filter((name) => !finals.some((final) => final.name === name)),
  };
}

function isCopy(causes: readonly Cause[], key: string): boolean {
  return causes.length === 1 && causes[0].kind === 'setting' && causes[0].scope === 'target' && causes[0].key === key;
}

function unknownName(traced: TracedTarget, key: string, variables: readonly string[]): UnigenError {
  const { target, history, configuration, host, source } = traced;
  const products = Object.values(configuration.graph?.products ?? {}).flat();
  const isFile = /[/*]|\.\w+$/.test(key) || products.includes(key) || host.kind(`${source}/${key}`) !== undefined;
  const isSetElsewhere = [...configuration.tables.values()].some(({ entries }) => entries.has(key));
  const fix =
    (traced.features.names().includes(key) && `for the feature, use --feature ${key}`) ||
    (isFile && `for a file, use --file ${key}`) ||
    (isSetElsewhere && `other tables have it; 'unigen explain --who-sets ${key}' lists them`) ||
    didYouMean(key, [...traced.tableKeys(), ...history.settings.map((change) => change.key), ...variables]) ||
    `'unigen explain ${target.name}' lists its keys`;
  return new UnigenError({
    code: 'unknown-key',
    message: `'${target.name}' has no key, setting or variable '${key}'`,
    fix,
  });
}

export const keyQuestion: QuestionKind = {
  // The tables can be explained even where the rest fails.
  stages: ['files', 'settings', 'target'],
  answer: ({ traced }, key, thorough) => explainKey(traced, key, thorough),
  text: { key: writeKey },
};
