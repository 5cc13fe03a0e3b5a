// One change as lines of text.

import { posix } from 'node:path';
import { groupBy } from '../../collections';
import type { Palette } from '../../diagnostics/palette';
import type { Change, Origin, Subject } from '../change';
import { traitsOf } from '../subjects/index';
import { codeEntries } from './code';
import { counted, printable, shortened, someOf, WIDTH, wrap } from './layout';
import { definedNames, definitionCounts, lostAndNew, versionsText } from './summary';

/** `brief` leaves out the text of lines, and `full` leaves out nothing. */
export type Detail = 'brief' | 'summary' | 'full';

const BODY = '      ';
const LIST_LINES = { brief: 1, summary: 2 };
const MOST_ORIGINS = 3;
/** Of a recipe, of a generated file, or the folders of installed files. */
const ITEM_LINES = { brief: 2, summary: 4, full: Infinity };

function separatorOf(subject: Subject): string {
  return traitsOf(subject).hasPhrases ? ' | ' : ' ';
}

function placeText({ file, line, text, side, certain }: Origin): string {
  const marks = [side === 'old' ? 'old' : [], certain ? [] : 'a guess'].flat().join(', ');
  return printable(file === undefined ? text : `${file}:${line}`) + (marks && ` (${marks})`);
}

function inOneLine(places: readonly string[]): string {
  return shortened(someOf(places, WIDTH - BODY.length), WIDTH - BODY.length);
}

/** A line that was rewritten in place is named once, in its new form. */
function shownOrigins({ origins = [] }: Change): Origin[] {
  const keyOf = ({ file, line, text }: Origin): string => `${file}:${line ?? text}`;
  const current = origins.filter(({ side }) => side === 'new');
  const known = new Set(current.map(keyOf));
  return [...current, ...origins.filter((origin) => !known.has(keyOf(origin)))];
}

function scopeText({ outputs = [], products = [] }: Change, room: number): string {
  const objects = products.length === 0 ? [] : outputs.filter((output) => /\.o(?:bj)?$/i.test(output));
  const others = outputs.length - objects.length;
  if (outputs.join(', ').length <= room || outputs.length === 1) return outputs.join(', ');
  if (objects.length <= others) return someOf(outputs, room);
  const [count, rest] = [
    counted(objects.length, 'object'),
    others === 0 ? '' : `, and ${counted(others, 'other file')}`,
  ];
  const named = products.join(', ');
  const fits = products.length === 1 || count.length + named.length + rest.length + 4 <= room;
  return `${count} of ${fits ? named : counted(products.length, 'product')}${rest}`;
}

export class EntryWriter {
  /** A line's text is shown the first time only. */
  private readonly quoted = new Set<string>();

  constructor(
    private readonly colours: Palette,
    private readonly detail: Detail,
  ) {}

  /** The changes are those of one section. */
  entries(changes: readonly Change[]): string[][] {
    const isCode = changes[0]?.subject === 'code';
    return isCode ? codeEntries(changes, this.colours, this.detail) : changes.map((change) => this.lines(change));
  }

