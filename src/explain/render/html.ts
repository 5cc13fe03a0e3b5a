// A target as one page: its inheritance, its values piece by piece with their lines, and its features.

import { append, without } from '../../collections';
import { anchor, type Content, type Html, html } from '../../report/html';
import { type Fact, page, type Section } from '../../report/page';
import { badge, excerpt, fold, item, link, place, type Tone, unbroken } from '../../report/parts';
import { reachableFrom } from '../../types/rule';
import type { Background, Overview } from '../questions/overview';
import type {
  FeatureState,
  FeatureSummary,
  FinalValue,
  KeyValue,
  Location,
  Reason,
  SettingValue,
  TracedPart,
} from '../types';
import { rowsOf, withoutGlue } from './chain';
import { causeText, flipText } from './feature';
import { clipped, count, howGiven, lossText, onOff, reasonText, shown } from './reasons';

/** A list of files has a part for each, and those say little. */
const MOST_PARTS = 25;
const LONGEST_SUMMARY = 160;
const TONES: Readonly<Record<FeatureState, Tone>> = { on: 'good', off: 'bad', removed: 'plain', unknown: 'warn' };

const STYLE = `
.name { display: inline-block; min-width: 24ch; font-weight: 600 }
.value { display: inline-block; max-width: calc(100% - 28ch); vertical-align: text-top; line-height: 1.35 }
@media (max-width: 40rem) { .value { max-width: 100% } .name { min-width: 0 } }
.piece { background: var(--panel); border-radius: 3px; padding: 0 .25em }
.tree, .tree ul, .reasons { list-style: none; margin: 0; padding: 0 }
.tree ul, .reasons { margin-left: 1rem }
.tree ul > li { position: relative; padding-left: 1.1rem; border-left: 1px solid var(--dim) }
.tree ul > li:last-child { border-left-color: transparent }
.tree ul > li::before { content: ''; position: absolute; left: -1px; width: .9rem; height: .8em;
  border: solid var(--dim); border-width: 0 0 1px 1px }
.forest { columns: 20rem }
.forest > .item { break-inside: avoid; margin-bottom: .5rem }
.steps { list-style: none; margin: 0; padding-left: 1rem; color: var(--dim) }
`;

/** A name that is reached again is drawn without what hangs from it. */
function tree(root: string, label: (name: string) => Content, below: (name: string) => readonly string[]): Html {
  const drawn = new Set<string>();
  const draw = (name: string): Html => {
    const branches = below(name);
    const isRepeat = drawn.has(name) && branches.length > 0;
    drawn.add(name);
    const rest = isRepeat
      ? html` <span class="dim">as above</span>`
      : branches.length > 0 && html`<ul>${branches.map(draw)}</ul>`;
    return html`<li>${label(name)}${rest}</li>`;
  };
  return html`<ul class="tree">${draw(root)}</ul>`;
}

function reasons(all: readonly Reason[]): Content {
  const rows = all.map((reason) => {
    const at = 'place' in reason && reason.place && place(reason.place);
    return html`<li>because ${reasonText(reason)} ${at}${'because' in reason && reasons(reason.because)}</li>`;
  });
  return rows.length > 0 && html`<ul class="reasons">${rows}</ul>`;
}

function summaryOf(name: string, value: SettingValue | undefined): Html {
  return html`<code class="name">${name}</code> <code class="value">${unbroken(clipped(shown(value), LONGEST_SUMMARY))}</code>`;
}

const featureLink = (name: string): Html => link(anchor('feature', name), name);

class TargetPage {
  /** For each feature, those that need it directly. */
  private readonly dependents = new Map<string, string[]>();
  private readonly states: ReadonlyMap<string, FeatureState>;

  constructor(private readonly overview: Overview) {
    this.states = new Map(overview.features.map(({ feature, state }) => [feature, state]));
    for (const { feature, needs } of overview.features)
      for (const need of needs) append(this.dependents, need, feature);
  }

  sections(): Section[] {
    const { keys, variables, buildFile, features } = this.overview;
    const sections = [
      { id: 'inheritance', title: 'Inheritance', body: this.inheritance() },
      { id: 'keys', title: 'Keys of the tables', body: keys.map((key) => this.key(key)) },
      { id: 'variables', title: `Variables of the ${buildFile}`, body: variables.map((each) => this.variable(each)) },
      { id: 'graph', title: 'Feature graph', body: this.graph() },
      { id: 'features', title: 'Features', body: features.map((feature) => this.feature(feature)) },
    ];
    return sections.filter(({ body }) => body.length > 0);
  }

  private lines(at: Location | undefined): Content {
    return at && excerpt(this.overview.linesOf(at.file), at.line, 1);
  }

  private inheritance(): Html[] {
    const { target, tables, heirs } = this.overview;
    const byName = new Map([...tables, ...heirs].map((table) => [table.name, table]));
    const label = (name: string): Html => {
      const table = byName.get(name);
      return html`<code>${name}</code> ${table?.template && badge('template')} ${table && place(table.place)}`;
    };
    const children = (name: string): string[] =>
      heirs.filter(({ parents }) => parents.includes(name)).map((heir) => heir.name);
    const parents = item(tree(target, label, (name) => byName.get(name)?.parents ?? []));
    return heirs.length === 0
      ? [parents]
      : [parents, fold(`Inherited by ${count(heirs.length, 'table')}`, item(tree(target, label, children)))];
  }

