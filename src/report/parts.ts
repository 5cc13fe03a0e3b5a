// The parts that pages are put together from. browser/ gives them their behaviour.

import { type Content, type Html, html } from './html';

export type Tone = 'plain' | 'good' | 'bad' | 'warn';

export interface ItemOptions {
  /** Gives the item an address. */
  readonly id?: string;
  /** For the page's filter. They count for the items inside it too. */
  readonly tags?: readonly string[];
  readonly open?: boolean;
}

function attributes({ id, tags = [], open }: ItemOptions): Content {
  return [
    id !== undefined && html` id="${id}"`,
    tags.length > 0 && html` data-tags="${tags.join(' ')}"`,
    open && html` open`,
  ];
}

/** Something that a search keeps or hides as a whole. Items may nest. */
export function item(content: Content, options: Omit<ItemOptions, 'open'> = {}): Html {
  return html`<div class="item"${attributes(options)}>${content}</div>`;
}

/** An item that shows only its summary until it is opened. */
export function fold(summary: Content, body: Content, options: ItemOptions = {}): Html {
  return html`<details class="item"${attributes(options)}><summary>${summary}</summary><div class="body">${body}</div></details>`;
}

export function badge(text: Content, tone: Tone = 'plain'): Html {
  return html`<span class="badge ${tone}">${text}</span>`;
}

/** A browser would break a line after a flag's dash. */
export function unbroken(text: string): Content {
  return text.split(/(\S*-\S+)/).map((piece, at) => (at % 2 ? html`<span class="word">${piece}</span>` : piece));
}

export function link(id: string, text: Content): Html {
  return html`<a href="#${id}">${text}</a>`;
}

export function place({ file, line }: { readonly file: string; readonly line?: number }): Html {
  return html`<span class="place">${file}${line !== undefined && `:${line}`}</span>`;
}

/** Plain lines, which can be copied, and which a search narrows. Nothing if there is none. */
export function list(caption: Content, lines: readonly string[], tone: Tone = 'plain'): Content {
  // A browser drops the first line end in a `pre`.
  return (
    lines.length > 0 &&
    html`<div class="block"><div class="caption ${tone}">${caption} </div><pre class="list ${tone}">\n${lines.join('\n')}</pre></div>`
  );
}

/**
 * Each line starts with a sign, as in a unified diff: `-`, `+`, `>` for a cited line, or a space for context, which
 * a search passes over. `first` has the number of the first line on each side that is numbered.
 */
export function codeLines(lines: readonly string[], first: { readonly old?: number; readonly new?: number }): Html {
  const numbers = [
    first.old !== undefined && html` data-old="${first.old}"`,
    first.new !== undefined && html` data-new="${first.new}"`,
  ];
  const text = lines
    .join('\n')
    .replace(/\r$/gm, '')
    .replace(/[\r\f]/g, ' ');
  return html`<div class="block"><pre class="code"${numbers}>${text}</pre></div>`;
}

/** Splitting a file at its line ends gives an empty piece after the last. */
export const withoutEnd = (lines: readonly string[]): readonly string[] =>
  lines.at(-1) === '' ? lines.slice(0, -1) : lines;

/** Line `line` of a file's `lines`, with `context` lines on each side. Nothing if the file lacks it. */
export function excerpt(lines: readonly string[], line: number, context: number = 2): Content {
  const first = Math.max(1, line - context);
  const rows = withoutEnd(lines)
    .slice(first - 1, line + context)
    .map((text, at) => (first + at === line ? '>' : ' ') + text);
  return line < first + rows.length && codeLines(rows, { new: first });
}
