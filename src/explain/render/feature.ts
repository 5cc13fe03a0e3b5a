// Explanations of features, as text.

import type { FeatureExplanation, FeatureSummary, FeaturesExplanation, Flip, FlipOutcome, Reason } from '../types';
import type { Page } from './page';
import { clipped, count, onOff, reasonText, writeLost, writeReasons } from './reasons';

export function flipText({ add, remove }: Flip): string {
  return [add.join(' '), remove.length > 0 && `without ${remove.join(' ')}`].filter(Boolean).join(', ');
}

const SHORTHAND = 'its options only act on other features';

function writeOutcome(page: Page, { feature, enabled, state }: FeatureExplanation, flip: FlipOutcome): void {
  const text = flipText(flip);
  const heading = flip.add.length > 0 ? `With ${text}` : `W${text.slice(1)}`;
  page.heading(heading);
  if (flip.error !== undefined) page.row(2, `configuring fails: ${flip.error}`);
  if (flip.result?.enabled === enabled && state !== 'unknown') {
    page.row(2, `${feature} stays ${onOff(enabled)}`, { place: flip.result.place, paint: page.colours.yellow });
    writeReasons(page, 4, flip.result.because);
  }
  const { features, products, sources, macros, symbols = { added: [], removed: [] }, symbolDoubt } = flip;
  const lists = { feature: features, product: products, source: sources, macro: macros, symbol: symbols };
  const rows = Object.entries(lists).flatMap(([noun, { added, removed }]) => [
    { label: `+ ${count(added.length, noun)}`, names: added },
    { label: `- ${count(removed.length, noun)}`, names: removed },
  ]);
  const changed = rows.filter(({ names }) => names.length > 0);
  for (const { label, names } of changed) page.row(2, page.names(names), { label: label.padEnd(16) });
  if (changed.length === 0 && flip.error === undefined) page.row(2, 'no feature, product, source or macro changes');
  if (symbolDoubt !== undefined) page.row(2, `The symbols are not known: ${symbolDoubt}.`);
}

export function writeFeature(page: Page, explanation: FeatureExplanation): void {
  const { target, feature, state, formerly, history, dropped, turnsOff, flip } = explanation;
  if (state === 'removed') page.heading(`${feature} has been removed from this tree, and cannot be enabled`).gap();
  else if (state === 'unknown') page.heading(`${feature} has no state of its own: ${SHORTHAND}`).gap();
  else page.heading(`${feature} is ${state} for ${target}`).gap();
  if (formerly !== undefined) page.row(2, `${formerly} is its old name.`);
  if (state === 'removed') page.row(2, `Configure still takes no-${feature}, so that old scripts keep working.`);
  else {
    if (history.length === 0 && state === 'on') page.row(2, 'It is on by default, and nothing turns it off.');
    writeReasons(page, 2, history.slice(-1), '');
    if (history.length > 1) page.heading('Before that');
    writeReasons(page, 2, history.slice(0, -1).reverse(), '');
  }
  if (dropped.length > 0) page.heading('Lists that name it, but were dropped');
  for (const piece of dropped) writeLost(page, 2, piece, `${piece.key} => [${piece.text}]`);
  if (turnsOff.length > 0) page.heading('It turns off').row(2, turnsOff.join(', '));
  if (flip) writeOutcome(page, explanation, flip);
  else if (state !== 'removed') page.gap().row(0, `No option is known to turn it ${onOff(state === 'off')}.`);
}

function briefly(reason: Reason): string {
  if (reason.kind === 'default') return 'default';
  if (reason.kind === 'option') return reason.text;
  if (reason.kind === 'table') return `table ${reason.table}`;
  return reason.kind === 'probe' ? 'a probe' : reasonText(reason).replace(/^\$config\{target\}/, 'the target');
}

/** A few words on why a feature stands as it does. */
export function causeText({ state, reason }: FeatureSummary): string {
  if (state === 'removed') return 'no longer in this tree';
  if (state === 'unknown') return 'stands for others';
  // A rule's test may look at much that is as it always is.
  const telling = reason.because.filter((each) => each.kind !== 'feature' || !each.enabled || each.place);
  const causes = [...new Set((telling.length > 0 ? telling : reason.because).map(briefly))];
  return causes.length > 0 ? causes.join('; ') : (reason.note ?? 'a rule');
}

export function writeFeatures(page: Page, { target, features }: FeaturesExplanation): void {
  const on = features.filter(({ state }) => state === 'on').length;
  page
    .heading(`${target} has ${count(features.length, 'feature')}, of which ${on} ${on === 1 ? 'is' : 'are'} on`)
    .gap();
  const width = Math.min(Math.max(7, ...features.map(({ feature }) => feature.length)), 24) + 1;
  page.row(0, 'cause -> what turns it', { label: `${'feature'.padEnd(width)}state   `, paint: page.colours.dim });
  for (const summary of features) {
    const { feature, state, flip } = summary;
    const cause = page.verbose ? causeText(summary) : clipped(causeText(summary), 90);
    const turn = flip ? ` -> ${flipText(flip)}` : state === 'removed' ? '' : ' -> no option';
    page.row(0, cause + turn, { label: `${`${feature} `.padEnd(width)}${state.padEnd(8)}` });
  }
}
