// The lines that a real compiler keeps. A copy of the sources gets a marking macro in each group of lines, and
// `-E -dM` then lists the marks that were reached. Nothing here uses unigen's own reading of C.

import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

export interface Command {
  readonly source: string;
  readonly words: readonly string[];
}

/** Paths are from the folder that holds `source` and `build`. */
export interface Reference {
  /** For each file and each of its lines: the number of the line's mark, or 0 outside any `#if`. */
  readonly marks: Record<string, number[]>;
  /** For each command: the files that it read, and the marks that it reached. */
  readonly kept: { files: string[]; marks: number[] }[];
}

const COMMENT_OR_LITERAL = /\/\*[\s\S]*?\*\/|\/\/(?:\\\n|.)*|"(?:\\[\s\S]|[^"\\\n])*"?|'(?:\\[\s\S]|[^'\\\n])*'?/g;

/** The text with its marks, and the mark of each line. */
export function marked(text: string, nextMark: () => number): { text: string; marks: number[] } {
  // A comment that goes on continues its line, as a backslash does.
  const bare = text
    .replace(COMMENT_OR_LITERAL, (part) =>
      part[0] === '/' ? part.replace(/.*\n|.+/g, (line) => (line.endsWith('\n') ? '\\\n' : ' ')) : part,
    )
    .split('\n');
  const lines = text.replace(/\n$/, '').split('\n');
  const open = [0];
  const marks: number[] = [];
  let result = '';
  for (let at = 0; at < lines.length; ) {
    let end = at;
    while (end < lines.length - 1 && bare[end].endsWith('\\')) end++;
    const logical = bare
      .slice(at, end + 1)
      .join('\n')
      .replaceAll('\\\n', '');
    const name = /^\s*#\s*(if|el|endif)(?:if|se)?(?:n?def)?\b/.exec(logical)?.[1];
    if (name === 'el' || name === 'endif') open.pop();
    for (; at <= end; at++) {
      marks.push(open[open.length - 1]);
      result += `${lines[at]}\n`;
    }
    if (name === 'if' || name === 'el') result += `#define KEPT_${open[open.push(nextMark()) - 1]}_\n`;
  }
  return { text: result, marks };
}

/** The commands run in `root`/build. */
export function askCompiler(root: string, commands: readonly Command[]): Reference {
  const copy = `${root}-marked`;
  const marks: Reference['marks'] = {};
  let count = 0;
  for (const name of readdirSync(root, { recursive: true }) as string[]) {
    if (!/\.(?:[chS]|inc)$/.test(name)) continue;
    const file = marked(readFileSync(join(root, name), 'latin1'), () => ++count);
    marks[name] = file.marks;
    mkdirSync(dirname(join(copy, name)), { recursive: true });
    writeFileSync(join(copy, name), file.text, 'latin1');
  }
  const cwd = join(copy, 'build');
  const kept = commands.map(({ words: [program, ...args] }) => {
    const flags = ['-E', '-dM', '-w', '-MD', '-MF', 'read.d'];
    const macros = execFileSync(program, [...args, ...flags], { cwd, encoding: 'latin1', maxBuffer: 1 << 28 });
    const read =
      readFileSync(join(cwd, 'read.d'), 'latin1')
        .replace(/^[^:]*:/, '')
        .match(/[^\s\\]+/g) ?? [];
    const files = read.map((path) => relative(copy, resolve(cwd, path))).filter((path) => !path.startsWith('..'));
    return {
      files: [...new Set(files)],
      marks: Array.from(macros.matchAll(/ KEPT_(\d+)_/g), ([, mark]) => Number(mark)),
    };
  });
  rmSync(copy, { recursive: true });
  return { marks, kept };
}
