// What installed files are, and what of their text matters to those who build against them.

export const HEADER = /\.h(?:h|pp|xx)?$/;
const DESCRIPTION = /\.(?:pc|cmake)$/;

export const MANUALS = 'manuals';
const KINDS: readonly (readonly [kind: string, path: RegExp])[] = [
  [MANUALS, /\/(?:man|html)\/(?:man\d\w*\/)|\/share\/(?:man|doc)\//],
  ['libraries', /\/lib[^/]*\.(?:a|so|dylib|dll|sl|lib)(?:\.[\d.]+|\.a)?$|\/bin\/[^/]*\.dll$/],
  ['modules', /\.(?:so|dylib|dll|sl|bundle)$/],
  ['programs', /\/s?bin\/[^/]+$/],
  ['headers', HEADER],
  ['pkg-config and CMake files', DESCRIPTION],
  ['other files', /^/],
];

/** In the order in which they are reported. */
export const INSTALLED_KINDS = [...KINDS.slice(1), KINDS[0]].map(([kind]) => kind);

export function kindOfInstalled(path: string): string {
  return (KINDS.find(([, pattern]) => pattern.test(path)) as (typeof KINDS)[number])[0];
}

export function hasComparedContent(path: string): boolean {
  return HEADER.test(path) || DESCRIPTION.test(path);
}

/** Without comments, and with continued lines joined. */
export function codeOf(content: string): string {
  return content
    .replace(/\\\r?\n/g, ' ')
    .replace(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(\/\*.*?\*\/|\/\/[^\n]*)/gs, (text, comment) =>
      comment ? ' ' : text,
    );
}

/** What `tellingLines` leaves out of a header, but for the preprocessor's conditions. */
export function declarationsIn(path: string, content: string): string[] {
  const lines = HEADER.test(path) ? codeOf(content).split('\n') : [];
  return lines.filter((line) => !/^\s*(?:#|$)/.test(line));
}

/** A header's macros, under whichever conditions; of another file, the lines that are no comments. */
export function tellingLines(path: string, content: string): string[] {
  if (!HEADER.test(path))
    return content
      .split('\n')
      .map((line) => line.trim())
      .filter((line) => line !== '' && line[0] !== '#');
  const code = codeOf(content);
  const spaced = (macro: string): string =>
    macro.replace(/"(?:[^"\\]|\\.)*"|\s+/g, (text) => (text[0] === '"' ? text : ' ')).trim();
  return [
    ...new Set(
      Array.from(code.matchAll(/^[ \t]*#[ \t]*define[ \t]+(.*)/gm), ([, macro]) => `#define ${spaced(macro)}`),
    ),
  ];
}

/** Equal for two lines that only a formatter has told apart. The space after a macro's name does count. */
export function meaningOfLine(line: string): string {
  const [, head, body] = /^(#define \w+ ?)(.*)/s.exec(line) ?? [];
  return head === undefined ? line : head + body.replace(/"(?:[^"\\]|\\.)*"|(?<=\W) | (?=\W)/g, (text) => text.trim());
}
