// A comparison as the comment on a pull request. Whatever comes from a tree stands in code, where it stays text.

import { palette } from '../../diagnostics/palette';
import type { Change, Comparison, Gap, Sides } from '../change';
import type { TargetsComparison } from '../targets/index';
import { EntryWriter } from './entry';
import { printable, shortened, someOf, WIDTH, wrap } from './layout';
import { factsOf, titleOf } from './sides';
import { countsOf, gapText, headline, sectionsOf, totalOf } from './summary';
import { partsOfTargets, targetsTotal } from './targets';
import { joinedSettings, listing } from './text';

/** GitHub takes 65,536 characters, and the caller may add some of its own. */
const MOST_BYTES = 56_000;
const LONGEST_TEXT = 300;
const MOST_GAPS = 10;
const MOST_PARTS = 20;
const PLAIN = palette(false);

interface Fold {
  /** It is not escaped, so it must hold no text from a tree. */
  readonly summary: string;
  readonly entries: readonly (readonly string[])[];
}

function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), least));
}

function code(text: string): string {
  const shown = shortened(printable(text), LONGEST_TEXT);
  const [fence, space] = [fenceFor(shown, 1), /^[` ]|[` ]$|^$/.test(shown) ? ' ' : ''];
  return fence + space + shown + space + fence;
}

function foldText({ summary, entries }: Fold, bytes: number, isOpen: boolean): string {
  let body = '';
  let shown = 0;
  for (const entry of entries) {
    const text = entry.map((line) => `${shortened(line, LONGEST_TEXT)}\n`).join('');
    if (body.length + text.length > bytes - 2 * LONGEST_TEXT - summary.length - 100) break;
    body += text;
    shown++;
  }
  if (shown < entries.length) body += `  and ${entries.length - shown} more\n`;
  const fence = fenceFor(body, 3);
  return `<details${isOpen ? ' open' : ''}><summary>${summary}</summary>\n\n${fence}text\n${body}${fence}\n\n</details>\n`;
}

/** Each fold may take half of what the ones before it have left, so the cut falls on the last. */
function document(sides: Sides, lead: readonly string[], folds: readonly Fold[]): string {
  const about = factsOf(sides).map(([label, values]) => `${label}: ${values.map(code).join(' -> ')}`);
  const head = [`### ${titleOf(sides, code)}`, about.join('; '), lead.join('\n')];
  let text = `${head.filter(Boolean).join('\n\n')}\n`;
  const isShort = folds.reduce((lines, { entries }) => lines + entries.flat().length, 0) <= 12;
  for (const [at, fold] of folds.entries()) {
    const free = MOST_BYTES - text.length - 200 * (folds.length - at);
    text += `\n${foldText(fold, at === folds.length - 1 ? free : free / 2, isShort)}`;
  }
  return text;
}

function gapItems(gaps: readonly Gap[] = []): string[] {
  const items = gaps.slice(0, MOST_GAPS).map((gap) => `- ${code(gapText(gap))}`);
  if (gaps.length > MOST_GAPS) items.push(`- and ${gaps.length - MOST_GAPS} more`);
  return items.length === 0 ? [] : ['', '**Not compared**', '', ...items];
}

function headlineItems(changes: readonly Change[]): string[] {
  const items = headline(changes).map(([label, text]) => `- **${label}** ${code(text)}`);
  return items.length === 0 ? [] : [...items, ''];
}

export function comparisonMarkdown(comparison: Comparison): string {
  const { changes, gaps } = comparison;
  const writer = new EntryWriter(PLAIN, 'summary');
  const folds = sectionsOf(joinedSettings(changes), true).map((section) => ({
    summary: `<b>${section.title}</b>: ${countsOf(section)}`,
    entries: writer.entries(section.changes),
  }));
  return document(comparison, [...headlineItems(changes), totalOf(comparison), ...gapItems(gaps)], folds);
}

export function targetsMarkdown(comparison: TargetsComparison): string {
  const folds = partsOfTargets(comparison, MOST_PARTS).map(({ title, targets, changes, notes }) => ({
    summary: title,
    entries: [
      wrap(someOf(targets, 12 * WIDTH), ''),
      ...notes.map((note) => wrap(shortened(note, LONGEST_TEXT), '  ')),
      ...listing(changes, PLAIN, 120).lines.map((line) => [line]),
    ],
  }));
  return document(comparison, [targetsTotal(comparison), ...gapItems(comparison.gaps)], folds);
}
