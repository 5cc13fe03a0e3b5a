// A section or an item: its search, and the drawing of what can be seen of it. A page may hold tens of thousands, so
// none is read before it is shown or searched.

import { UNFILTERED, urlOf } from './address';
import { Block } from './block';
import { copyButton } from './controls';

/** What is still looked for. The words and the tag that an entry has count for all that is inside it. */
export interface Wanted {
  readonly words: readonly string[];
  readonly tag: string;
}

interface Parts {
  /** In lower case, and without that of its children and blocks. */
  readonly text: string;
  readonly children: readonly Entry[];
  readonly blocks: readonly Block[];
}

export const NOTHING: Wanted = { words: [], tag: '' };

function markIn(element: Element, pattern: RegExp): void {
  for (const node of [...element.childNodes]) {
    if (node instanceof Element && !node.matches('.item, h2, button, mark')) markIn(node, pattern);
    const pieces = node instanceof Text ? node.data.split(pattern) : [];
    if (pieces.length < 2) continue;
    const marked = document.createDocumentFragment();
    for (const [at, textContent] of pieces.entries())
      marked.append(at % 2 ? Object.assign(document.createElement('mark'), { textContent }) : textContent);
    node.replaceWith(marked);
  }
}

export class Entry {
  /** Whether the search leaves it on the page. */
  isKept = true;
  /** Whether the entry itself is what was looked for, and whether something inside it is. */
  isMatch = false;
  holdsMatch = false;
  private isWhole = true;
  private read?: Parts;
  private isDrawn = false;
  private hasLink = false;
  private pattern?: RegExp;

  constructor(readonly element: HTMLElement) {}

  get parts(): Parts {
    if (this.read) return this.read;
    const [children, blocks]: [Entry[], Block[]] = [[], []];
    let text = '';
    const walk = (parent: Node): void => {
      for (let node = parent.firstChild; node; node = node.nextSibling) {
        if (!(node instanceof HTMLElement)) text += node.nodeValue;
        else if (node.classList.contains('item')) children.push(new Entry(node));
        else if (node.className === 'block') blocks.push(new Block(node, () => this.draw()));
        else walk(node);
      }
    };
    walk(this.element);
    this.read = { text: this.element.tagName === 'SECTION' ? '' : text.toLowerCase(), children, blocks };
    return this.read;
  }

  get fold(): HTMLDetailsElement | undefined {
    return this.element instanceof HTMLDetailsElement ? this.element : undefined;
  }

  /** Gives the number of matches. `isWhole` keeps the entry in any case, as a part of one that matches. */
  search(wanted: Wanted, isWhole: boolean): number {
    const { text, children, blocks } = this.parts;
    const tag = wanted.tag && this.element.dataset.tags?.split(' ').includes(wanted.tag) ? '' : wanted.tag;
    const words = wanted.words.filter((word) => !text.includes(word));
    this.isMatch = (wanted.words.length > 0 || wanted.tag !== '') && words.length === 0 && tag === '';
    this.isWhole = isWhole || this.isMatch;
    // An entry that matches stays whole, but its lists are still narrowed to the lines that match too.
    const within = { words: this.isMatch ? wanted.words : words, tag };
    let count = 0;
    for (const block of blocks) count += block.search(tag === '' ? within.words : []);
    for (const child of children) count += child.search(within, this.isWhole);
    this.holdsMatch = count > 0;
    this.isKept = this.isWhole || this.holdsMatch;
    this.isDrawn = false;
    return count || Number(this.isMatch);
  }

  /** Itself, and all inside it that the search has kept, in the page's order. `enters` may pass over an inside. */
  *kept(enters: (entry: Entry) => boolean = () => true): Generator<Entry> {
    if (!this.isKept) return;
    yield this;
    if (enters(this)) for (const child of this.parts.children) yield* child.kept(enters);
  }

  /** Brings what can be seen up to date. `pattern` has one group, around the words to mark. */
  show(pattern: RegExp | undefined): void {
    if (this.element.hidden === this.isKept) this.element.hidden = !this.isKept;
    if (!this.isKept) return;
    this.pattern = pattern;
    if (this.fold?.open === false) {
      if (pattern) markIn(this.element.firstElementChild as Element, pattern);
      return;
    }
    if (!this.isDrawn) this.draw();
    for (const child of this.parts.children) child.show(pattern);
  }

  private draw(): void {
    const { element, pattern } = this;
    for (const block of this.parts.blocks) {
      block.element.hidden = !this.isWhole && !block.hasMatches;
      if (!block.element.hidden) block.draw();
    }
    if (pattern) markIn(element, pattern);
    this.isDrawn = true;
    if (this.hasLink || element.id === '' || element.tagName === 'SECTION') return;
    const link = copyButton('Copy link', () => urlOf({ ...UNFILTERED, id: element.id }));
    link.className = 'link';
    (this.fold?.lastElementChild ?? element).prepend(link);
    this.hasLink = true;
  }
}
