// Rewrites an option line that was meant for an earlier release. The facts come from Configure and the tree's change log.

import { distinct, groupBy } from '../../collections';
import type { Problem } from '../../diagnostics/diagnostic';
import { str, truthy } from '../../perl/runtime/convert';
import { stringsOf } from '../../perl/runtime/data';
import { quoteWords } from '../../shell/quoting';
import type { Landmarks } from '../landmarks';
import { cascadeRules } from '../tracing/vocabulary';
import type { Outcome } from './outcome';
import { FEATURE_OPTION, featureMeant } from './spelling';

const CHANGE_LOGS = ['CHANGES.md', 'NEWS.md'];
const SECTION = /^#+ (?:major )?changes between .* and (?:openssl )?(\d+)\.(\d+)/gm;

/** A release as a number, such as 302 for 3.2. */
type Release = number;

/** The features that a retired one stands for today. One that is its own successor only sets off a cascade. */
function successorsOf(landmarks: Landmarks, feature: string): string[] {
  const successor = str(landmarks.hash('%deprecated_disablables')?.get(feature));
  const following = cascadeRules(landmarks).flatMap(({ test, features }) =>
    test === successor ? stringsOf(features) : [],
  );
  const known = landmarks.features();
  return known.includes(successor) ? [successor] : following.filter((name) => known.includes(name));
}

/** The features that are on whatever the target. Configure may have stopped before it applied its cascades. */
function featuresOn(outcome: Outcome): string[] {
  const { landmarks } = outcome;
  const off = new Set(
    landmarks
      .disabled()
      .keys()
      .filter((name) => truthy(landmarks.disabled().get(name))),
  );
  const rules = cascadeRules(landmarks);
  for (const name of off)
    for (const { test, features } of rules) if (test === name) for (const each of stringsOf(features)) off.add(each);
  const byRule = outcome.textOf('Configure').match(/\bdisable\(.*|\$disabled\{[^}$]*\}\s*=[^=]/g) ?? [];
  const mayGoOff = new Set(byRule.flatMap((text) => text.match(/[\w-]+/g) ?? []));
  return landmarks.features().filter((name) => !off.has(name) && !mayGoOff.has(name));
}

/** A change log, which has the newest release first. */
class ChangeLog {
  private readonly written: string;
  private readonly text: string;
  private readonly sections: readonly { readonly start: number; readonly release: Release }[];

  constructor(markdown: string) {
    // The targets of all links stand at the end, after the oldest release.
    this.written = markdown.replace(/^\[[^\]\n]+\]: .*/gm, '');
    this.text = this.written.toLowerCase().replaceAll('_', '-');
    const headings = [...this.text.matchAll(SECTION)];
    this.sections = headings.map(({ index, 1: major, 2: minor }) => ({
      start: index,
      release: Number(major) * 100 + Number(minor),
    }));
  }

  newest(): Release {
    return this.sections[0]?.release ?? 0;
  }

  /** 0 if the name first comes up within an identifier, which suggests that it was there before. */
  firstNaming(feature: string): Release | undefined {
    const { text } = this;
    const name = feature.replaceAll('_', '-');
    for (let at = text.lastIndexOf(name); at > 0; at = text.lastIndexOf(name, at - 1)) {
      // A short name is a part of many words by chance.
      if (/[a-z\d]/.test(text[at - 1] + (name.length > 4 ? '' : text[at + name.length]))) continue;
      if (this.written[at - 1] === '_') return 0;
      return this.sections.findLast(({ start }) => start < at)?.release;
    }
    return undefined;
  }
}

/** As `3.2: argon2 quic`, for the releases of this major version and the one before, the oldest first. */
function newlyOn(outcome: Outcome): string[] {
  const logs = CHANGE_LOGS.map((name) => new ChangeLog(outcome.textOf(name)));
  const oldest = (Math.floor(logs[0].newest() / 100) - 1) * 100;
  const dated = featuresOn(outcome).flatMap((feature) => {
    const release = Math.min(...logs.flatMap((log) => log.firstNaming(feature) ?? []));
    return release > 0 && release >= oldest && release <= logs[0].newest() ? { feature, release } : [];
  });
  const byRelease = groupBy(
    dated.sort((a, b) => a.release - b.release),
    ({ release }) => `${Math.floor(release / 100)}.${release % 100}`,
  );
  return Array.from(
    byRelease,
    ([release, own]) =>
      `${release}: ${own
        .map(({ feature }) => feature)
        .sort()
        .join(' ')}`,
  );
}

/** Nothing unless Configure has objected to an option that it knows to be retired. */
export function rewrittenLine(outcome: Outcome): Pick<Problem, 'notes' | 'fix'> | undefined {
  const { landmarks, request } = outcome;
  const [deprecated, unsupported] = ['%deprecated_options', '%unsupported_options'].map((name) => landmarks.hash(name));
  const fates = landmarks.arguments.flatMap((argument) => {
    const option = argument.replace(/^-(?=no-)/, '');
    const [, verb, feature = ''] = FEATURE_OPTION.exec(option) ?? [];
    const isRetired = !!deprecated?.has(option) || !!landmarks.hash('%deprecated_disablables')?.has(feature);
    if (!isRetired && !unsupported?.has(option)) return [];
    const names = isRetired
      ? successorsOf(landmarks, feature)
      : featureMeant(feature, landmarks.features()).slice(0, 1);
    const isNoticed = !!deprecated?.has(option) || !!unsupported?.has(option);
    return { argument, isRetired, isNoticed, words: names.map((name) => `${verb}-${name}`) };
  });
  if (!fates.some(({ isRetired, isNoticed }) => isRetired && isNoticed)) return undefined;
  const note = (label: string, items: readonly string[], joint: string): { message: string }[] =>
    items.length > 0 ? [{ message: `${label}: ${distinct(items).join(joint)}` }] : [];
  const dropped = (isRetired: boolean): string[] =>
    fates.flatMap((fate) => (fate.words.length === 0 && fate.isRetired === isRetired ? fate.argument : []));
  const respelt = (isRetired: boolean): string[] =>
    fates.flatMap((fate) =>
      fate.words.length > 0 && fate.isRetired === isRetired ? `${fate.argument} -> ${fate.words.join(' ')}` : [],
    );
  // A run that repeats an earlier one has its arguments only in the option loop.
  const typed = request.args.includes(fates[0].argument) ? request.args : landmarks.arguments;
  const line = typed.flatMap((word) => fates.find(({ argument }) => argument === word)?.words ?? word);
  return {
    notes: [
      ...note('renamed', respelt(true), ', '),
      ...note('likely misspelt', respelt(false), ', '),
      ...note('removed, with what they stood for', dropped(true), ' '),
      ...note('unknown to this release', dropped(false), ' '),
      ...note("newly on, by the release in which the tree's change logs first name them", newlyOn(outcome), '; '),
    ],
    fix: line.length > 0 ? `for this release, write: ${quoteWords(line)}` : 'for this release, leave them out',
  };
}
