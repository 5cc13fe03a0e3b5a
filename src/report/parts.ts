// The parts that pages are put together from.

import { type Content, type Html, html } from './html';

export type Tone = 'plain' | 'good' | 'bad' | 'warn';

/** Something that a search keeps or hides as a whole. Items may nest. */
export function item(content: Content): Html {
  return html`<div class="item">${content}</div>`;
}

/** An item that shows only its summary until it is opened. */
export function fold(summary: Content, body: Content, { id, open }: { id?: string; open?: boolean } = {}): Html {
  const attributes = [id !== undefined && html` id="${id}"`, open === true && html` open`];
  return html`<details class="item"${attributes}><summary>${summary}</summary><div class="body">${body}</div></details>`;
}

export function badge(text: Content, tone: Tone = 'plain'): Html {
  return html`<span class="badge ${tone}">${text}</span>`;
}

export function place({ file, line }: { readonly file: string; readonly line?: number }): Html {
  return html`<span class="place">${file}${line !== undefined && `:${line}`}</span>`;
}

/** Line `line` of a file's `lines`, marked, with `context` lines on each side. A search does not look into it. */
export function excerpt(lines: readonly string[], line: number, context: number = 2): Html {
  const first = Math.max(1, line - context);
  const rows = lines.slice(first - 1, line + context).map((text, at) => {
    const cited = first + at === line && html` class="cited"`;
    return html`<span data-line="${first + at}"${cited}>${text.replace(/\r$/, '')}\n</span>`;
  });
  return html`<pre class="excerpt">${rows}</pre>`;
}
