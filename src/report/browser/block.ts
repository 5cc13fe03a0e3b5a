// A list, or lines of a file. It comes as one text, and gets an element for each line only once it can be seen.

import { button, copyButton } from './controls';

const FIRST_LINES = 30;
const SIGNS: Readonly<Record<string, string>> = { '-': 'removed', '+': 'added', '>': 'cited' };

export class Block {
  private readonly pre: HTMLElement;
  private readonly text: string;
  private readonly isList: boolean;
  private searched?: string;
  /** The indexes of the lines that match the search. */
  private matches: readonly number[] = [];
  private shows: 'first' | 'matches' | 'all' = 'first';
  private controls: HTMLElement[] = [];

  constructor(
    readonly element: HTMLElement,
    private readonly redraw: () => void,
  ) {
    this.pre = element.querySelector('pre') as HTMLElement;
    this.text = (this.pre.textContent as string).replace(/\n$/, '');
    this.isList = this.pre.classList.contains('list');
  }

  /** Gives the number of lines that hold all the words. Lines that are only context do not count. */
  search(words: readonly string[]): number {
    this.shows = 'first';
    this.matches = [];
    if (words.length === 0) return 0;
    this.searched ??= (this.isList ? this.text : this.text.replace(/^ .*/gm, '')).toLowerCase();
    const holdsAll = (text: string): boolean => words.every((word) => text.includes(word));
    if (holdsAll(this.searched))
      this.matches = this.searched.split('\n').flatMap((line, at) => (holdsAll(line) ? at : []));
    return this.matches.length;
  }

  get hasMatches(): boolean {
    return this.matches.length > 0;
  }

  draw(): void {
    const lines = this.text.split('\n');
    // A few lines of code are easier to read whole.
    const isNarrowed = this.hasMatches && this.shows !== 'all' && (this.isList || lines.length > FIRST_LINES);
    const chosen = isNarrowed ? this.matches : [...lines.keys()];
    const shown = this.shows === 'first' && chosen.length > FIRST_LINES + 5 ? chosen.slice(0, FIRST_LINES) : chosen;
    const numbers = this.numbers(lines);
    const rows = document.createDocumentFragment();
    for (const at of shown) {
      const row = rows.appendChild(document.createElement('span'));
      row.textContent = `${this.isList ? lines[at] : lines[at].slice(1)}\n`;
      if (this.isList) continue;
      row.className = SIGNS[lines[at][0]] ?? '';
      row.dataset.line = `${numbers[at]} ${lines[at][0]}`;
    }
    this.pre.replaceChildren(rows);

    for (const control of this.controls.splice(0)) control.remove();
    const add = (parent: Element | null, control: HTMLElement): void => {
      if (parent) this.controls.push(parent.appendChild(control));
    };
    const more = (label: string, shows: Block['shows']): HTMLElement =>
      button(label, () => {
        this.shows = shows;
        this.redraw();
        // The button is gone, and the keyboard's place would be lost with it.
        this.pre.tabIndex = -1;
        this.pre.focus({ preventScroll: true });
      });
    const [count, total] = [chosen, lines].map(({ length }) => length.toLocaleString('en'));
    const copy = copyButton(chosen.length < lines.length ? `Copy ${count} matching` : 'Copy', () =>
      chosen.map((at) => `${lines[at]}\n`).join(''),
    );
    add(this.element.querySelector('.caption'), copy);
    if (isNarrowed && shown.length < chosen.length) add(this.element, more(`Show ${count} matching`, 'matches'));
    if (shown.length < lines.length) add(this.element, more(`Show all ${total} lines`, 'all'));
  }

  /** A removed line has its old number. Any other has its new one, if the block has those. */
  private numbers(lines: readonly string[]): (number | string)[] {
    if (this.isList) return [];
    let [old, now] = [Number(this.pre.dataset.old), Number(this.pre.dataset.new)];
    return lines.map(([sign]) => {
      const number = sign === '-' ? old : now || old;
      if (sign !== '+') old++;
      if (sign !== '-') now++;
      return number || '';
    });
  }
}
