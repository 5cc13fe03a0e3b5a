// Says which symbols a compilation defines: it follows `#if`, and expands the macros that stand outside braces.

import { type Action, preprocessingOf } from '../../actions/index';
import { append, cached } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { needsFetch } from '../../pipeline/absent-files';
import { TooComplex } from '../../preprocessor/conditions';
import { closingAt, Expander, Malformed, type Meaning, tokenOf } from '../../preprocessor/expand';
import { type Files, type Foresight, type Option, Preprocessor, type Unit } from '../../preprocessor/index';
import { readCompileCommand } from '../compile-command';
import { HEADER } from '../contents';
import type { Compilers } from '../system-macros';
import { externalNames, type Word } from './declarations';
import { type MacroLine, type TopLevel, topLevelOf } from './top-level';

/** By the file's text, so that two builds share what they have in common. */
export type TopLevels = Map<string, TopLevel>;

export interface DefinedName {
  readonly name: string;
  /** A real path. */
  readonly path: string;
  readonly line: number;
  readonly certain: boolean;
}

type PlacedMacro = MacroLine & { readonly path?: string };

function macrosOf(options: readonly Option[]): readonly MacroLine[] {
  const lines = options.map(({ flag, value }) =>
    flag === '-D' ? `#define ${value.includes('=') ? value.replace('=', ' ') : `${value} 1`}` : '',
  );
  return topLevelOf('<command line>', lines.join('\n')).macros;
}

export class SourceReader {
  private readonly preprocessor: Preprocessor;
  private readonly outlines = new Map<string, TopLevel>();
  /** The lines of all files so far, by the macro's name. */
  private readonly macros = new Map<string, PlacedMacro[]>();
  private readonly given = new Map<string, readonly MacroLine[]>();

  constructor(
    private readonly files: Files,
    foresee: Foresight,
    private readonly folder: string,
    private readonly topLevels: TopLevels,
    private readonly compilers: Compilers | undefined,
  ) {
    this.preprocessor = new Preprocessor(files, foresee);
  }

  /** Nothing for assembler, and for C that is not understood. */
  definedBy(action: Action): DefinedName[] | undefined {
    const call = action.kind === 'compile' ? preprocessingOf(action) : undefined;
    if (!call || action.kind !== 'compile' || action.language === 'objective-c') return undefined;
    if (action.language === 'resources') return [];
    try {
      const { tool, source, defines, includes, flags } = call;
      const options = [...defines.map((each) => `-D${each}`), ...includes.map((each) => `-I${each}`), ...flags];
      const command = readCompileCommand([...tool, ...options, source], source);
      if (!command) return undefined;
      const given = cached(this.given, options.join('\0'), () => macrosOf(command.options));
      const compilation = { ...command, source, folder: this.folder };
      const alone = this.preprocessor.read(compilation);
      const own = alone.files();
      const read = (unit: Unit): DefinedName[] | undefined => {
        const code = own.filter((path) => this.outlineOf(path).hasCode || !HEADER.test(path));
        const lists = code.map((path) => this.definedIn(path, unit, own, given));
        return lists.includes(undefined) ? undefined : lists.flatMap((list) => list ?? []);
      };
      const names = read(alone);
      // Few sources need the system's headers, which take longer to read than they do.
      const system = names?.every(({ certain }) => certain) ? undefined : this.compilers?.ask(command).system;
      return system ? read(this.preprocessor.read({ ...compilation, system })) : names;
    } catch (error) {
      if (error instanceof Malformed || error instanceof TooComplex) return undefined;
      if (error instanceof UnigenError && !needsFetch(error) && !error.diagnostics[0].code.startsWith('sandbox-'))
        return undefined;
      throw error;
    }
  }

  private outlineOf(path: string): TopLevel {
    return cached(this.outlines, path, () => {
      const text = this.files.read(path) ?? '';
      const outline = cached(this.topLevels, text, () => topLevelOf(path, text));
      for (const macro of outline.macros) append(this.macros, macro.name, { ...macro, path });
      return outline;
    });
  }

  private definedIn(
    path: string,
    unit: Unit,
    paths: readonly string[],
    given: readonly MacroLine[],
  ): DefinedName[] | undefined {
    const stretches = unit.lines(path);
    const verdictAt = (line: number): string | undefined => stretches.find(({ last }) => line <= last)?.verdict;
    const tokens = this.outlineOf(path)
      .tokens()
      ?.filter(({ line }) => verdictAt(line) !== 'not-compiled');
    if (!tokens) return undefined;

    /** The lines that may give a macro its meaning, with this file's last. */
    const live = new Map<string, (PlacedMacro & { certain: boolean })[]>();
    const order = (macro: PlacedMacro): number =>
      macro.path === path ? paths.length : paths.indexOf(macro.path ?? '');
    const linesOf = (name: string): (PlacedMacro & { certain: boolean })[] => [
      ...given.flatMap((macro) => (macro.name === name ? { ...macro, certain: true } : [])),
      ...(this.macros.get(name) ?? [])
        .filter((macro) => order(macro) >= 0)
        .sort((a, b) => order(a) - order(b))
        .flatMap((macro) => {
          const { verdict } = unit.line(macro.path as string, macro.line);
          return verdict === 'not-compiled' ? [] : { ...macro, certain: verdict === 'compiled' };
        }),
    ];
    const isHead = (at: number): boolean =>
      tokens[at + 1]?.text === '(' &&
      (tokens[at - 1]?.kind === 'name' || tokens[at - 1]?.text === '*') &&
      tokens[closingAt(tokens, at + 1) + 1]?.text === '{';
    const heads = new Set(tokens.filter((_, at) => isHead(at)).map(({ text }) => text));
    const unsure = new Set<string>();
    let line = 0;
    const meaningOf = (name: string): Meaning => {
      const all = cached(live, name, () => linesOf(name)).filter((macro) => macro.path !== path || macro.line < line);
      const possible = all.slice(
        Math.max(
          0,
          all.findLastIndex(({ certain }) => certain),
        ),
      );
      const meanings = possible.flatMap(({ definition }) => definition?.replacement() ?? []);
      if (possible.every(({ certain }) => certain)) return meanings[0] ?? 'undefined';
      unsure.add(name);
      if (heads.has(name)) return 'undefined';
      // Of the meanings that it may have, only these can make or hide a definition.
      const telling = meanings.findLast(
        ({ parameters, body }) => parameters || body.some(({ text }) => text === 'static'),
      );
      return telling ?? 'undefined';
    };

    const words: Word[] = [];
    for (let [start, at, depth] = [0, 0, 0]; at < tokens.length; at++) {
      depth += Number(tokens[at].text === '(') - Number(tokens[at].text === ')');
      const next = tokens[at + 1];
      if (next && (depth > 0 || next.line === tokens[at].line || next.text === '(')) continue;
      line = tokens[start].line;
      const isCompiled = verdictAt(line) === 'compiled';
      for (const { kind, text, from } of new Expander(meaningOf).expand(tokens.slice(start, at + 1).map(tokenOf))) {
        const certain = isCompiled && !unsure.has(text) && !from.some((macro) => unsure.has(macro));
        words.push({ text, isName: kind === 'name', line, certain });
      }
      start = at + 1;
    }
    return externalNames(words).map(({ text, line, certain }) => ({ name: text, path, line, certain }));
  }
}
