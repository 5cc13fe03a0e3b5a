// Finds the program that makes a rule's file, and from its arguments what kind of work that is.

import { posix } from 'node:path';
import type { Rule } from '../types/rule';
import { type CompilerCall, readCompilerCall } from './compilation';
import { isArchive, isObject, isScript, isSharedObject, languageOf, unixPath } from './file-names';
import { readLinkerCall } from './linking';
import { makesSymlink, programOf, type RecipeCall, runOf } from './recipe';
import type { Compilation, Goal, Other, ProgramRun, Work } from './types';

/** These test, tidy up or print. None makes the content of a file, unless what it prints is sent there. */
const HOUSEKEEPING = /^(?:rm|del|touch|chmod|mkdir|cmp|echo|test|\[|true|:|exit|set)$/;
const COPYING = /^(?:cp|copy|ln)$/;
const MOVING = /^(?:mv|move)$/;
/** To these, `-c` says that a script follows. */
const INTERPRETER = /^(?:(?:ba|da|k|z)?sh|python[\d.]*)$/;

/** Such a program at most copies, moves or removes whole files. */
export const leavesContent = (program: string): boolean =>
  [HOUSEKEEPING, COPYING, MOVING].some((names) => names.test(program));

type Made = Exclude<Work, Goal | Other>;
/** What is particular to a kind. */
type Particulars = Made extends infer Kind
  ? Kind extends Made
    ? Omit<Kind, keyof ProgramRun | 'further'>
    : never
  : never;

function compilationOf({ tool, source, defines, includes, flags }: CompilerCall): Compilation {
  return { tool, source, defines, includes, flags };
}

export class Recipe {
  private readonly product: string;
  private readonly inputs: ReadonlySet<string>;
  private readonly hasSource: boolean;
  /** The product, and the files that are renamed to it. */
  private readonly names: ReadonlySet<string>;

  /** `wordsIn` gives the words of a response file, if they are known. */
  constructor(
    private readonly rule: Rule,
    private readonly calls: readonly RecipeCall[],
    private readonly isForWindows: boolean,
    private readonly wordsIn: (file: string, call: RecipeCall) => readonly string[] | undefined,
  ) {
    this.product = unixPath(rule.output);
    this.inputs = new Set(rule.inputs.map(unixPath));
    this.hasSource = rule.inputs.some((input) => !isObject(input) && languageOf(input));
    const moves = calls.filter((call) => MOVING.test(programOf(call)) && this.isProduct(call.words.at(-1)));
    this.names = new Set([this.product, ...moves.map(({ words }) => unixPath(words[words.length - 2]))]);
  }

  /** The work and the call that does it. Nothing if no call is seen to make the product. */
  read(): { work: Made; call: RecipeCall } | undefined {
    // After `cd`, paths no longer start from the build folder.
    if (this.calls.some((call) => programOf(call) === 'cd')) return undefined;
    const working = this.calls.filter((call) => !this.isHousekeeping(call));
    const certain = working.filter(({ isConditional }) => !isConditional);
    // A rule that links a library may go on to put it in an archive, or to make a link to it.
    for (const kind of [this.compile, this.link, this.archive, this.generate, this.copy]) {
      for (const call of certain) {
        const particulars = kind.call(this, call);
        if (!particulars) continue;
        const further = working.filter((other) => other !== call).map(runOf);
        return { work: { ...particulars, ...runOf(call), further }, call };
      }
    }
    return undefined;
  }

  private isProduct(word: string | undefined): boolean {
    return word !== undefined && (this.names?.has(unixPath(word)) ?? unixPath(word) === this.product);
  }

  private isHousekeeping(call: RecipeCall): boolean {
    const program = programOf(call);
    return !this.isProduct(call.printsTo) && (HOUSEKEEPING.test(program) || MOVING.test(program));
  }

  private scriptIn({ words }: RecipeCall): number {
    return words.findIndex((word) => isScript(word) && word[0] !== '-' && !this.isProduct(word));
  }

  /** With its response files read in. */
  private allWords(call: RecipeCall): string[] {
    return call.words.flatMap((word) => (word[0] === '@' && this.wordsIn(word.slice(1), call)) || word);
  }

  private compilerCall(call: RecipeCall, isSource: (path: string) => boolean): CompilerCall | undefined {
    if (!this.hasSource) return undefined;
    const source = call.words.findLast((word) => word[0] !== '-' && languageOf(word) && isSource(unixPath(word)));
    const isCompiler = source !== undefined && !INTERPRETER.test(programOf(call)) && !COPYING.test(programOf(call));
    return isCompiler ? readCompilerCall(call.words, source, this.isForWindows) : undefined;
  }

  private preprocessing(call: RecipeCall | undefined): Compilation | undefined {
    const read = call && this.compilerCall(call, (path) => this.inputs.has(path));
    return read?.stopsAt === 'text' ? compilationOf(read) : undefined;
  }

  private compile(call: RecipeCall): Particulars | undefined {
    const { product } = this;
    const writerOf = (path: string): RecipeCall | undefined =>
      this.calls.find(({ printsTo }) => printsTo !== undefined && unixPath(printsTo) === path);
    const read = this.compilerCall(call, (path) => this.inputs.has(path) || writerOf(path) !== undefined);
    if (!read || this.isProduct(call.printsTo)) return undefined;
    const language = languageOf(read.source) ?? 'c';
    // An assembler needs no `-c`. Without `-o`, a compiler names the object after the source.
    const needsNoOption = language === 'assembler' || language === 'resources';
    const stops = read.stopsAt === 'object' || (read.stopsAt === undefined && needsNoOption && isObject(product));
    const isCompiler = isObject(product) || /(?:cc|\+\+|clang)(?:-[\d.]+)?$/.test(read.tool.join(' '));
    if (!stops || !isCompiler || (read.output !== undefined && !this.isProduct(read.output))) return undefined;
    if (language !== 'assembler') return { kind: 'compile', product, language, ...compilationOf(read) };
    const preprocessing = this.preprocessing(writerOf(read.source));
    return {
      kind: 'assemble',
      product,
      ...compilationOf(read),
      source: preprocessing?.source ?? read.source,
      preprocessing,
    };
  }

  private link(call: RecipeCall): Particulars | undefined {
    if (call.printsTo !== undefined || COPYING.test(programOf(call)) || this.scriptIn(call) > 0) return undefined;
    const { output: named, ...read } = readLinkerCall(this.allWords(call), this.product, this.isForWindows);
    // Microsoft's linker needs no name for a DLL, since its list of exports can give one.
    const output =
      named ?? (read.importLibrary !== undefined && isSharedObject(this.product) ? this.product : undefined);
    const takesCode = read.objects.length > 0 || read.libraries.some((library) => this.inputs.has(library));
    if (output === undefined || isArchive(output) || !takesCode) return undefined;
    // The rule may be named for the import library, or for a link that a later command makes.
    const isNamed =
      this.isProduct(read.importLibrary) || this.calls.some(({ words }) => words.includes(this.rule.output));
    if (!this.isProduct(output) && !(isSharedObject(output) && isNamed)) return undefined;
    const product = this.isProduct(output) ? this.product : output;
    const isShared = isSharedObject(product) || read.soname !== undefined || read.flags.includes('-shared');
    return { kind: 'link', product, isShared, ...read };
  }

  private archive(call: RecipeCall): Particulars | undefined {
    const { product } = this;
    const membersIn = (each: RecipeCall): string[] =>
      this.allWords(each)
        .map(unixPath)
        .filter((path) => this.inputs.has(path) && (isObject(path) || isSharedObject(path)));
    const isNamed = call.words.some((word) => this.isProduct(word.replace(/^[-/]out:/i, '')));
    if (!isArchive(product) || COPYING.test(programOf(call)) || this.scriptIn(call) > 0) return undefined;
    if (!isNamed && membersIn(call).length === 0) return undefined;
    const members = this.calls.filter(({ words }) => words[0] === call.words[0]).flatMap(membersIn);
    return { kind: 'archive', product, members };
  }

  private generate(call: RecipeCall): Particulars | undefined {
    const { words } = call;
    const script = this.scriptIn(call);
    const preprocessing = this.preprocessing(call);
    const isOwnProgram = script >= 0 || this.inputs.has(unixPath(words[0]));
    const isNamed = words.some((word) => this.isProduct(word.replace(/^--?\w+=/, '')));
    if (!this.isProduct(call.printsTo) && !(isNamed && (isOwnProgram || preprocessing))) return undefined;
    const at = Math.max(script, 0);
    const generator = preprocessing?.source ?? unixPath(words[at]);
    return { kind: 'generate', product: this.product, generator, generatorArgs: words.slice(at + 1), preprocessing };
  }

  private copy(call: RecipeCall): Particulars | undefined {
    const { product } = this;
    const option = this.isForWindows ? /^(?:-|\/\w$)/ : /^-/;
    const [source, to, ...more] = call.words
      .slice(1)
      .filter((word) => !option.test(word))
      .map(unixPath);
    if (!COPYING.test(programOf(call)) || to === undefined || more.length > 0 || call.unexpanded.length > 0)
      return undefined;
    if (!this.isProduct(to) && posix.join(to, posix.basename(source)) !== product) return undefined;
    return { kind: makesSymlink(call) ? 'link-to' : 'copy', product, source };
  }
}
