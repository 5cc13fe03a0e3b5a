// Finds the files that a generator's script reads and that no rule names: its modules, helpers and tables.
//
// The script is searched, not run. To take a file too many costs a needless run of the generator and no more, so
// whatever looks like a name counts if such a file is near the script.

import { posix } from 'node:path';
import { cached } from '../collections';
import { moduleFile } from '../perl/runtime/package';
import type { Rule } from '../types/rule';

/** Paths start from the build folder. */
export interface ScriptFiles {
  /** The top of the source tree. */
  readonly top: string;
  isFile(path: string): boolean;
  /** The build or the configuration writes it, so it is never searched. */
  isMade(path: string): boolean;
  read(path: string): string;
  /** Nothing if it is no folder. */
  list(folder: string): readonly string[];
}

export interface ScriptInputs {
  /** The scripts themselves among them. */
  readonly files: readonly string[];
  /** The bytes of code that were searched, as a sign of how long it runs. */
  readonly size: number;
}

interface Mentions {
  /** A `*` stands for a base name that the script computes. */
  readonly names: readonly string[];
  /** Those that it adds to its search path. */
  readonly folders: readonly string[];
  readonly size: number;
}

const SCRIPT = /\.(?:pl|pm|py|sh|m4|in)$/;
const SCRIPT_WORD = /[\w./+-]+\.(?:pl|py|sh|m4|in)(?![\w./+-])/g;
const QUOTED_SCRIPT = /(?<=")[^"]+\.(?:pl|py|sh|m4|in)(?=")/g;
const PERL_OPTION = /(?<=[\s"'])-([IM])"?((?<=-I"|"-I)[^"]+|[^\s"'=]+)/g;
const QUOTED_NAME = /\.[A-Za-z]\w{0,4}(?=["'])/g;
const PERL_MODULE = /\b(?:use|require)\s+(?:(?:parent|base)\s+(?:qw.|["'])\s*)?([A-Za-z_]\w*(?:::\w+)*)/g;
const SEARCH_PATH = /(?:\buse\s+lib\b|@INC\b|\bsys\.path\b)[^;\n]*(?:,\n[^;\n]*)*/g;
const VARIABLE = /^.*(?:\$\{[^}]*\}|\$\w+(?:::\w+)*(?:\{[^}]*\})?|\$\([^)]*\)|[<>|\s])\/?/s;
const OTHER_LANGUAGES: Readonly<Record<string, RegExp>> = {
  '.py': /(?<=^[ \t]*(?:import|from)[ \t]+)\w[\w.]*/gm,
  '.sh': /[\w./-]*\w\.[A-Za-z]\w{0,4}\b/g,
  '.m4': /(?<=include\(`?)[\w./-]+/g,
};
const LONGEST_NAME = 200;

/** Of `"${dir}../x.pl"` only the end is known, and of `"dir/$name.pm"` all but the base name. */
function quotedNames(code: string): string[] {
  return Array.from(code.matchAll(QUOTED_NAME), ({ 0: extension, index }) => {
    const before = code.slice(Math.max(0, index - LONGEST_NAME), index);
    const text = before.slice(Math.max(...['"', "'", '\n'].map((edge) => before.lastIndexOf(edge))) + 1);
    const folder = /^([\w./-]*\w\/)\$\{?\w+\}?$/.exec(text)?.[1];
    return (folder ? `${folder}*` : text.replace(VARIABLE, '')) + extension;
  }).filter((name) => /[\w*]\.\w+$/.test(name));
}

/** The strings of such a line are either folders, or the parts of one. */
function searchFolders(code: string): string[] {
  return (code.match(SEARCH_PATH) ?? []).flatMap((line) => {
    const strings = Array.from(line.matchAll(/(["'])(.*?)\1/g), (found) => found[2].replace(VARIABLE, ''));
    return [...strings, strings.filter(Boolean).join('/')].filter(Boolean);
  });
}

function mentionsIn(path: string, text: string): Mentions {
  const extension = posix.extname(path);
  const fragments = extension === '.in' ? text.split('{-').slice(1) : undefined;
  const whole = fragments?.map((fragment) => fragment.split('-}', 1)[0]).join('\n') ?? text;
  const code = whole.replace(/^[ \t]*#.*/gm, '');
  const other = OTHER_LANGUAGES[extension];
  const modules = other
    ? (code.match(other) ?? []).map((name) =>
        extension === '.py' ? `${name.replaceAll('.', '/')}.py` : name.replace(/^\//, ''),
      )
    : Array.from(code.matchAll(PERL_MODULE), (found) => moduleFile(found[1]));
  return { names: [...new Set([...modules, ...quotedNames(code)])], folders: searchFolders(code), size: text.length };
}

export class ScriptSearch {
  private readonly mentions = new Map<string, Mentions>();
  private readonly results = new Map<string, ScriptInputs>();
  private readonly found = new Map<string, readonly string[]>();

  /** `withSlashes` gives the paths in a command the spelling of the files' names. */
  constructor(
    private readonly files: ScriptFiles,
    private readonly withSlashes: (command: string) => string = String,
  ) {}

  /** Nothing if the action runs no script. */
  inputsOf({ inputs, commands: written }: Pick<Rule, 'inputs' | 'commands'>): ScriptInputs | undefined {
    const commands = written.map((command) => this.withSlashes(command));
    const isNamed = (input: string): boolean => commands.some((command) => command.includes(posix.basename(input)));
    const words = commands.flatMap((command) =>
      /\.(?:pl|py|sh|m4|in)\b/.test(command)
        ? [SCRIPT_WORD, QUOTED_SCRIPT].flatMap((shape) => command.match(shape) ?? [])
        : [],
    );
    const named = [...inputs.filter((input) => SCRIPT.test(input) && isNamed(input)), ...words].map(posix.normalize);
    const scripts = [...new Set(named)].filter((path) => !this.files.isMade(path) && this.files.isFile(path));
    if (scripts.length === 0) return undefined;
    // The options after the first script are that script's.
    const options = commands.flatMap((command) => [
      ...command.slice(0, Math.max(0, command.search(SCRIPT_WORD))).matchAll(PERL_OPTION),
    ]);
    const [folders, modules] = ['I', 'M'].map((letter) =>
      options.flatMap((option) => (option[1] === letter ? option[2] : [])),
    );
    const key = [scripts, folders, modules].join('\n');
    return cached(this.results, key, () => this.follow(scripts, folders, modules.map(moduleFile)));
  }

  private follow(scripts: readonly string[], given: readonly string[], modules: readonly string[]): ScriptInputs {
    const searchPath = new Set(['.', ...given]);
    const files = new Set(scripts);
    const searched = new Map<string, Mentions>();
    // A script may load modules from a folder that one found after it adds, as a template does from its filler's.
    for (let known = 0; known < searchPath.size; ) {
      known = searchPath.size;
      for (const name of modules) for (const path of this.locate(name, searchPath)) files.add(path);
      for (const file of files) {
        if (!SCRIPT.test(file) || this.files.isMade(file)) continue;
        const mentions = cached(this.mentions, file, () => mentionsIn(file, this.files.read(file)));
        const near = this.foldersAbove(file);
        searched.set(file, mentions);
        for (const folder of mentions.folders) for (const base of near) searchPath.add(posix.join(base, folder));
        const folders = new Set([...near, ...searchPath]);
        for (const name of mentions.names) for (const path of this.locate(name, folders)) files.add(path);
      }
    }
    return { files: [...files], size: [...searched.values()].reduce((sum, { size }) => sum + size, 0) };
  }

  private foldersAbove(file: string): string[] {
    const folders = [posix.dirname(file)];
    for (let last = folders[0]; last !== this.files.top && !/(?:^|\/)\.{0,2}$/.test(last); folders.push(last)) {
      last = posix.dirname(last);
    }
    return folders;
  }

  private locate(name: string, folders: Iterable<string>): string[] {
    if (name[0] === '/' || !/^[\w*./+\x80-\xff-]+$/.test(name)) return [];
    return [...folders].flatMap((folder) =>
      cached(this.found, `${folder}/${name}`, () => this.matching(posix.join(folder, name))),
    );
  }

  private matching(path: string): readonly string[] {
    const { files } = this;
    const [, folder, ending] = /^(.*)\/\*(\.\w+)$/.exec(path) ?? [];
    const paths =
      folder === undefined
        ? [path]
        : files.list(folder).flatMap((name) => (name.endsWith(ending) ? `${folder}/${name}` : []));
    return paths.filter((one) => files.isMade(one) || files.isFile(one));
  }
}
