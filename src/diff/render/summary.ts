// What every rendering of a comparison shows, and in which order: what ships first, and the wording of recipes last.

import { isObject } from '../../actions/file-names';
import { distinct, groupBy, without } from '../../collections';
import { HEADER, MANUALS } from '../../shipping/contents';
import { type Change, type Comparison, changeOf, type Gap, isDifference, type Subject } from '../change';
import { TEST_PATH } from '../sides/tree-changes';
import { BY_RANK, titleOf, traitsOf } from '../subjects/index';
import { codeCounts, unreadText } from './code';
import { counted, number, someOf } from './layout';

const ASIDES = ['Tests', 'Manuals', 'Recipes'] as const;
type Aside = (typeof ASIDES)[number];

export interface Section {
  readonly title: string;
  /** Missing for tests, manuals and recipes, of which a summary gives only the counts. */
  readonly subject?: Subject;
  readonly changes: readonly Change[];
}

/** A line's worth of text, with its label and the changes that it sums up. */
export type Row = readonly [label: string, text: string, about?: readonly Change[]];

const MOST_HEADLINE_ROWS = 6;

function asideOfPath(path: string): Aside | undefined {
  return TEST_PATH.test(path) ? 'Tests' : path.startsWith('doc/') ? 'Manuals' : undefined;
}

