// Writes CMake's language. Text from the tree or the user stays text.

import { notExportable } from '../refusal';

const WIDTH = 100;

/** Outside quotes, and for the inside of them. A semicolon stays within its item. */
function escaped(text: string): string {
  return text.replace(/[\\"$;]/g, '\\$&');
}

export function word(text: string): string {
  return /^[\w./+=,:@%-]+$/.test(text) ? text : `"${escaped(text)}"`;
}

/** For a place in which CMake goes on to read generator expressions. */
export function plain(text: string): string {
  if (text.split('[').length !== text.split(']').length || text.endsWith('\\'))
    throw notExportable(`'${text}'`, 'in a list, CMake would join it to the next item', 'leave cmake out of --to');
  return text.includes('$<') ? `"${text.split('$<').map(escaped).join('$<1:$><')}"` : word(text);
}

/** A variable's value with a path after it. */
export function below(variable: string, path: string, before: string = ''): string {
  return `"${escaped(before)}\${${variable}}${path === '' || path === '.' ? '' : `/${escaped(path)}`}"`;
}

export const variable = (name: string): string => `\${${name}}`;

/** `head` stays on the first line. If the rest does not fit there, it fills further lines. */
export function call(name: string, head: string, items: readonly string[] = []): string[] {
  const line = `${name}(${[head, ...items].join(' ')})`;
  if (line.length <= WIDTH) return [line];
  const lines = [''];
  for (const item of items) {
    if (lines[lines.length - 1] !== '' && `${lines[lines.length - 1]} ${item}`.length > WIDTH - 4) lines.push('');
    lines[lines.length - 1] += lines[lines.length - 1] === '' ? item : ` ${item}`;
  }
  return listCall(name, head, lines);
}

/** One item a line, so that a diff of two exports is easy to read. */
export function listCall(name: string, head: string, items: readonly string[]): string[] {
  return items.length <= 1 ? [`${name}(${[head, ...items].join(' ')})`] : [`${name}(${head}`, ...indented(items), ')'];
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => (line === '' ? line : `  ${line}`));
}
