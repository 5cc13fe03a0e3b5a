// A Pod document as an XHTML page, with the markup, anchors and links that Pod::Html 1.33 gives it.

import type { Block, Format, List } from './document';
import { type Inline, type Link, plainText } from './inline';

export const HTML: Format = { names: ['html', 'xhtml'], keepsSpacing: false };

export interface HtmlSettings {
  /** By default, the line under NAME. */
  readonly title: string | undefined;
  readonly stylesheet: string | undefined;
  /** The address of whoever keeps this Perl. */
  readonly administrator: string;
  readonly hasIndex: boolean;
  /** Whether each top heading links to the top of the page. */
  readonly hasBacklinks: boolean;
  /** Whether the title stands above and below the text. */
  readonly hasBanners: boolean;
  /** The address of another Pod page, if there is one of that name. */
  findPage(name: string): string | undefined;
}

/** Build scripts search for this address, and put their own in its place. */
const MANUALS = 'http://man.he.net';
const TOP = '_podtop_';
const TAGS = { B: 'b', C: 'code', F: 'i', I: 'i' };
const LIST_TAGS = { bullets: 'ul', numbers: 'ol', terms: 'dl', indent: 'ul' };
const ENTITIES: Readonly<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": '#39' };

export function htmlPage(blocks: readonly Block[], settings: HtmlSettings): string {
  return new HtmlWriter(settings).page(blocks);
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&${ENTITIES[char]};`);
}

function withoutTags(html: string): string {
  return html.replace(/<[^<>]+>/g, '');
}

/** The anchor for a heading or a term. An id starts with a letter. */
function anchorName(html: string): string {
  const text = withoutTags(html)
    .replace(/&[^&;]+;/g, '')
    .trim();
  const named = /[A-Za-z]/.test(text) ? text.replace(/^[^A-Za-z]+/, '') : `pod${text}`;
  return named.replace(/[^\w:.-]+/g, '-').replace(/(?<![:.-])[:.-]+$/, '');
}

function nameLine([heading, line]: readonly Block[]): string {
  const isName = heading?.type === 'heading' && plainText(heading.content) === 'NAME' && line?.type === 'paragraph';
  return isName && line.content.length === 1 ? plainText(line.content) : '';
}

function withoutCommonIndent(text: string): string {
  const lines = text.split('\n');
  const indent = lines.reduce(
    (least, line) => (line === '' ? least : Math.min(least, line.search(/[^ ]|$/))),
    Infinity,
  );
  return lines.map((line) => line.slice(indent)).join('\n');
}

class HtmlWriter {
  private readonly anchors = new Set<string>();
  /** The last number that made each name unique. */
  private readonly repeats = new Map<string, number>();
  private readonly headings: { level: number; entry: string }[] = [];

  constructor(private readonly settings: HtmlSettings) {}

  page(blocks: readonly Block[]): string {
    const { stylesheet, administrator, hasIndex, hasBacklinks, hasBanners } = this.settings;
    const title = escaped(this.settings.title ?? nameLine(blocks));
    const body = blocks.map((block) => this.block(block)).join('');
    const banner = hasBanners ? `<p class="_podblock_"><big><strong>&nbsp;${title}</strong></big></p>` : '';
    return `<?xml version="1.0" ?>
<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd">
<html xmlns="http://www.w3.org/1999/xhtml">
<head>
<title>${title}</title>
${stylesheet ? `<link rel="stylesheet" href="${escaped(stylesheet)}" type="text/css" />\n` : ''}\
<meta http-equiv="content-type" content="text/html; charset=utf-8" />
<link rev="made" href="mailto:${administrator}" />
</head>

<body${hasBacklinks ? ` id="${TOP}"` : ''}>
${banner}


${hasIndex ? this.index() : ''}${body}${banner}
</body>

</html>


`;
  }

  private index(): string {
    if (this.headings.length === 0) return '';
    const lines: string[] = [];
    let depth = 0;
    const margin = (): string => '    '.repeat(depth - 1);
    const closeTo = (level: number): void => {
      if (depth >= level && depth > 0) lines[lines.length - 1] += '</li>';
      while (depth > level) {
        lines.push(`${margin()}</ul>`);
        if (--depth > 0) lines.push(`${margin()}  </li>`);
      }
    };
    for (const { level, entry } of this.headings) {
      closeTo(level);
      while (depth < level) {
        depth++;
        lines.push(depth === 1 ? '<ul id="index">' : `${margin()}<ul>`);
        if (depth < level) lines.push(`${margin()}  <li>`);
      }
      lines.push(`${margin()}  <li>${entry}`);
    }
    closeTo(0);
    return `${lines.join('\n')}\n\n`;
  }

  private block(block: Block): string {
    if (block.type === 'list') return this.list(block);
    if ('text' in block) {
      return block.type === 'data'
        ? `${block.text}\n\n`
        : `<pre><code>${escaped(withoutCommonIndent(block.text))}</code></pre>\n\n`;
    }
    const html = this.inline(block.content);
    if (block.type !== 'heading') return `<p>${html}</p>\n\n`;
    const { level } = block;
    const id = this.newAnchor(html);
    this.headings.push({ level, entry: `<a href="#${id}">${withoutTags(html)}</a>` });
    const heading = `<h${level} id="${id}">${html}</h${level}>`;
    return `${level === 1 && this.settings.hasBacklinks ? `<a href="#${TOP}">${heading}</a>` : heading}\n\n`;
  }

  private list({ kind, blocks }: List): string {
    if (blocks.length === 0) return '';
    let html = '';
    let itemEnd = '';
    for (const block of blocks) {
      if (block.type !== 'item') html += this.block(block);
      else if (kind === 'terms') {
        const term = this.inline(block.content);
        html += `${itemEnd}<dt id="${this.newAnchor(term)}">${term}</dt>\n<dd>\n\n`;
        itemEnd = '</dd>\n';
      } else {
        html += `${itemEnd}<li>${this.block(block)}`;
        itemEnd = '</li>\n';
      }
    }
    return `<${LIST_TAGS[kind]}>\n\n${html}${itemEnd}</${LIST_TAGS[kind]}>\n\n`;
  }

  private newAnchor(html: string): string {
    const name = anchorName(html);
    let count = this.repeats.get(name) ?? 0;
    while (this.anchors.has(name + (count || ''))) count++;
    this.repeats.set(name, count);
    this.anchors.add(name + (count || ''));
    return name + (count || '');
  }

  private inline(content: readonly Inline[]): string {
    return content
      .map((one) => {
        if (typeof one === 'string') return escaped(one);
        const html = this.inline(one.content);
        if (one.code === 'X') return '';
        if (one.code === 'S') return `<span style="white-space: nowrap;">${html}</span>`;
        if (one.code !== 'L') return `<${TAGS[one.code]}>${html}</${TAGS[one.code]}>`;
        const address = this.addressOf(one);
        return `<a${address ? ` href="${escaped(address)}"` : ''}>${html}</a>`;
      })
      .join('');
  }

  private addressOf({ url, page, section }: Link): string | undefined {
    if (url !== undefined) return url;
    const fragment = section ? `#${anchorName(section)}` : '';
    if (!page) return fragment;
    const name = plainText(page);
    const manual = page.length === 1 && typeof page[0] === 'string' && /^([^(]+)\((\d+)\)$/.exec(name);
    if (manual) return `${MANUALS}/man${manual[2]}/${manual[1]}`;
    const address = this.settings.findPage(name);
    return address && address + fragment;
  }
}
