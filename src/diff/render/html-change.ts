// One change on a page.

import { cached, groupBy } from '../../collections';
import { anchor, type Content, html, uniqueIds } from '../../report/html';
import { badge, codeLines, excerpt, fold, item, link, list, place, unbroken } from '../../report/parts';
import type { SourceLines } from '../blame/excerpts';
import type { Change, Origin } from '../change';
import { traitsOf } from '../subjects/index';
import { labelOf, nounOf, tagsOf } from './labels';
import { counted, shortened, someOf } from './layout';
import { definitionCounts, lostAndNew, versionsText } from './summary';

const MOST_EXCERPTS = 4;
const LONGEST_GIST = 110;

/** `old -> new`, for a value that takes the place of another. */
function swapOf({ subject, kind, removed, added, values }: Change): string | undefined {
  if (values) return `${values.old} -> ${values.new}`;
  const isSwap = traitsOf(subject).hasValues && kind === 'changed' && removed.length + added.length === 2;
  return isSwap ? `${removed[0]} -> ${added[0]}` : undefined;
}

function wordsInShort(change: Change): string {
  const { subject, kind, removed, added, recipe } = change;
  const count = removed.length + added.length;
  if (recipe) return 'recipe';
  if (subject === 'feature') return removed.length === 0 ? added[0] : `was ${removed[0]}`;
  if (kind === 'renamed') return subject === 'symbol' ? versionsText(change) : counted(added.length, 'file');
  if (count > 2 && subject === 'file') return definitionCounts(change);
  if (count > 2 && (subject === 'symbol' || subject === 'installed')) return lostAndNew([change]);
  if (kind === 'added' || kind === 'removed') return someOf([...removed, ...added], 70, ' ');
  const [was, is] = [removed, added].map((words) => someOf(words, 45, ' '));
  // One name that goes and one that comes need have nothing to do with each other.
  const areNames = subject === 'symbol' || traitsOf(subject).wordsArePaths;
  return swapOf(change) ?? (areNames && kind === 'changed' ? `loses ${was}; gains ${is}` : `${was} -> ${is}`);
}

/** One line that tells a change from its neighbours. */
export function gist(change: Change): string {
  const { name, outputs = [], products = [], cascade, added } = change;
  if (cascade) return `${name}: ${added[0]}, and with it ${someOf(cascade, 60)}`;
  const scope =
    name === undefined && outputs.length > 0 ? `  in ${someOf(products.length > 0 ? products : outputs, 40)}` : '';
  return `${name === undefined ? '' : `${name}: `}${shortened(wordsInShort(change), LONGEST_GIST)}${scope}`;
}

function listsOf(change: Change): Content {
  const { subject, kind, removed, added, recipe } = change;
  const some = (words: readonly string[]): string => counted(words.length, nounOf(change));
  if (recipe) return [list('Old recipe', recipe.old, 'bad'), list('New recipe', recipe.new, 'good')];
  if (subject === 'feature' || (swapOf(change)?.length ?? Infinity) <= LONGEST_GIST) return false;
  if (kind === 'reordered') return [list('Old order', removed), list('New order', added)];
  if (kind !== 'renamed')
    return [list(`${some(removed)} lost`, removed, 'bad'), list(`${some(added)} gained`, added, 'good')];
  if (subject !== 'symbol') return [list('Old names', removed), list('New names', added)];
  return Array.from(
    groupBy(added.keys(), (at) => removed[at].split('@@')[1]),
    ([version, members]) => {
      const symbols = members.map((at) => added[at]);
      return list(`${some(symbols)} that had ${version ?? 'no version'}`, symbols);
    },
  );
}

/** Its line is shown among `lines`, if those are given. */
export function originOf(origin: Origin, lines: readonly string[] = []): Content {
  const { side, file, line, text, edited, certain } = origin;
  const marks = html`${badge(`${side} side`)} ${edited && badge('edited')} ${!certain && badge('a guess', 'warn')}`;
  if (file === undefined || line === undefined) return html`<code>${text}</code> ${marks}`;
  const cited = text.split('\n').map((part) => `>${part}`);
  return html`${place({ file, line })} ${marks} ${excerpt(lines, line) || codeLines(cited, { new: line })}`;
}

export class ChangeWriter {
  private readonly ids = new Map<Change, string>();
  private readonly unique = uniqueIds();
  private readonly features: readonly Change[];

  /** `changes` are all that the page shows. */
  constructor(
    changes: readonly Change[],
    private readonly linesOf: SourceLines,
  ) {
    this.features = changes.filter(({ subject }) => subject === 'feature');
  }

  idOf(change: Change): string {
    const { subject, name, removed, added } = change;
    return cached(this.ids, change, () =>
      this.unique(anchor(subject, name ?? (added[0] ?? removed[0] ?? '').slice(0, 40))),
    );
  }

  /** `label` stands before the summary. */
  entry(change: Change, open: boolean, label: Content = ''): Content {
    const { outputs = [], origins = [] } = change;
    const lines = origins.map((origin, at) => item(originOf(origin, at < MOST_EXCERPTS ? this.linesOf(origin) : [])));
    const rest = lines.splice(MOST_EXCERPTS);
    const files = list(`In ${counted(outputs.length, 'file')}`, outputs);
    const body = [
      this.cascade(change),
      listsOf(change),
      lines,
      rest.length > 0 && fold(`${counted(rest.length, 'more line')} behind this change`, rest),
      files,
    ];
    const summary = html`${label}${badge(...labelOf(change))} <code>${unbroken(gist(change))}</code>`;
    return fold(summary, body, { id: this.idOf(change), tags: tagsOf(change), open });
  }

  private cascade({ subject, name = '', added, cascade = [] }: Change): Content {
    if (subject !== 'feature') return false;
    const alike = this.features.filter((other) => other.added[0] === added[0]);
    const row = (lead: string, members: readonly Change[]): Content =>
      members.length > 0 &&
      html`<p>${lead} ${members.map((other, at) => [at > 0 && ', ', link(this.idOf(other), other.name)])}</p>`;
    const verb = added[0] === 'off' ? 'go off' : 'come on';
    return [
      row(
        `These ${verb} with it:`,
        alike.filter((other) => cascade.includes(other.name ?? '')),
      ),
      row(
        `It is turned ${added[0]} with`,
        alike.filter((other) => other.cascade?.includes(name)),
      ),
    ];
  }
}
