// What Configure's own lists say of features, beside their states.

import { str } from '../../perl/runtime/convert';
import { stringsOf } from '../../perl/runtime/data';
import { Code, type Value } from '../../perl/runtime/values';
import type { FeatureVocabulary } from '../../types/settings';
import type { Landmarks } from '../landmarks';

/** How a feature is spelt in its macro: `EC_NISTP` for `ec-nistp`. */
export const macroName = (feature: string): string => feature.toUpperCase().replaceAll('-', '_');

/** Each rule is a feature or a sub, and the features that go off with it. */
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
    cascaded.has(name) ||
    [`{${name}}`, `{"${name}"}`, `{'${name}'}`, `_NO_${macroName(name)}"`].some((use) => script.includes(use));
  return {
    retired: new Map(retired?.keys().map((name) => [name, str(retired.get(name)) || undefined])),
    internal: landmarks.strings('@disablables_int'),
    shorthands: landmarks.features().filter((name) => options.includes(`eq "${name}"`) && !hasState(name)),
    cascades: rules.flatMap(({ test, features }) =>
      test instanceof Code ? [] : { from: str(test), to: stringsOf(features) },
    ),
  };
}