  private lines(change: Change): string[] {
    const origins = shownOrigins(change);
    const lines =
      change.subject === 'feature' ? [this.feature(change)] : [...this.words(change), ...this.scope(change)];
    if (origins.length === 0) return lines;
    if (this.detail === 'full' || (this.detail === 'summary' && change.subject !== 'feature')) {
      return [...lines, ...this.origins(origins)];
    }
    const last = lines.pop() as string;
    const room = WIDTH - last.replace(/\x1b\[\d+m/g, '').length - 2;
    const places = origins.map(placeText);
    const beside = someOf(places, room);
    if (beside.length <= room) return [...lines, `${last}  ${this.colours.dim(beside)}`];
    return [...lines, last, BODY + this.colours.dim(inOneLine(places))];
  }

  private feature({ name = '', kind, removed, added }: Change): string {
    const { green, red, yellow } = this.colours;
    const [mark, paint, state] =
      kind === 'added'
        ? ['+', green, `new, ${added[0]}`]
        : kind === 'removed'
          ? ['-', red, `gone, was ${removed[0]}`]
          : ['~', yellow, `${removed[0]} -> ${added[0]}`];
    return `  ${paint(`${mark} ${printable(name).padEnd(24)}`)} ${state.padEnd(9)}`.trimEnd();
  }

  private words(whole: Change): string[] {
    const { values } = whole;
    const change = values ? { ...whole, removed: [values.old], added: [values.new] } : whole;
    const { subject, kind, removed, added, recipe } = change;
    const { bold, red, green, yellow } = this.colours;
    const title = printable(change.name ?? '');
    if (kind === 'renamed') {
      const pairs = this.detail === 'full' ? removed.flatMap((was, at) => wrap(`${was} -> ${added[at]}`, BODY)) : [];
      const what =
        subject === 'symbol'
          ? shortened(printable(versionsText(change)), Math.max(WIDTH - title.length - 6, 18))
          : counted(added.length, 'file');
      return [`  ${yellow('~')} ${bold(shortened(title, WIDTH - 24))}: ${what}`, ...pairs];
    }
    if (recipe) return this.itemised(title || 'recipe', recipe.old, recipe.new);
    if (subject === 'file' && kind !== 'reordered') return this.contents(title, change);
    if (subject === 'installed')
      return this.itemised(`${title}: ${lostAndNew([change])}`, this.byFolder(removed), this.byFolder(added));
    if (subject === 'symbol') {
      const names = (all: readonly string[]): readonly string[] =>
        this.detail === 'full' || all.length === 1 ? all : all.map((symbol) => symbol.split('@@')[0]);
      return this.marked(`${title}: ${lostAndNew([change])}`, names(removed), [], names(added));
    }
    const line = title === '' ? undefined : this.oneLine(title, change);
    if (line !== undefined) return [line];
    const indent = title === '' ? '  ' : '    ';
    const [oldMark, newMark] = kind === 'reordered' ? ['order was', 'order is '] : ['-', '+'];
    return [
      ...(title === '' ? [] : wrap(title, '  ').map(bold)),
      ...this.list(`${indent}${oldMark} `, removed, separatorOf(subject)).map(red),
      ...this.list(`${indent}${newMark} `, added, separatorOf(subject)).map(green),
    ];
  }

  /** Of many or long macros, the names say more than the first few lines would. */
  private contents(title: string, change: Change): string[] {
    const { removed, added } = change;
    const lines = [...removed, ...added];
    const fits = (items: readonly string[]): boolean =>
      items.length <= ITEM_LINES[this.detail] && items.every((line) => BODY.length + line.length <= WIDTH);
    const areMacros = lines.every((line) => line.startsWith('#define '));
    if (this.detail === 'full' || !areMacros || (fits(removed) && fits(added)))
      return this.itemised(title, removed, added);
    const { lost, changed, fresh } = definedNames(change);
    return this.marked(`${title}: ${definitionCounts(change)}`, lost, changed, fresh);
  }

  private marked(title: string, ...[lost, changed, fresh]: (readonly string[])[]): string[] {
    const { bold, red, green, yellow } = this.colours;
    return [
      ...wrap(title, '  ').map(bold),
      ...this.list('    - ', lost, ' ').map(red),
      ...this.list('    ~ ', changed, ' ').map(yellow),
      ...this.list('    + ', fresh, ' ').map(green),
    ];
  }

  /** One line for each item. */
  private itemised(title: string, removed: readonly string[], added: readonly string[]): string[] {
    const { bold, red, green } = this.colours;
    const most = ITEM_LINES[this.detail];
    const marked = (mark: string, items: readonly string[]): string[] => {
      if (this.detail === 'full') return items.flatMap((text) => wrap(text, `    ${mark} `, `${BODY}  `));
      const lines = items.slice(0, most).map((text) => `    ${mark} ${printable(text)}`);
      const rest = items.length > most ? `  and ${items.length - most} more` : '';
      return lines.map((line, at) =>
        at === most - 1 ? shortened(line, WIDTH - rest.length) + rest : shortened(line, WIDTH),
      );
    };
    return [...wrap(title, '  ').map(bold), ...marked('-', removed).map(red), ...marked('+', added).map(green)];
  }

  private byFolder(paths: readonly string[]): readonly string[] {
    if (this.detail === 'full') return paths;
    return Array.from(groupBy(paths, posix.dirname), ([folder, files]) => {
      const names = files.map((file) => posix.basename(file));
      return files.length === 1
        ? files[0]
        : `${folder}/: ${someOf(names, WIDTH - BODY.length - folder.length - 3, ' ')}`;
    });
  }

  /** For a change that only adds, only removes, or replaces one value, if it fits. */
  private oneLine(title: string, { subject, kind, removed, added }: Change): string | undefined {
    const { bold, red, green } = this.colours;
    const [was, is] = [removed, added].map((words) => printable(words.join(separatorOf(subject))));
    const isSwap = kind === 'changed' && removed.length + added.length === 2 && traitsOf(subject).hasValues;
    if (`  ${title}: ${was} -> ${is}`.length > WIDTH + (isSwap ? 0 : 2)) return undefined;
    if (isSwap) return `  ${bold(title)}: ${red(was)} -> ${green(is)}`;
    if (kind === 'added') return `  ${bold(title)}: ${green(`+ ${is}`)}`;
    return kind === 'removed' ? `  ${bold(title)}: ${red(`- ${was}`)}` : undefined;
  }

  private list(lead: string, items: readonly string[], separator: string): string[] {
    if (items.length === 0) return [];
    const indent = ' '.repeat(lead.length);
    if (this.detail === 'full')
      return (separator === ' ' ? [items.join(' ')] : items).flatMap((text) => wrap(text, lead, indent));
    const [width, most] = [WIDTH - lead.length, LIST_LINES[this.detail]];
    const cut = items.map((item) =>
      shortened(printable(item), items.length === 1 ? width : width - ' and 9,999 more'.length),
    );
    // How much room the line breaks waste shows only after wrapping.
    for (let room = width * most; ; room -= 10) {
      const lines = wrap(someOf(cut, room, separator), lead, indent);
      if (lines.length <= most || room < 0) return lines;
    }
  }

  private scope(change: Change): string[] {
    const { outputs } = change;
    if (!outputs || (change.subject === 'file' && this.detail === 'brief')) return [];
    const room = WIDTH - BODY.length - 3;
    const line = `${BODY}in ${printable(scopeText(change, room))}`;
    return this.detail === 'full' && outputs.join(', ').length > room
      ? [`${BODY}in ${counted(outputs.length, 'file')}:`, ...outputs.map((output) => `${BODY}  ${printable(output)}`)]
      : [line];
  }

  private origins(origins: readonly Origin[]): string[] {
    const { cyan, dim } = this.colours;
    const isFull = this.detail === 'full';
    const places = origins.map(placeText);
    if (!isFull && places.every((place) => this.quoted.has(place))) {
      return [BODY + cyan(inOneLine(places))];
    }
    const shown = isFull || origins.length <= MOST_ORIGINS ? origins : origins.slice(0, MOST_ORIGINS - 1);
    const lines = shown.flatMap((origin) => {
      const place = placeText(origin);
      const isKnown = this.quoted.size === this.quoted.add(place).size;
      if (origin.file === undefined) return [BODY + cyan(isFull ? place : shortened(place, WIDTH - BODY.length))];
      if (isKnown) return [BODY + cyan(place)];
      const text = printable(origin.text).replace(/ {2,}/g, ' ');
      if (BODY.length + place.length + 2 + text.length <= WIDTH) return [`${BODY}${cyan(place)}  ${dim(text)}`];
      return [BODY + cyan(place), `${BODY}  ${dim(isFull ? text : shortened(text, WIDTH - BODY.length - 2))}`];
    });
    const rest = origins.length - shown.length;
    return rest === 0 ? lines : [...lines, BODY + dim(`and ${counted(rest, 'more line')}`)];
  }
}
