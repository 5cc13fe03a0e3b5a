// The changes of code as lines of text, under the installed files that hold them.

import { posix } from 'node:path';
import { distinct, groupBy } from '../../collections';
import type { Palette } from '../../diagnostics/palette';
import { HEADER } from '../../shipping/contents';
import { type Change, isDifference } from '../change';
import type { Detail } from './entry';
import { counted, number, printable, shortened, someOf, WIDTH, wrap } from './layout';

const NOTE = '      ';
const MOST_COMMITS = 2;

/** `3 ship, 1 depends, 4 do not ship` */
export function codeCounts(changes: readonly Change[]): string {
  const count = (verdict: Change['verdict'], one: string, many: string): string[] => {
    const { length } = changes.filter((change) => change.verdict === verdict);
    return length === 0 ? [] : [`${number(length)} ${length === 1 ? one : many}`];
  };
  return [
    count('ships', 'ships', 'ship'),
    count('depends', 'depends', 'depend'),
    count('not-shipped', 'does not ship', 'do not ship'),
  ]
    .flat()
    .join(', ');
}

export function rangeOf({ lines }: Change): string {
  const [first, last] = lines?.new ?? lines?.old ?? [];
  return first === undefined ? '' : `${first}${last === first ? '' : `-${last}`}${lines?.new ? '' : ' (old)'}`;
}

/** The installed files that hold a change, in short. Empty if none does. */
export function holdersOf({ outputs = [] }: Change): string {
  const names = outputs.map((path) => posix.basename(path));
  const others = names.filter((name) => !HEADER.test(name));
  const headers =
    others.length === names.length ? [] : others.length === 0 ? ['installed headers'] : ['an installed header'];
  return someOf([...distinct(others), ...headers], WIDTH - 6);
}

function titleOf(change: Change, detail: Detail): string {
  const { outputs = [] } = change;
  return outputs.length === 0 ? 'Not shipped' : `In ${detail === 'full' ? outputs.join(', ') : holdersOf(change)}`;
}

/** What ships comes first, and of that the libraries and programs. */
export function rankOf(change: Change): number {
  return !isDifference(change) ? 2 : Number(change.outputs?.some((path) => HEADER.test(path)));
}

/** The changes have one verdict and one reason. Only those of one file have their lines named. */
function entryOf(changes: readonly Change[], { bold, red, green, dim }: Palette, detail: Detail): string[] {
  const [first] = changes;
  const { verdict, reason, generated, lines, removed, added } = first;
  const fit = (text: string, lead: string): string[] =>
    wrap(detail === 'full' ? text : shortened(text, 2 * (WIDTH - 16)), lead, `${NOTE}  `);
  const functions = distinct(changes.flatMap((change) => change.functions ?? []));
  const names = distinct(changes.map(({ name = '' }) => name));
  const isOne = names.length === 1;
  const where =
    isOne && lines ? `${names[0]}:${someOf(changes.map(rangeOf).filter(Boolean), 24)}` : someOf(names, WIDTH - 16);
  const inside = isOne && functions.length > 0 ? ` in ${someOf(functions, detail === 'full' ? Infinity : 50)}` : '';
  const commits = distinct(
    changes.flatMap((change) => change.commits?.map(({ id, title }) => `${id.slice(0, 10)} ${title}`) ?? []),
  );
  const shown = detail === 'full' ? commits : commits.slice(0, detail === 'brief' ? 1 : MOST_COMMITS);
  const more = commits.length > shown.length ? ` and ${commits.length - shown.length} more` : '';
  const quoted = (mark: string, texts: readonly string[]): string[] =>
    detail === 'full' ? texts.map((text) => `${NOTE}${mark} ${printable(text)}`.trimEnd()) : [];
  return [
    ...fit(where + inside, verdict === 'not-shipped' ? '    ' : `    ${(verdict as string).padEnd(8)}`).map((line) =>
      verdict === 'ships' ? bold(line) : line,
    ),
    ...[generated === undefined ? [] : `by way of ${generated}`, reason ?? []]
      .flat()
      .flatMap((text) => fit(text, NOTE))
      .map(dim),
    ...shown.map((text, at) => {
      const rest = at === shown.length - 1 ? more : '';
      return dim(NOTE + shortened(printable(text), WIDTH - NOTE.length - rest.length) + rest);
    }),
    ...quoted('-', removed).map(red),
    ...quoted('+', added).map(green),
  ];
}

/** A summary has one entry for a file's like changes. */
export function codeEntries(changes: readonly Change[], colours: Palette, detail: Detail): string[][] {
  const groups = groupBy(
    changes.toSorted((a, b) => rankOf(a) - rankOf(b)),
    (change) => titleOf(change, detail),
  );
  return [...groups].flatMap(([title, members]) => {
    const alike = groupBy(members, (change) => {
      const { name, lines, verdict, reason, generated, commits } = change;
      const isOwn = isDifference(change) && (lines || generated || commits || reason === undefined);
      return detail === 'full'
        ? change
        : JSON.stringify([verdict, reason, isOwn && [name, !lines, detail === 'summary' && commits]]);
    });
    const entries = Array.from(alike.values(), (group) => entryOf(group, colours, detail));
    return [[...wrap(title, '  ', '     '), ...entries[0]], ...entries.slice(1)];
  });
}

export function unreadText(count: number): string {
  return `${counted(count, 'source')} ${count === 1 ? 'differs and was' : 'differ and were'} not read; --code shows which changes ship.`;
}
