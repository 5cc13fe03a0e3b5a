// The answer to one question as a page: the rows of its text, uncut, each with the source line that it names.

import { palette } from '../../diagnostics/palette';
import { anchor, type Content, html, uniqueIds } from '../../report/html';
import { page, type Section } from '../../report/page';
import { excerpt, item, list, place } from '../../report/parts';
import type { Background } from '../questions/overview';
import type { Explanation, LineExplanation } from '../types';
import { factsOf } from './html';
import { Page, type RowOptions } from './page';
import { count } from './reasons';
import { writeExplanation } from './text';

/** A question about a folder names thousands of lines. */
const MOST_EXCERPTS = 200;
const STYLE = '.item .item { margin-left: .15rem; padding-left: .5rem; border-left: 2px solid var(--line) }';

interface Row {
  readonly depth: number;
  readonly content: Content[];
  readonly id?: string;
  /** It has the excerpt of a line, so a quotation of that line would repeat it. */
  readonly isQuoted?: boolean;
}

/** Each row holds the deeper ones that follow it. */
function nested(rows: readonly Row[]): Content {
  let at = 0;
  const below = (depth: number): Content[] => {
    const items: Content[] = [];
    while (at < rows.length && rows[at].depth > depth) {
      const { content, id, depth: own } = rows[at++];
      items.push(item([content, below(own)], { id }));
    }
    return items;
  };
  return below(-1);
}

/** Takes what the writers of text give it, and keeps that as rows under headings. */
class Outline extends Page {
  readonly parts: { readonly title: string; readonly rows: Row[] }[] = [];
  private readonly quoted = new Set<string>();
  private readonly unique = uniqueIds();
  /** Long lists of names, which go under the next row. */
  private lists: Content[] = [];

  constructor(
    private readonly linesOf: Background['linesOf'],
    verbose: boolean,
  ) {
    super(palette(false), verbose);
  }

  override heading(title: string): this {
    this.parts.push({ title, rows: [] });
    return this;
  }

  override row(depth: number, text: string, { place: at, label = '' }: RowOptions = {}): this {
    const isSource = label === '| ';
    if (isSource && !at && this.rows().at(-1)?.isQuoted) return this;
    const key = at && `${at.file}:${at.line}`;
    const isNew = key !== undefined && this.quoted.size < MOST_EXCERPTS && !this.quoted.has(key);
    const lines = at && isNew && excerpt(this.linesOf(at.file), at.line);
    if (isNew) this.quoted.add(key);
    const said = isSource
      ? !lines && html`<code>${text}</code>`
      : [label.trim() && html`<b>${label.trim()}</b> `, text];
    const content = [html`<div>${said} ${at && place(at)}</div>`, lines, this.lists.splice(0)];
    this.rows().push({
      depth,
      content,
      id: lines ? this.unique(anchor('line', key as string)) : undefined,
      isQuoted: !!lines,
    });
    return this;
  }

  /** Shows the line that the question is about. */
  quote(at: LineExplanation): void {
    const all = this.linesOf(at.file);
    // A generated file is judged as it would be made, and a copy in the tree may be an old one.
    const lines = all[at.line - 1]?.trim() === at.text?.trim() && excerpt(all, at.line, 5);
    const [{ rows }] = this.parts;
    if (lines) rows.splice(0, rows[0]?.depth === 2 ? 1 : 0, { depth: 0, content: [place(at), lines] });
  }

  override some<T>(_depth: number, items: readonly T[], write: (item: T) => void): void {
    for (const each of items) write(each);
  }

  override names(names: readonly string[]): string {
    const text = new Page(this.colours, false).names(names);
    if (text === names.join(', ')) return text;
    this.lists.push(list(count(names.length, 'name'), names));
    return '(listed below)';
  }

  override command(depth: number, command: string): void {
    this.rows().push({ depth, content: [list('For a shell', [command])] });
  }

  private rows(): Row[] {
    if (this.parts.length === 0) this.heading('Answer');
    return this.parts[this.parts.length - 1].rows;
  }
}

/** Gives a byte string. */
export function answerPage(explanation: Explanation, background: Background, verbose: boolean): string {
  const outline = new Outline(background.linesOf, verbose);
  // The first heading is the page's title, and one program's verdict must not stand for all.
  if (explanation.kind === 'needs' && explanation.programs.length > 1)
    outline.heading(`Whether ${explanation.programs.length} files would load with ${explanation.target}`);
  writeExplanation(outline, explanation);
  if (explanation.kind === 'line') outline.quote(explanation);
  const unique = uniqueIds();
  const sections = outline.parts.map(({ title, rows }, at): Section => {
    const name = at === 0 ? 'Answer' : title;
    return {
      id: unique(anchor('part', name.toLowerCase().replace(/\W+/g, '-').slice(0, 40))),
      title: name,
      body: nested(rows),
    };
  });
  return page({
    title: outline.parts[0].title,
    facts: factsOf(background),
    sections: outline.parts[0].rows.length > 0 ? sections : sections.slice(1),
    style: STYLE,
  });
}
