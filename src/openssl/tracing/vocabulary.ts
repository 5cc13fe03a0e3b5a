// Reads what Configure's own lists say about features: which are retired or internal, and which go off with which.

import { str } from '../../perl/runtime/convert';
import { stringsOf } from '../../perl/runtime/data';
import { Code, type Value } from '../../perl/runtime/values';
import type { FeatureVocabulary } from '../../types/settings';
import type { Landmarks } from '../landmarks';
import { firstUseOfKey } from './places';

/** How a feature is spelt in its macro: `EC_NISTP` for `ec-nistp`. */
export const macroName = (feature: string): string => feature.toUpperCase().replaceAll('-', '_');

/**
 * The rules of `@disable_cascades`. Each has a test, which is a feature or a sub, and the features that it turns off.
 */
export function cascadeRules(landmarks: Landmarks): { test: Value; features: Value }[] {
  const list = landmarks.array('@disable_cascades')?.values() ?? [];
  return list.flatMap((test, at) => (at % 2 === 0 ? { test, features: list[at + 1] } : []));
}

export function vocabularyOf(landmarks: Landmarks, script: string): FeatureVocabulary {
  const retired = landmarks.hash('%deprecated_disablables');
  const rules = cascadeRules(landmarks);
  const cascaded = new Set(rules.flatMap(({ features }) => stringsOf(features)));
  const options = landmarks.optionLoop?.text() ?? '';
  const hasState = (name: string): boolean =>
    cascaded.has(name) || firstUseOfKey(script, name) !== undefined || script.includes(`_NO_${macroName(name)}"`);
  return {
    retired: new Map(retired?.keys().map((name) => [name, str(retired.get(name)) || undefined])),
    internal: landmarks.strings('@disablables_int'),
    shorthands: landmarks.features().filter((name) => options.includes(`eq "${name}"`) && !hasState(name)),
    cascades: rules.flatMap(({ test, features }) =>
      test instanceof Code ? [] : { from: str(test), to: stringsOf(features) },
    ),
  };
}
