// The chain behind some text: first where it is written, then each step on its way into the build.

import type { ChainLink, Location, TracedPart } from '../types';
import type { Page } from './page';
import { clipped, howGiven, reasonText, writeReasons } from './reasons';
import type { StatementWriter } from './statements';

const MOST_PARTS = 30;
const LONGEST_TEXT = 300;

export interface ChainRow {
  readonly text: string;
  readonly place?: Location;
  readonly link: ChainLink;
}

function sourceText({ kind, name, piece }: ChainLink): string {
  switch (kind) {
    case 'table':
      return piece ? `in ${name}, ${howGiven(piece)}` : `in ${name}`;
    case 'argument':
      return `from the command line, which has ${name}`;
    case 'environment':
      return `from the environment, which has ${name}`;
    case 'line':
      return `from the line ${clipped(name, 60)}`;
    case 'statement':
      return `from a ${name} statement`;
    case 'setting':
      return `given to ${name}`;
    case 'template':
      return `written by ${name === '' ? 'the template' : `the template's ${name}`}`;
    case 'variable':
      return `from $(${name})`;
    case 'built-in':
      return `from ${name}`;
  }
}

function stepText({ kind, name, reads }: ChainLink, before: ChainLink): string {
  if (kind === 'variable') return `then in $(${name})`;
  if (kind === 'setting') return `then in ${name}`;
  const reader = kind === 'template' ? name || 'the template' : name;
  const isNamed = reads === undefined || reads === before.name || reads === `$target{${before.name}}`;
  return isNamed ? `then used by ${reader}` : `then used as ${reads} by ${reader}`;
}

/** The source first. */
export function rowsOf(chain: readonly ChainLink[]): ChainRow[] {
  return chain.toReversed().map((link, at, links) => {
    const text = (at === 0 ? sourceText(link) : stepText(link, links[at - 1])) + (link.certain ? '' : ' (a guess)');
    return { text, place: link.place, link };
  });
}

/** A variable's place is that of its definition, which the template's own line has just shown or is near. */
function condensed(rows: readonly ChainRow[]): ChainRow[] {
  const kept: ChainRow[] = [];
  for (const row of rows) {
    const before = kept.at(-1);
    if (row.link.kind !== 'variable' || !before) kept.push(row);
    else if (before.link.kind === 'variable')
      kept[kept.length - 1] = { ...before, text: `${before.text}, $(${row.link.name})` };
    else kept.push({ ...row, place: undefined });
  }
  return kept;
}

/** What a template puts around a value, such as -D or a quote, is shown as part of that value. */
export function withoutGlue(parts: readonly TracedPart[]): TracedPart[] {
  const isGlue = ({ text, chain }: TracedPart): boolean =>
    /^["'\\]*(?:[-/][DILl])?["'\\]*$/.test(text) && /^(?:template|built-in)$/.test(chain.at(-1)?.kind ?? '');
  const kept: TracedPart[] = [];
  for (const part of parts) {
    const last = kept.at(-1);
    if (last && part.separator === '' && (isGlue(last) || (isGlue(part) && !/\w/.test(part.text)))) {
      kept[kept.length - 1] = {
        ...(isGlue(last) ? part : last),
        separator: last.separator,
        text: last.text + part.text,
      };
    } else kept.push(part);
  }
  return kept;
}

/** The key that was `asked` for need not be named again. */
export function writeParts(
  page: Page,
  writer: StatementWriter,
  parts: readonly TracedPart[],
  depth: number,
  asked: string = '',
): void {
  const write = ({ text, chain }: TracedPart): void => {
    const [source, ...steps] = page.verbose ? rowsOf(chain) : condensed(rowsOf(chain));
    const shown = page.verbose ? text.trim() : clipped(text.trim(), LONGEST_TEXT);
    page.row(depth, shown, { place: source?.link.statement ? undefined : source?.place, paint: page.colours.cyan });
    if (!source) return;
    if (source.link.statement) writer.mention(depth + 4, source.link.statement);
    else
      page.row(depth + 4, source.link.piece && source.link.name === asked ? howGiven(source.link.piece) : source.text);
    const reasons = [...(source.link.piece?.because ?? []), ...source.link.because];
    if (page.verbose || writer.isNew(reasons)) writeReasons(page, depth + 4, reasons);
    else if (reasons.length > 0) page.row(depth + 4, `because ${reasons.map(reasonText).join(' and ')}`);
    for (const { text: step, place } of steps) page.row(depth + 4, step, { place, paint: page.colours.dim });
  };
  page.some(depth, page.verbose ? parts : withoutGlue(parts), write, MOST_PARTS);
}
