// A report as one HTML file, which loads nothing from anywhere.

import { createHash } from 'node:crypto';
import { type Content, Html, html } from './html';
import { SCRIPT } from './script';
import { STYLE } from './style';

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly body: Content;
}

/** A label and its value. */
export type Fact = readonly [string, Content];

export interface Report {
  readonly title: string;
  /** What the report is about, such as the target and the options. */
  readonly facts?: readonly Fact[];
  /** Stands under those, whatever is searched for. */
  readonly lead?: Content;
  readonly sections: readonly Section[];
  /** The tags of items that a reader can filter by, each with its label. */
  readonly tags?: readonly (readonly [string, string])[];
  /** More CSS, in ASCII. It is not escaped, so it must hold nothing of a tree's. */
  readonly style?: string;
}

function choice(name: string, label: string, all: string, options: readonly (readonly [string, string])[]): Html {
  const listed = options.map(([value, text]) => html`<option value="${value}">${text}</option>`);
  return html`<select id="filter-${name}" aria-label="${label}"${options.length < 2 && html` hidden`}><option value="">${all}</option>${listed}</select>`;
}

/** Gives a byte string, in UTF-8. */
export function page({ title, facts = [], lead, sections, tags = [], style = '' }: Report): string {
  // Should some text ever get through as markup, the browser still runs and fetches nothing.
  const policy = `default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`;
  const about = facts.map(([label, value]) => html`<div><dt>${label}</dt> <dd><code>${value}</code></dd></div>`);
  const titles = sections.map(({ id, title: name }) => [id, name] as const);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${title}</title>
<style>${new Html(STYLE + style)}</style>
</head>
<body>
<header><h1>${title}</h1>${about.length > 0 && html`<dl>${about}</dl>`}${lead}
${sections.length > 1 && html`<nav aria-label="Sections">${titles.map(([id, name]) => html`<a href="#${id}">${name}</a>\n`)}</nav>`}
</header>
<div id="bar" role="search"${sections.length === 0 && html` hidden`}><div>
<input id="filter-q" type="search" aria-label="Search" placeholder="Search" autocapitalize="none" autocomplete="off" spellcheck="false">
<output id="found"></output>
<div>${choice('in', 'Section', 'All sections', titles)}${choice('is', 'Kind', 'All kinds', tags)}
<button id="unfold" type="button">Open all</button> <button id="fold" type="button">Close all</button></div>
</div></div>
<main>
<p id="nothing" hidden>Nothing matches. <button id="clear" type="button">Show everything</button></p>
${sections.map(({ id, title: name, body }) => html`<section id="${id}"><h2>${name}</h2>${body}</section>\n`)}
</main>
<footer class="dim">Keys: <kbd>/</kbd> searches, <kbd>j</kbd> and <kbd>k</kbd> move, <kbd>Enter</kbd> opens, <kbd>+</kbd> and <kbd>-</kbd> open and close all, <kbd>Esc</kbd> clears the search.</footer>
<script>${new Html(SCRIPT)}</script>
</body>
</html>
`.markup;
}
