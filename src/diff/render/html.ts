// A comparison as one page.

import { type Content, html } from '../../report/html';
import { type Section as PageSection, page } from '../../report/page';
import { badge, excerpt, fold, item, place, type Tone } from '../../report/parts';
import type { SourceLines } from '../blame/excerpts';
import { type Change, type Comparison, effectOf, type Gap, type Origin } from '../change';
import type { TargetsComparison } from '../targets/index';
import { placeOfCode } from './code';
import { counted, shortened, someOf } from './layout';
import {
  countsOf,
  definitionCounts,
  gapText,
  headline,
  lostAndNew,
  sectionsOf,
  totalOf,
  versionsText,
} from './summary';
import { partsOfTargets, targetsTotal } from './targets';

const TONES: Readonly<Record<NonNullable<Change['kind' | 'verdict']>, Tone>> = {
  ships: 'bad',
  depends: 'warn',
  'not-shipped': 'plain',
  added: 'good',
  removed: 'bad',
  changed: 'warn',
  reordered: 'plain',
  renamed: 'plain',
};
const MOST_EXCERPTS = 4;
const MOST_COLUMNS = 40;
/** So few entries are shown open. */
const FEW = 6;
const STYLE = `
.words { white-space: pre-wrap; max-height: 24rem; overflow-y: auto }
.headline th { font-weight: 600 }
.grid { overflow-x: auto } .grid td, .grid th { padding: 0 .45rem; white-space: nowrap; border: 1px solid var(--line) }
.grid td { text-align: center } .grid tbody th { font: 13px/1.6 var(--mono) } .grid .has { background: var(--mark) }
`;

function words(mark: string, tone: Tone, list: readonly string[]): Content {
  return list.length > 0 && html`<pre class="words ${tone}">${list.map((word) => `${mark} ${word}\n`).join('')}</pre>`;
}

function wordsInShort(change: Change): string {
  const { subject, kind, removed, added, recipe } = change;
  const signed = [...removed.map((word) => `- ${word}`), ...added.map((word) => `+ ${word}`)];
  if (recipe) return 'recipe';
  if (removed.length === 1 && added.length === 1) return `${removed[0]} -> ${added[0]}`;
  if (kind === 'renamed') return subject === 'symbol' ? versionsText(change) : counted(added.length, 'file');
  if (signed.length > 2 && subject === 'file') return definitionCounts(change);
  if (signed.length > 2 && (subject === 'symbol' || subject === 'installed')) return lostAndNew([change]);
  return someOf(signed.length > 0 ? signed : [''], 70, '  ');
}

/** One line that tells a change from its neighbours. */
function gist(change: Change): string {
  const { name, outputs = [], products = [] } = change;
  if (change.verdict) return placeOfCode(change);
  const scope =
    name === undefined && outputs.length > 0 ? `  in ${someOf(products.length > 0 ? products : outputs, 40)}` : '';
  return `${name === undefined ? '' : `${name}: `}${shortened(wordsInShort(change), 110)}${scope}`;
}

class Entries {
  constructor(private readonly linesOf: SourceLines) {}

  entry(change: Change, options: { open?: boolean; id?: string }, label: Content = ''): Content {
    const { kind, outputs = [], origins = [], recipe, verdict, reason, commits = [] } = change;
    const [removed, added] = recipe ? [recipe.old, recipe.new] : [change.removed, change.added];
    const lists =
      kind === 'renamed'
        ? words(
            '~',
            'plain',
            removed.map((was, at) => `${was} -> ${added[at]}`),
          )
        : [words('-', 'bad', removed), words('+', 'good', added)];
    const scope =
      outputs.length > 0 &&
      fold(`in ${counted(outputs.length, 'file')}`, html`<pre class="words">${outputs.join('\n')}</pre>`);
    const lines = origins.map((origin, at) => this.origin(origin, at < MOST_EXCERPTS));
    const rest = lines.splice(MOST_EXCERPTS).map((line) => item(line));
    const notes = [reason ?? [], ...commits.map(({ id, title }) => `${id.slice(0, 10)} ${title}`)].flat();
    const body = [
      notes.map((note) => html`<p class="dim">${note}</p>`),
      lists,
      scope,
      lines,
      rest.length > 0 && fold(counted(rest.length, 'more line'), rest),
    ];
    return fold(
      html`${label}${badge(verdict ?? kind, TONES[verdict ?? kind])} <code>${gist(change)}</code>`,
      body,
      options,
    );
  }