  private key({ key, value, pieces }: KeyValue): Html {
    const kept = pieces.map((piece) =>
      item(
        html`<code class="piece">${shown(piece.text)}</code> ${howGiven(piece)} ${place(piece.place)}${reasons(piece.because ?? [])}${this.lines(piece.place)}`,
      ),
    );
    const lost = (this.overview.dropped.get(key) ?? []).map((piece) =>
      item(
        html`<del><code>${shown(piece.text)}</code></del> ${badge('dropped', 'warn')} ${lossText(piece)} ${place(piece.place)}`,
      ),
    );
    return fold(summaryOf(key, value), [kept, lost], { id: anchor('key', key) });
  }

  private variable({ name, value, parts: all }: FinalValue): Html {
    const parts = withoutGlue(all);
    const more = parts.length - MOST_PARTS;
    const rest =
      more > 0 &&
      html`<p class="dim">${count(more, 'more piece')}; <code>unigen explain ${this.overview.target} ${name} --verbose</code> lists them.</p>`;
    const body =
      parts.length === 0
        ? html`<p class="dim">It is empty.</p>`
        : [parts.slice(0, MOST_PARTS).map((part) => this.part(part)), rest];
    return fold(summaryOf(name, value), body, { id: anchor('variable', name) });
  }

  private part({ text, chain }: TracedPart): Html {
    const [source, ...steps] = rowsOf(chain);
    const why = source && reasons([...(source.link.piece?.because ?? []), ...source.link.because]);
    const rows = steps.map((step) => {
      const { kind, name } = step.link;
      const said = kind === 'variable' ? link(anchor('variable', name), step.text) : step.text;
      return html`<li>${said} ${step.place && place(step.place)}</li>`;
    });
    const head = html`<code class="piece">${clipped(text.trim(), 2 * LONGEST_SUMMARY)}</code> ${source?.text} ${source?.place && place(source.place)}`;
    return item([head, why, this.lines(source?.place), rows.length > 0 && html`<ol class="steps">${rows}</ol>`]);
  }

  /** A tree for each feature that needs no other, with those that go off with it. */
  private graph(): Html[] {
    const { states, dependents } = this;
    const below = (name: string): string[] => dependents.get(name) ?? [];
    const label = (name: string): Html => {
      const state = states.get(name);
      return state ? html`${featureLink(name)} ${badge(state, TONES[state])}` : html`${name}`;
    };
    const hasNeeds = new Set([...dependents.values()].flat());
    const roots = [...dependents.keys()].filter((name) => !hasNeeds.has(name));
    // Features that need one another have no root of their own.
    for (const name of dependents.keys()) if (!reachableFrom(roots, below).has(name)) roots.push(name);
    if (roots.length === 0) return [];
    const trees = roots.sort().map((root) => item(tree(root, label, below)));
    return [
      html`<p class="dim">Turning a feature off also turns off those that are drawn under it.</p><div class="forest">${trees}</div>`,
    ];
  }

  private feature(summary: FeatureSummary): Html {
    const { feature, state, reason, flip } = summary;
    const head = html`<code class="name">${feature}</code> ${badge(state, TONES[state])} <span class="dim">${causeText(summary)}</span>`;
    const turn = flip
      ? html`<p>To turn it ${onOff(state === 'off')}: <code>${flipText(flip)}</code></p>`
      : html`<p class="dim">No option is known to turn it ${onOff(state === 'off')}.</p>`;
    const why = state !== 'removed' && [
      reason.place && place(reason.place),
      this.lines(reason.place),
      reasons(reason.because),
    ];
    return fold(head, [why, turn, this.cascade(summary)], { id: anchor('feature', feature), tags: [state] });
  }

  /** What is off was seen to go off. What is on is only known by the rules that name the two features outright. */
  private cascade({ feature, state, needs }: FeatureSummary): Content {
    const row = (lead: string, names: readonly string[]): Content =>
      names.length > 0 &&
      html`<p>${lead} ${names.map((name, at) => [at > 0 && ', ', this.states.has(name) ? featureLink(name) : name])}</p>`;
    const reached = without([...reachableFrom([feature], (name) => this.dependents.get(name) ?? [])], [feature]);
    const followers = reached.filter((name) => this.states.get(name) === 'on').sort();
    const more = html`<p class="dim">Other rules may turn off more. <code>--feature ${feature}</code> tries the option.</p>`;
    return [
      row('It needs', needs),
      state === 'on' && followers.length > 0 && [row('These would go off with it:', followers), more],
      state === 'off' && row('These are off because of it:', this.overview.offBecauseOf(feature)),
    ];
  }
}

export function factsOf({ version, target, args }: Background): Fact[] {
  const facts: Fact[] = [
    ['Version', version],
    ['Target', target],
    ['Options', args.map((word) => (/\s/.test(word) ? `'${word}'` : word)).join(' ') || '(none)'],
  ];
  return facts.filter(([, value]) => value !== undefined);
}

/** Gives a byte string. */
export function overviewPage(overview: Overview): string {
  const states = new Set<string>(overview.features.map(({ state }) => state));
  return page({
    title: `How ${overview.target} is configured`,
    facts: factsOf(overview),
    sections: new TargetPage(overview).sections(),
    tags: ['on', 'off'].flatMap((state) => (states.has(state) ? [[state, `Features that are ${state}`] as const] : [])),
    style: STYLE,
  });
}