function asideOf(change: Change): Aside | undefined {
  const { subject, name = '', outputs = [], products = [], removed, added, recipe } = change;
  if (subject === 'installed') return name === MANUALS ? 'Manuals' : undefined;
  if (subject === 'source') return asideOfPath(name);
  if (subject !== 'command' && subject !== 'input') return traitsOf(subject).isWording ? 'Recipes' : undefined;
  const asides = distinct(
    [...products, ...outputs.filter((output) => products.length === 0 || !isObject(output))].map(asideOfPath),
  );
  if (!asides.includes(undefined)) return asides[0];
  const hasFlags = [...removed, ...added].some((word) => /^"?[-/]\w|^-Wl,|^--\w/.test(word));
  return subject === 'command' && (recipe || !hasFlags) ? 'Recipes' : undefined;
}

/** A list of files is taken apart, since tests and manuals may be most of it. */
function partsOf(change: Change): (readonly [Aside | undefined, Change])[] {
  const { subject, name, kind } = change;
  if ((subject !== 'product' && subject !== 'output') || kind === 'renamed') return [[asideOf(change), change]];
  const [removed, added] = [groupBy(change.removed, asideOfPath), groupBy(change.added, asideOfPath)];
  const asides = distinct([...removed.keys(), ...added.keys()]);
  return asides.map((aside) => {
    const [part] = changeOf(subject, name, removed.get(aside) ?? [], added.get(aside) ?? []);
    // Which of the lines are behind which part is not known.
    return [aside, asides.length === 1 ? change : part];
  });
}

/** What the lines of a generated file define: macros, or the likes of `Libs` and `set(VERSION`. */
export function definedNames({ removed, added }: Change): Record<'lost' | 'changed' | 'fresh', string[]> {
  const [had, has] = [removed, added].map((lines) =>
    distinct(lines.map((line) => /^\s*(?:#\s*define\s+(\w+)|([\w(]*))/.exec(line)?.slice(1).join('') ?? '')),
  );
  const lost = without(had, has);
  return { lost, changed: without(had, lost), fresh: without(has, had) };
}

export function definitionCounts(change: Change): string {
  const { lost, changed, fresh } = definedNames(change);
  const what = counted(lost.length, HEADER.test(change.name ?? '') ? 'macro' : 'definition');
  return `${what} lost, ${number(changed.length)} changed, ${number(fresh.length)} new`;
}

/** `3 names, LIB_1 -> LIB_2` */
export function versionsText({ removed, added }: Change): string {
  const [was, is] = [removed, added].map((all) =>
    someOf(distinct(all.map((symbol) => symbol.split('@@')[1] ?? 'none')).sort(), 25),
  );
  return `${counted(added.length, 'name')}, ${was} -> ${is}`;
}

/** Of generated files, those that lose a definition come first, and then those that change one. */
function weightOf(change: Change): number {
  if (change.subject !== 'file') return 0;
  const { lost, changed } = definedNames(change);
  return 2 * (lost.length > 0 ? 0 : changed.length > 0 ? 1 : 2) + Number(HEADER.test(change.name ?? ''));
}

/** `setsAside` gives tests, manuals and the wording of recipes a section each, at the end. */
export function sectionsOf(changes: readonly Change[], setsAside: boolean): Section[] {
  const parts = groupBy(
    changes.flatMap((change) => (setsAside ? partsOf(change) : [[undefined, change] as const])),
    ([aside]) => aside,
  );
  const changesIn = (aside: Aside | undefined): Change[] => parts.get(aside)?.map(([, change]) => change) ?? [];
  const main = groupBy(
    changesIn(undefined).sort((a, b) => weightOf(a) - weightOf(b)),
    ({ subject }) => subject,
  );
  return [
    ...BY_RANK.map((subject) => ({ title: titleOf(subject), subject, changes: main.get(subject) ?? [] })),
    ...ASIDES.map((title) => ({ title, changes: changesIn(title) })),
  ].filter((section) => section.changes.length > 0);
}

function total(changes: readonly Change[], list: 'removed' | 'added'): number {
  return changes.reduce((sum, change) => sum + (change.kind === 'renamed' ? 0 : change[list].length), 0);
}

export function lostAndNew(changes: readonly Change[]): string {
  return `${number(total(changes, 'removed'))} lost, ${number(total(changes, 'added'))} new`;
}

/** A section in one line. */
export function countsOf({ subject, changes }: Section): string {
  const of = (wanted: Subject): Change[] => changes.filter((change) => change.subject === wanted);
  if (subject === 'installed' || subject === 'symbol') return lostAndNew(changes);
  if (subject === 'code') return codeCounts(changes);
  if (subject !== undefined) return counted(changes.length, 'change');
  const [products, installed] = [of('product'), of('installed')];
  const rest = changes.length - products.length - installed.length;
  const parts = [
    products.length > 0 ? `products: ${lostAndNew(products)}` : [],
    installed.length > 0 ? `installed files: ${lostAndNew(installed)}` : [],
    rest > 0 ? counted(rest, rest < changes.length ? 'other change' : 'change') : [],
  ];
  return parts.flat().join('; ');
}

/** `note` goes before the full stop. */
export function totalOf({ changes, gaps, unread }: Comparison, note: string = ''): string {
  const { length } = changes.filter(isDifference);
  const none = gaps ? 'No differences in what was compared' : 'No differences';
  const unshipped = changes.length - length;
  const idle = unshipped > 0 ? `, not counting ${counted(unshipped, 'change')} to code that does not ship` : '';
  return `${length > 0 ? counted(length, 'change') : none}${idle}${note}.${unread ? `\n${unreadText(unread)}` : ''}`;
}

export function gapText({ subject, name, side, cause }: Gap): string {
  const what =
    subject === 'outcome'
      ? 'the build'
      : subject === 'file' && name
        ? name
        : [titleOf(subject).toLowerCase(), name].filter(Boolean).join(' of ');
  return `${what}${side ? ` (${side})` : ''}: ${cause}`;
}

/** What ships, in a few lines. None if nothing of that has changed. */
export function headline(changes: readonly Change[]): Row[] {
  const bySubject = groupBy(changes, ({ subject }) => subject);
  const capped = (all: readonly Row[]): readonly Row[] => {
    const rest = all.slice(MOST_HEADLINE_ROWS - 1);
    if (rest.length <= 1) return all;
    const about = rest.flatMap(([, , own = []]) => own);
    return [...without(all, rest), [rest[0][0], `and ${counted(rest.length, 'more library')}`, about]];
  };
  const sonames = (bySubject.get('soname') ?? []).map((change): Row => {
    const [[was], [is]] = [change.removed, change.added];
    return ['soname', was && is ? `${was} -> ${is}` : was ? `${was} is gone` : `${is} is new`, [change]];
  });
  const libraries = [...groupBy(bySubject.get('symbol') ?? [], ({ name }) => name)];
  const symbols = libraries
    .sort(([, a], [, b]) => total(b, 'removed') - total(a, 'removed'))
    .map(([name, own]): Row => {
      const moved = own.find(({ kind }) => kind === 'renamed')?.added.length;
      return ['symbols', `${name}: ${lostAndNew(own)}${moved ? `, ${number(moved)} with another version` : ''}`, own];
    });
  const installed = bySubject.get('installed') ?? [];
  const manuals = installed.filter(({ name }) => name === MANUALS);
  const files = `${lostAndNew(installed)}${manuals.length > 0 ? `; of these, manuals: ${lostAndNew(manuals)}` : ''}`;
  const code = bySubject.get('code') ?? [];
  const rewritten = bySubject.get('file')?.filter(({ outputs }) => outputs) ?? [];
  const others: Row[] = [
    ['installed', files, installed],
    ['contents', `${counted(rewritten.length, 'installed file')} changed`, rewritten],
    ['code', codeCounts(code), code],
  ];
  return [...capped(sonames), ...capped(symbols), ...others.filter(([, , about]) => about?.length)];
}
