// Writes values in Meson's language. Text from the tree or the user stays text.

const WIDTH = 100;

/** Code that stands as it is, such as a variable's name. */
export class Code {
  constructor(readonly text: string) {}
}

/** A list that is written one item a line, after a variable that holds its start. */
export class Lines {
  constructor(
    readonly items: readonly string[],
    readonly start?: string,
  ) {}
}

/** A dictionary leaves out what is undefined. */
export type Value = string | boolean | Code | Lines | readonly Value[] | { readonly [key: string]: Value | undefined };

export function text(value: string): string {
  return `'${value.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}'`;
}

function bracketed(open: string, items: readonly string[], close: string, indent: string, fills: boolean): string {
  const lines: string[] = [];
  for (const item of items) {
    const joined = `${lines.at(-1)} ${item},`;
    if (fills && lines.length > 0 && joined.length <= WIDTH && !joined.includes('\n')) lines[lines.length - 1] = joined;
    else lines.push(`${indent}  ${item},`);
  }
  return [open, ...lines, indent + close].join('\n');
}

export function written(value: Value, indent: string = ''): string {
  if (typeof value !== 'object') return typeof value === 'string' ? text(value) : String(value);
  if (value instanceof Code) return value.text;
  if (value instanceof Lines) {
    const items = value.items.map(text);
    const list = items.length > 1 ? bracketed('[', items, ']', indent, false) : `[${items}]`;
    return value.start === undefined ? list : items.length === 0 ? value.start : `${value.start} + ${list}`;
  }
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = isList
    ? value.map((item: Value) => written(item, inner))
    : Object.entries(value).flatMap(([key, item]) =>
        item === undefined ? [] : `${text(key)}: ${written(item, inner)}`,
      );
  const [open, close] = isList ? '[]' : '{}';
  const line = `${open}${items.join(', ')}${close}`;
  // There must be room for a key before it.
  const fits = !line.includes('\n') && indent.length + line.length + 22 <= WIDTH;
  return fits
    ? line
    : bracketed(open, items, close, indent, isList && value.every((item: Value) => typeof item === 'string'));
}
