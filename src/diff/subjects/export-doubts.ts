// What may change a library's exports behind its lists: the link's other arguments, the compiler's, and the code.
// Each answer is the first such cause, in words.

import { optionFilesOf } from '../../actions/arguments';
import { languageOf } from '../../actions/file-names';
import { wordsOf } from '../../actions/words';
import { distinct, sameItems, without } from '../../collections';
import { codeOf, HEADER } from '../../shipping/contents';
import { COMPUTED_HEADER, type LinkedLibrary } from '../../shipping/linked-library';
import { type ChangedFile, isConfiguring } from '../sides/tree-changes';
import { firstDifference } from '../words';

type Pair = readonly [LinkedLibrary, LinkedLibrary];

/** The compiler's arguments that can hide or rename a symbol, or bring in others that do. */
const HIDING_FLAG =
  /visibility|ldscope|dllexport|whole-program|leading-underscore|^"?(?:@|-include|-imacros|--?specs|-Wp,)|^"?[-/]D"?static\b/;
const HARMLESS_FLAG = /^-(?:W(?![alp],)|g|pipe$|f\w+-prefix-map=)/;
const HIDING_LINE = /^.*(?:visibility\s*(?:\(|push|pop)|__visibility__|dllexport|symver|\.hidden\b).*/gm;
const PROSE = /\.(?:md|pod)$/;

function squeezed(text: string): string {
  return text
    .replace(/[ \t]+/g, ' ')
    .replace(/ ?\n\s*/g, '\n')
    .trim();
}

/** The names in a source, but for those that it keeps to itself. */
function namesUsedIn(text: string): string[] {
  const code = codeOf(text);
  const own = Array.from(code.matchAll(/^\s*static\b[^;{}(=[]*?(\w+)\s*[(=[;]/gm), ([, name]) => name);
  return without(distinct(code.match(/[A-Za-z_]\w*/g) ?? []), own);
}

/** A name that the library's code cannot spell is listed in vain. Code that pastes tokens, or is generated, can spell any. */
export function undefinedAmong(library: LinkedLibrary, symbols: readonly string[]): string | undefined {
  const left = new Set(symbols.map((symbol) => symbol.split('@@')[0]));
  for (const name of left.size === 0 ? [] : library.compiledFiles(() => true)) {
    if (name === COMPUTED_HEADER || library.simulation.ruleOf(name)) return undefined;
    const text = library.textOf(name);
    if (text.includes('##')) return undefined;
    // Some platforms put an underscore before each name.
    for (const used of namesUsedIn(text)) for (const symbol of [used, `_${used}`]) left.delete(symbol);
    if (left.size === 0) break;
  }
  return [...left][0];
}

export class ExportDoubts {
  constructor(
    private readonly pair: Pair,
    private readonly changed: readonly ChangedFile[],
  ) {}

  /** `kept` are the names that both sides list. */
  ofCommands(kept: ReadonlySet<string>): string | undefined {
    const [was, is] = this.pair.map((library) => library.unknownArguments());
    const word = firstDifference(was, is);
    if (word !== undefined) return `the links differ in ${word}`;
    const named = this.pair.flatMap((library) => {
      const compileWords = [...library.compiles.values()].flatMap(optionFilesOf);
      return library.filesNamedIn([...library.object.args.unknown, ...distinct(compileWords)]);
    });
    const file = distinct(named).find((name) => this.differs(name));
    if (file !== undefined) return `its commands read ${file}, which differs`;
    return this.flagDifference((each) => HIDING_FLAG.test(each) || kept.has(/^"?[-/]D"?(\w+)/.exec(each)?.[1] ?? ''));
  }

  ofSourceList(): string | undefined {
    const [had, has] = this.pair.map((library) => library.sources());
    const [source] = [...without(had, has), ...without(has, had)];
    return source && `only one side has ${source}`;
  }

  /** For lists that spell out all that is exported: a sign that the code hides one of their names. */
  ofVisibility(): string | undefined {
    const sources = new Set(this.pair[1].sources());
    const edited = this.changed
      .map(({ path }) => path)
      .filter((path) => HEADER.test(path.replace(/\.in$/, '')) || (sources.has(path) && !this.isGenerated(path)));
    const hiding = edited.find((name) => {
      const texts = this.pair.map(({ simulation }) => simulation.textOf(name));
      const [was, is] = texts.map((text = '') => codeOf(text).match(HIDING_LINE) ?? []);
      return !texts.includes(undefined) && firstDifference(was.map(squeezed), is.map(squeezed)) !== undefined;
    });
    return hiding && `${hiding} differs in a line that sets visibility`;
  }

  /** False if the two are made of the same sources in the same way, and so define the same. */
  mayDefineOthers(hasSameSettings: boolean): boolean {
    const [had, has] = this.pair.map(({ parts }) =>
      parts.map(({ source, isArchived }) => `${source} ${isArchived}`).sort(),
    );
    return (
      !hasSameSettings ||
      !sameItems(had, has) ||
      this.changed.some((file) => !isConfiguring(file) && !PROSE.test(file.path)) ||
      this.flagDifference((each) => !HARMLESS_FLAG.test(each)) !== undefined
    );
  }

  /** Where the code decides what is exported, it must be the same code. */
  ofAllCode(): string | undefined {
    const [was, is] = this.pair.map(({ object, simulation }) =>
      distinct(object.args.code.map((word) => simulation.withinTree(word))).sort(),
    );
    const word = firstDifference(was, is);
    if (word !== undefined) return `the links differ in ${word}`;
    const prebuilt = this.pair.flatMap((library) => library.filesNamedIn(library.object.args.code));
    const input = prebuilt.find((name) => this.differs(name));
    if (input !== undefined) return `${input} differs`;
    const flag = this.flagDifference((each) => !HARMLESS_FLAG.test(each));
    if (flag !== undefined) return flag;
    const isOpaque = (name: string): boolean => languageOf(name) === 'assembler' && this.isGenerated(name);
    const [other] = this.changed.filter((file) => !isConfiguring(file) && !PROSE.test(file.path));
    const reached: string[][] = [];
    for (const library of this.pair) {
      const files = new Set<string>();
      for (const name of library.compiledFiles((each) => !isOpaque(each))) {
        if (files.size === files.add(name).size) continue;
        if (name === COMPUTED_HEADER) {
          if (other) return `a macro names one of its headers, and ${other.path} differs`;
        } else if (isOpaque(name) ? this.mayBeWrittenOtherwise(name) : this.differs(name, codeOf))
          return `${name} may differ`;
      }
      reached.push([...files].sort());
    }
    const file = firstDifference(reached[0], reached[1]);
    return file && `only one side includes ${file}`;
  }

  private isGenerated(name: string): boolean {
    return this.pair.some(({ simulation }) => simulation.ruleOf(name));
  }

  private differs(name: string, meaning: (text: string) => string = String): boolean {
    const [was, is] = this.pair.map((library) =>
      library.simulation.nameOf(name) === undefined ? undefined : library.simulation.withinTree(library.textOf(name)),
    );
    return was !== is && (was === undefined || is === undefined || squeezed(meaning(was)) !== squeezed(meaning(is)));
  }

  /** The generators of assembler ask the compiler, and so cannot be run here. */
  private mayBeWrittenOtherwise(name: string): boolean {
    const [was, is] = this.pair.map(({ simulation }) =>
      simulation.withinTree(simulation.ruleOf(name)?.commands.join('\n') ?? ''),
    );
    const isCode = ({ path }: ChangedFile): boolean =>
      HEADER.test(path) || ['c', 'c++'].includes(languageOf(path) ?? '') || PROSE.test(path);
    const isRead = (file: ChangedFile): boolean => is.includes(file.path) || !(isConfiguring(file) || isCode(file));
    return !sameItems(wordsOf(was).sort(), wordsOf(is).sort()) || this.changed.some(isRead);
  }

  private flagDifference(counts: (word: string) => boolean): string | undefined {
    const [before, after] = this.pair;
    for (const [stem, rule] of after.compiles) {
      const earlier = before.compiles.get(stem);
      if (!earlier || sameItems(earlier.commands, rule.commands)) continue;
      const [was, is] = [earlier, rule].map(({ commands }, at) =>
        wordsOf(this.pair[at].simulation.withinTree(commands.join('\n'))).filter(counts),
      );
      const word = firstDifference(was, is);
      if (word !== undefined) return `the commands of ${rule.output} differ in ${word}`;
    }
    return undefined;
  }
}
