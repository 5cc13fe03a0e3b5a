// Reads the names that a linker is told to export.

import { UnigenError } from '../diagnostics/diagnostic';

/** From each name to its version, which is empty where the platform has none. */
export type Exports = ReadonlyMap<string, string>;

const PLAIN_LINE = /^(?:-export\s+)?([\w$.@?*]+)$/;

/** GNU's and Sun's. A pattern such as `png_*` is kept as it is written. */
function versionScript(text: string): Exports | undefined {
  const exports = new Map<string, string>();
  const tokens =
    text.replace(/\/\*.*?\*\/|#[^\n]*/gs, ' ').match(/"[^"]*"|[{};]|(?:global|local)\s*:(?!:)|[^\s{};"]+/g) ?? [];
  let [depth, version, isGlobal] = [0, '', true];
  for (const [at, token] of tokens.entries()) {
    if (token === '{' && depth++ === 0)
      [version, isGlobal] = [at === 0 || tokens[at - 1] === ';' ? '' : tokens[at - 1], true];
    else if (token === '}') depth--;
    else if (/^(?:global|local)\s*:$/.test(token)) isGlobal = token[0] === 'g';
    else if (/^(?:SECTIONS|MEMORY)$|[=()]/.test(token) && token[0] !== '"') return undefined;
    else if (depth > 0 && isGlobal && /^[;}]$/.test(tokens[at + 1]) && !/^[{;]$/.test(token))
      exports.set(token.replaceAll('"', ''), version);
  }
  return depth === 0 ? exports : undefined;
}

function unversionedNames(text: string): string[] | undefined {
  if (/^SYMBOL_VECTOR\s*=/im.test(text))
    return Array.from(text.matchAll(/([\w$]+)=(?:PROCEDURE|DATA)\b/g), ([, name]) => name);
  const definitions = /^\s*EXPORTS\b(.*)/ms.exec(text)?.[1];
  if (definitions !== undefined) return Array.from(definitions.matchAll(/^[ \t]*([^\s;=]+)/gm), ([, name]) => name);
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => !/^(?:[#!]|\* |$)/.test(line));
  const names = lines.flatMap((line) => PLAIN_LINE.exec(line)?.[1] ?? []);
  return names.length === lines.length ? names : undefined;
}

export function readExportList(file: string, text: string): Exports {
  const names = unversionedNames(text);
  const exports = names ? new Map(names.map((name) => [name, ''])) : text.includes('{') && versionScript(text);
  if (exports) return exports;
  throw new UnigenError({
    code: 'unknown-export-list',
    message: `${file} is in no form of export list that is read here`,
  });
}
