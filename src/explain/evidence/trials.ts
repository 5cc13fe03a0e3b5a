// Where several options keep a file out, undoes each alone to find the one that decides.

import { cached, distinct } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { isUsersDoing } from '../../origins/traced-target';
import { sourcesOf } from '../questions/feature';
import type { Evidence } from '../questions/question';
import type { Exclusion, FeatureReason, FileExplanation, Flip } from '../types';

/** Each trial configures again. */
const MOST_TRIALS = 4;

function featuresOf(exclusion: Exclusion): readonly FeatureReason[] {
  if ('features' in exclusion) return exclusion.features;
  if ('feature' in exclusion) return [exclusion.feature];
  return 'because' in exclusion ? exclusion.because.flatMap(featuresOf) : [];
}

export function withDecidingFirst({ traced, configureWith }: Evidence, explanation: FileExplanation): FileExplanation {
  const { file, exclusions, role } = explanation;
  const flipOf = (exclusion: Exclusion): string | undefined => {
    const chosen = featuresOf(exclusion).filter((reason) => isUsersDoing([reason]));
    const flips = chosen.flatMap(({ feature }) => traced.features.flipOf(feature) ?? []);
    const all = (part: keyof Flip): string[] => distinct(flips.flatMap((flip) => flip[part])).sort();
    return flips.length > 0 ? JSON.stringify({ add: all('add'), remove: all('remove') }) : undefined;
  };
  const flips = exclusions.map(flipOf);
  const trials = distinct(flips.filter((flip) => flip !== undefined)).slice(0, MOST_TRIALS);
  const causes = distinct(exclusions.map((exclusion, at) => flips[at] ?? exclusion));
  if (role !== 'source' || causes.length < 2 || trials.length === 0) return explanation;
  const results = new Map<string, boolean | undefined>();
  const builds = (flip: string): boolean | undefined => {
    try {
      return sourcesOf(configureWith(JSON.parse(flip))).includes(file);
    } catch (error) {
      if (error instanceof UnigenError) return undefined;
      throw error;
    }
  };
  const tried = exclusions.map((exclusion, at): Exclusion => {
    const flip = flips[at];
    const decides = flip !== undefined && trials.includes(flip) ? cached(results, flip, () => builds(flip)) : undefined;
    return decides === undefined ? exclusion : { ...exclusion, decides };
  });
  const rank = ({ decides }: Exclusion): number => (decides ? 0 : decides === undefined ? 1 : 2);
  return { ...explanation, exclusions: tried.sort((a, b) => rank(a) - rank(b)) };
}
