// Diagnostics as text for a person. Byte strings in, byte strings out.

import { toBytes, toText } from '../text/bytes';
import { columnsOf, wrapped } from '../text/wrap';
import type { Diagnostic, Place } from './diagnostic';
import { type Palette, palette } from './palette';

const EXCERPT_WIDTH = 100;
/** The line number, and the dots where a line is cut. */
const EXCERPT_MARGIN = 14;
const TAB = '    ';
/** A tree's text must not be able to steer the terminal. */
const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;

export interface RenderOptions {
  readonly colours?: Palette;
  /** Files below this folder are shown relative to it. */
  readonly cwd?: string;
  /** The terminal's width. Without one, a message stays on one line, for other programs to read. */
  readonly width?: number;
}

export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions = {}): string {
  const { colours = palette(false), cwd, width = Infinity } = options;
  const tint = { error: colours.red, warning: colours.yellow, notice: colours.cyan }[diagnostic.severity];
  const excerptWidth = Math.min(EXCERPT_WIDTH, width - EXCERPT_MARGIN);
  const entry = (indent: string, label: string, message: string, place?: Place): string[] => {
    const where = place ? `${colours.bold(`${printable(location(place, cwd))}:`)} ` : '';
    const text = wrapped(`${indent}${where}${label} ${indented(message)}`, width, TAB);
    return [text, ...(place ? excerpt(place, excerptWidth, colours, tint) : [])];
  };
  const lines = [
    ...entry('', colours.bold(tint(`${diagnostic.severity}:`)), diagnostic.message, diagnostic.place),
    ...(diagnostic.notes ?? []).flatMap((note) => entry('  ', colours.cyan('note:'), note.message, note.place)),
    ...(diagnostic.fix ? entry('  ', colours.green('fix:'), diagnostic.fix) : []),
  ];
  return toBytes(`${lines.join('\n')}\n`);
}

function location({ file, line, column }: Place, cwd: string | undefined): string {
  const shown = cwd !== undefined && file.startsWith(`${cwd}/`) ? file.slice(cwd.length + 1) : file;
  return `${shown}:${line}${column === undefined ? '' : `:${column}`}`;
}

function printable(bytes: string): string {
  return toText(bytes).replace(CONTROL, '?');
}

function indented(message: string): string {
  return printable(message.replace(/\r\n/g, '\n').trimEnd()).replace(/\n(?=.)/g, `\n${TAB}`);
}

/** The line with a caret under it. A long line is cut down to the part around the caret. */
function excerpt(place: Place, width: number, colours: Palette, tint: (text: string) => string): string[] {
  const text = place.excerpt;
  if (text === undefined || text.trim() === '') return [];
  const start =
    place.column === undefined ? text.search(/[^ \t]/) : Math.max(0, place.column - (place.excerptColumn ?? 1));
  const end = start + (place.length ?? 1);
  const shown = (from: number, to?: number): string => printable(text.slice(from, to)).replaceAll('\t', TAB);
  let before = shown(0, start);
  let after = shown(start).trimEnd();
  if (before.length + after.length > width) {
    if (before.length > width / 2) before = `...${before.slice(-width / 2)}`;
    if (before.length + after.length > width) after = `${after.slice(0, width - before.length)}...`;
  }
  const underlined = Math.max(1, Math.min(columnsOf(shown(start, end)), columnsOf(after)));
  const number = String(place.line).padStart(5);
  return [
    `${colours.dim(`${number} |`)} ${before}${after}`,
    `${colours.dim(`${' '.repeat(number.length)} |`)} ${' '.repeat(columnsOf(before))}${tint('^'.padEnd(underlined, '~'))}`,
  ];
}
