// A comparison as one page.

import { type Content, html } from '../../report/html';
import { type Section as PageSection, page, type Report } from '../../report/page';
import { fold, item, link, list } from '../../report/parts';
import type { SourceLines } from '../blame/excerpts';
import { type Change, type Comparison, effectOf, type Gap, type Sides } from '../change';
import type { TargetsComparison } from '../targets/index';
import { ChangeWriter, gist } from './html-change';
import { codeSection } from './html-code';
import { TAGS, tagsOf } from './labels';
import { counted, someOf } from './layout';
import { factsOf, titleOf } from './sides';
import { countsOf, gapText, headline, type Section, sectionsOf, totalOf } from './summary';
import { partsOfTargets, targetsTotal } from './targets';

const MOST_COLUMNS = 40;
/** So few entries are shown open. */
const FEW = 6;
const STYLE = `
.headline { margin-top: .5rem } .headline th { font-weight: 600 }
.grid { overflow-x: auto } .grid td, .grid th { padding: 0 .45rem; white-space: nowrap; border: 1px solid var(--line) }
.grid td { text-align: center } .grid tbody th { font: 13px/1.6 var(--mono) } .grid .has { background: var(--cited) }
.grid a { display: block; min-width: 1.5rem; text-align: center }
`;

function gapSection(gaps: readonly (Gap & { targets?: readonly string[] })[] = []): PageSection[] {
  const body = gaps.map((gap) =>
    item([gapText(gap), gap.targets && html`<div class="dim">${gap.targets.join(', ')}</div>`]),
  );
  return gaps.length === 0 ? [] : [{ id: 'gaps', title: 'Not compared', body }];
}

function report(sides: Sides, changes: readonly Change[], rest: Pick<Report, 'lead' | 'sections'>): string {
  const present = new Set(changes.flatMap(tagsOf));
  return page({
    title: titleOf(sides),
    facts: factsOf(sides).map(([label, values]) => [label, values.join(' -> ')]),
    tags: TAGS.filter(([tag]) => present.has(tag)),
    style: STYLE,
    ...rest,
  });
}

const idOf = ({ subject, title }: Section): string => subject ?? title.toLowerCase();

export function comparisonPage(comparison: Comparison, linesOf: SourceLines): string {
  const { changes, gaps } = comparison;
  const writer = new ChangeWriter(changes, linesOf);
  const sections = sectionsOf(changes, true);
  const isFew = changes.length <= FEW;
  const bodyOf = (section: Section): Content => {
    if (section.subject === 'code') return codeSection(section.changes, linesOf);
    const all = section.changes.map((change) => writer.entry(change, isFew));
    return section.subject || isFew ? all : fold(countsOf(section), all, { id: `${idOf(section)}-all` });
  };
  const written = sections.map((section) => ({ id: idOf(section), title: section.title, body: bodyOf(section) }));

  // A row leads to its first change if all are about one thing, and otherwise to their section.
  const rows = headline(changes).map(([label, text, about = []]) => {
    const isOne = about.every(({ name, verdict }) => !verdict && name === about[0].name);
    const own = new Set(about);
    const section = sections.find((each) => each.changes.some((change) => own.has(change))) as Section;
    const id = isOne ? writer.idOf(about[0]) : idOf(section);
    return html`<tr><th scope="row">${label}</th><td>${link(id, html`<code>${text}</code>`)}</td></tr>`;
  });
  return report(comparison, changes, {
    lead: html`${rows.length > 0 && html`<table class="headline">${rows}</table>`}<p class="dim">${totalOf(comparison)}</p>`,
    sections: [...gapSection(gaps), ...written],
  });
}

export function targetsPage(comparison: TargetsComparison, linesOf: SourceLines): string {
  const { groups } = comparison;
  const effects = groups.map(({ changes }) => new Set(changes.map(effectOf)));
  const distinctChanges = new Map(
    groups.flatMap(({ changes }) => changes.map((change) => [effectOf(change), change] as const)).reverse(),
  );
  const changes = sectionsOf([...distinctChanges.values()].reverse(), false).flatMap((section) => section.changes);
  const writer = new ChangeWriter(changes, linesOf);
  const columns = changes.slice(0, MOST_COLUMNS);

  const heads = columns.map(
    (change, at) =>
      html`<th scope="col"><a href="#${writer.idOf(change)}" title="${change.subject} ${gist(change)}">${at + 1}</a></th>`,
  );
  const rows = groups.flatMap(({ targets }, group) => {
    const cells = columns.map((change) =>
      effects[group].has(effectOf(change)) ? html`<td class="has">&#9679;</td>` : html`<td></td>`,
    );
    return targets.map((target) => html`<tr class="item"><th scope="row">${target}</th>${cells}</tr>\n`);
  });
  const cut =
    columns.length < changes.length &&
    html`<p class="dim">The first ${columns.length} of ${counted(changes.length, 'change')}.</p>`;
  const grid = html`${cut}<div class="grid" tabindex="0" role="group" aria-label="Grid"><table><thead><tr><th scope="col">target</th>${heads}</tr></thead><tbody>${rows}</tbody></table></div>`;
  const listed = changes.map((change, at) => {
    const effect = effectOf(change);
    const count = groups.reduce(
      (sum, { targets }, group) => sum + (effects[group].has(effect) ? targets.length : 0),
      0,
    );
    const label = html`<b>${at + 1}</b> <span class="dim">${change.subject}, ${counted(count, 'target')}</span> `;
    return writer.entry(change, false, label);
  });

  const links = new Map(
    changes.map((change, at) => [
      effectOf(change),
      html`<li value="${at + 1}">${link(writer.idOf(change), html`<code>${gist(change)}</code>`)}</li>`,
    ]),
  );
  const parts = partsOfTargets(comparison).map((part, at) =>
    fold(
      html`${part.title} <code class="dim">${someOf(part.targets, 70)}</code>`,
      [
        list(counted(part.targets.length, 'target'), part.targets),
        part.changes.length > 0 && html`<ol>${part.changes.map((change) => links.get(effectOf(change)))}</ol>`,
        part.notes.map((note) => html`<p class="dim">${note}</p>`),
      ],
      { id: `targets-${at + 1}` },
    ),
  );
  return report(comparison, changes, {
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
  });
}