  private origin(origin: Origin, hasExcerpt: boolean): Content {
    const { side, file, line, text, edited, certain } = origin;
    const marks = html`${badge(side)} ${edited && badge('edited')} ${!certain && badge('a guess', 'warn')}`;
    if (file === undefined || line === undefined) return html`<div><code>${text}</code> ${marks}</div>`;
    const lines = hasExcerpt ? this.linesOf(origin) : [];
    return html`<div>${place({ file, line })} ${marks} ${lines.length < line ? html`<code>${text}</code>` : excerpt(lines, line)}</div>`;
  }
}

function gapSection(gaps: readonly (Gap & { targets?: readonly string[] })[] = []): PageSection[] {
  const body = gaps.map((gap) =>
    item([gapText(gap), gap.targets && html`<div class="dim">${gap.targets.join(', ')}</div>`]),
  );
  return gaps.length === 0 ? [] : [{ id: 'gaps', title: 'Not compared', body }];
}

function titleOf(sides: Pick<Comparison, 'old' | 'new'>): string {
  return `Build changes from ${sides.old} to ${sides.new}`;
}

export function comparisonPage(comparison: Comparison, linesOf: SourceLines): string {
  const { changes, gaps } = comparison;
  const entries = new Entries(linesOf);
  const rows = headline(changes).map(
    ([label, text]) => html`<tr><th scope="row">${label}</th><td><code>${text}</code></td></tr>`,
  );
  const total = totalOf(comparison);
  const sections = sectionsOf(changes, true).map((section) => {
    const all = section.changes.map((change) => entries.entry(change, { open: changes.length <= FEW }));
    const body = section.subject || changes.length <= FEW ? all : fold(countsOf(section), all);
    return { id: section.subject ?? section.title.toLowerCase(), title: section.title, body };
  });
  return page({
    title: titleOf(comparison),
    lead: html`<p class="dim">${total}</p>${rows.length > 0 && html`<table class="headline">${rows}</table>`}`,
    sections: [...gapSection(gaps), ...sections],
    style: STYLE,
  });
}

export function targetsPage(comparison: TargetsComparison, linesOf: SourceLines): string {
  const { groups } = comparison;
  const entries = new Entries(linesOf);
  const effects = groups.map(({ changes }) => new Set(changes.map(effectOf)));
  const distinctChanges = new Map(
    groups.flatMap(({ changes }) => changes.map((change) => [effectOf(change), change] as const)).reverse(),
  );
  const changes = sectionsOf([...distinctChanges.values()].reverse(), false).flatMap((section) => section.changes);
  const columns = changes.slice(0, MOST_COLUMNS);

  const heads = columns.map(
    (change, at) =>
      html`<th scope="col"><a href="#change-${at + 1}" title="${change.subject} ${gist(change)}">${at + 1}</a></th>`,
  );
  const rows = groups.flatMap(({ targets }, group) => {
    const cells = columns.map((change) =>
      effects[group].has(effectOf(change)) ? html`<td class="has">●</td>` : html`<td></td>`,
    );
    return targets.map((target) => html`<tr class="item"><th scope="row">${target}</th>${cells}</tr>\n`);
  });
  const cut =
    columns.length < changes.length &&
    html`<p class="dim">The first ${columns.length} of ${counted(changes.length, 'change')}.</p>`;
  const grid = html`${cut}<div class="grid"><table><thead><tr><th scope="col">target</th>${heads}</tr></thead><tbody>${rows}</tbody></table></div>`;
  const listed = changes.map((change, at) => {
    const effect = effectOf(change);
    const count = groups.reduce(
      (sum, { targets }, group) => sum + (effects[group].has(effect) ? targets.length : 0),
      0,
    );
    const label = html`<b>${at + 1}</b> <span class="dim">${change.subject}, ${counted(count, 'target')}</span> `;
    return entries.entry(change, { id: `change-${at + 1}` }, label);
  });

  const numbers = new Map(changes.map((change, at) => [effectOf(change), at + 1]));
  const parts = partsOfTargets(comparison).map((part) => {
    const links = part.changes
      .map((change) => numbers.get(effectOf(change)))
      .map((at) => html` <a href="#change-${at}">${at}</a>`);
    return fold(html`${part.title} <code class="dim">${someOf(part.targets, 70)}</code>`, [
      html`<p><code>${part.targets.join(', ')}</code></p>`,
      links.length > 0 && html`<p>Changes:${links}</p>`,
      part.notes.map((note) => html`<p class="dim">${note}</p>`),
    ]);
  });
  return page({
    title: titleOf(comparison),
    lead: html`<p class="dim">${targetsTotal(comparison)}</p>`,
    sections: [
      { id: 'targets', title: 'Targets', body: parts },
      ...(changes.length === 0
        ? []
        : [
            { id: 'changes', title: 'Changes', body: listed },
            { id: 'grid', title: 'Targets against changes', body: grid },
          ]),
      ...gapSection(comparison.gaps),
    ],
    style: STYLE,
  });
}
