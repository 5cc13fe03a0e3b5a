// The changes of code on a page: by verdict and installed file, then by source, and each with its lines.

import { distinct, groupBy, sameItems } from '../../collections';
import { anchor, type Content, html, uniqueIds } from '../../report/html';
import { badge, codeLines, fold, item, withoutEnd } from '../../report/parts';
import type { SourceLines } from '../blame/excerpts';
import type { Change } from '../change';
import { holdersOf, rangeOf, rankOf } from './code';
import { originOf } from './html-change';
import { VERDICTS, type Verdict } from './labels';
import { counted, number, someOf } from './layout';

const CONTEXT = 3;
/** Up to so many changes are shown with their lines at once, and up to so many sources by name. */
const FEW_CHANGES = 25;
const FEW_SOURCES = 40;
const MOST_GROUPS = 8;

/** The context stops at the file's other changes, which would pass for unchanged lines in it. */
function linesAround(change: Change, neighbours: readonly Change[], linesOf: SourceLines): Content {
  const { lines, removed, added, origins = [] } = change;
  const side = lines?.new ? 'new' : 'old';
  const range = lines?.[side];
  if (!range) return false;
  const [first, last] = range;
  const signed = (sign: string, texts: readonly string[]): string[] => texts.map((text) => sign + text);
  // A line that only means something else now is the same on both sides.
  const own = sameItems(removed, added) ? signed('>', added) : [...signed('-', removed), ...signed('+', added)];
  const all = origins[0]?.side === side ? withoutEnd(linesOf(origins[0])) : [];
  // Of a template, it is the lines that it writes that were compared, and those may be others than its own.
  const isInFile = sameItems(all.slice(first - 1, last), side === 'new' ? added : removed);
  const others = neighbours.flatMap((other) => (other.lines?.[side] ? [other.lines[side]] : []));
  const start = Math.max(0, first - 1 - CONTEXT, ...others.flatMap(([, end]) => (end < first ? end : [])));
  const end = Math.min(last + CONTEXT, ...others.flatMap(([begin]) => (begin > last ? begin - 1 : [])));
  const [before, after] = isInFile ? [all.slice(start, first - 1), all.slice(last, end)] : [[], []];
  const from = (own: readonly number[] | undefined): number | undefined => own && own[0] - before.length;
  return codeLines([...signed(' ', before), ...own, ...signed(' ', after)], {
    old: from(lines?.old),
    new: from(lines?.new),
  });
}

const holders = ({ outputs = [] }: Change): Content =>
  outputs.length > 0 && html`<p class="dim">In <code>${someOf(outputs, 400)}</code></p>`;

/** `2 changes, 3 lines removed, 5 added` */
function sizeOf(changes: readonly Change[]): string {
  const edits = changes.filter(({ removed, added }) => !sameItems(removed, added));
  const sizes = (['removed', 'added'] as const)
    .map((list) => [edits.reduce((sum, change) => sum + change[list].length, 0), list] as const)
    .filter(([size]) => size > 0)
    .map(([size, list], at) => `${at === 0 ? counted(size, 'line') : number(size)} ${list}`);
  return [counted(changes.length, 'change'), ...sizes].join(', ');
}

export function codeSection(changes: readonly Change[], linesOf: SourceLines): Content {
  const unique = uniqueIds();
  const bySource = groupBy(changes, ({ name }) => name);

  const stretch = (change: Change, hasOwnHolders: boolean): Content => {
    const { name = '', lines, functions, generated, reason, commits = [], origins = [] } = change;
    const notes = [generated === undefined ? [] : `by way of ${generated}`, reason ?? []].flat();
    const [first, last] = lines?.new ?? lines?.old ?? [];
    const head = lines ? `${first === last ? 'Line' : 'Lines'} ${rangeOf(change)}` : 'The whole file';
    const content = [
      html`<p><b>${head}</b>${functions && html` in <code>${functions.join(', ')}</code>`}</p>`,
      notes.map((note) => html`<p class="dim">${note}</p>`),
      commits.map(({ id, title }) => html`<p class="dim"><code>${id.slice(0, 10)}</code> ${title}</p>`),
      linesAround(change, bySource.get(name) ?? [], linesOf),
      origins.slice(lines ? 1 : 0).map((origin) => html`<div>${originOf(origin)}</div>`),
      hasOwnHolders && holders(change),
    ];
    return item(content, { id: unique(anchor('code', `${name}:${first ?? 'all'}`)) });
  };

  const source = (name: string, members: readonly Change[]): Content => {
    const hasOwnHolders = distinct(members.map(({ outputs }) => String(outputs))).length > 1;
    const [{ lines, reason }] = members;
    const note = members.length === 1 && !lines && reason ? reason : sizeOf(members);
    const body = [!hasOwnHolders && holders(members[0]), members.map((change) => stretch(change, hasOwnHolders))];
    const options = { id: unique(anchor('code', name)), open: changes.length <= FEW_CHANGES };
    return fold(html`<code>${name}</code> <span class="dim">${note}</span>`, body, options);
  };

  const group = (verdict: Verdict, where: string, members: readonly Change[]): Content => {
    const sources = groupBy(members, ({ name = '' }) => name);
    const counts = `${counted(members.length, 'change')} in ${counted(sources.size, 'source')}`;
    return fold(
      html`${badge(...VERDICTS[verdict])} ${where !== '' && html`<code>in ${where}</code> `}<span class="dim">${counts}</span>`,
      Array.from(sources, ([name, own]) => source(name, own)),
      { id: unique(anchor('verdict', verdict)), tags: [verdict], open: bySource.size <= FEW_SOURCES },
    );
  };

  return (Object.keys(VERDICTS) as Verdict[]).map((verdict) => {
    const members = changes.filter((change) => change.verdict === verdict);
    const groups = [...groupBy(members, holdersOf)].sort(([, a], [, b]) => b.length - a.length);
    const rest = groups.splice(groups.length > MOST_GROUPS ? MOST_GROUPS - 1 : MOST_GROUPS).flatMap(([, own]) => own);
    groups.sort(([, [a]], [, [b]]) => rankOf(a) - rankOf(b));
    if (rest.length > 0) groups.push(['other installed files', rest]);
    return groups.map(([where, own]) => group(verdict, where, own));
  });
}
