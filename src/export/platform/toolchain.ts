// Answers the questions that a tree's code asks of its compiler and assembler, from what the request declares.
// Nothing is started. A question that is not known here is refused, since a wrong answer would change the code in silence.

import { programOf } from '../../actions/recipe';
import type { Invocation } from '../../shipping/shell/shell';
import { numbersOf } from '../assembler';
import { notExportable } from '../refusal';
import type { Assembler } from '../types';
import type { Identity } from './identity';

const COMPILER = /(?:^|-)(?:g?cc|[cg]\+\+|clang(?:\+\+|-cl)?|cl)(?:-[\d.]+)?$/;
/** Scripts try these in turn. Only the declared one is there. */
const ASSEMBLER = /^(?:nasmw?|ml|ml64|ias)$/;
const NOT_FOUND = 127;

export class Toolchain {
  /** How often its version was asked for. */
  questions = 0;

  /** `compilers` are the names that the tables and the arguments give. The identity is missing until the target is known. */
  constructor(
    public assembler: Assembler,
    private readonly identity?: Identity,
    private readonly compilers: readonly string[] = [],
  ) {}

  has(name: string): boolean {
    const program = programOf({ words: [name] });
    const isNamed = this.compilers.some((word) => program.endsWith(programOf({ words: [word] })));
    return isNamed || COMPILER.test(program) || program === this.assembler.kind;
  }

  /** A launcher has flags of its own before the compiler's name, as in `xcrun -sdk iphoneos cc`. */
  afterCompiler(flags: readonly string[]): string[] {
    return flags.slice(flags.findIndex((word) => /^\w/.test(word) && COMPILER.test(word)) + 1);
  }

  /** Gives the exit status, or nothing for a program that is no part of a toolchain. */
  run(invocation: Invocation): number | undefined {
    const { words, output } = invocation;
    const program = programOf(invocation);
    // A script that finds no $CC starts its first option.
    if (program.startsWith('-')) return NOT_FOUND;
    // The compiler is not known until the target is. What is asked before that is asked again afterwards.
    if (!this.identity && program !== this.assembler.kind) return NOT_FOUND;
    if (!ASSEMBLER.test(program)) return this.has(program) ? this.compile(invocation) : undefined;
    if (program !== this.assembler.kind) return NOT_FOUND;
    if (words[1] !== '-v') return undefined;
    this.questions++;
    const [major, minor, patch] = numbersOf(this.assembler).map(String);
    output(`NASM version ${major}.${minor.padStart(2, '0')}.${patch.padStart(2, '0')}\n`);
    return 0;
  }

  private compile({ words, input, output, error }: Invocation): number | undefined {
    const asks = (...options: string[]): boolean => options.some((option) => words.includes(option));
    const { kind, version } = this.assembler;
    if (kind === 'nasm') return NOT_FOUND;
    // Whether a flag such as --noexecstack is needed follows from the platform, and is not left to this probe.
    if (asks('-Wa,--help', '--target-help')) return 0;
    if (asks('-E') && !asks('-dM')) {
      output(this.preprocessed(input.text, words));
      return 0;
    }
    const title = kind === 'clang' ? `clang version ${numbersOf(this.assembler).join('.')}` : 'gcc version 8.1.0';
    if (asks('-dM'))
      output(
        this.macros()
          .map((macro) => `#define ${macro}\n`)
          .join(''),
      );
    else if (asks('-Wa,-v') && kind === 'gas') error(`GNU assembler version ${version}\n`);
    else if (asks('-v')) error(`${title}\n`);
    else if (asks('--version')) output(`${title}\n`);
    else return asks('-Wa,-v', '-V') ? 1 : undefined;
    this.questions++;
    return 0;
  }

  private macros(): string[] {
    const [major, minor] = numbersOf(this.assembler);
    const isClang = this.assembler.kind === 'clang';
    return [
      ...(isClang
        ? ['__GNUC__ 4', '__clang__ 1', `__clang_major__ ${major}`, `__clang_minor__ ${minor}`]
        : ['__GNUC__ 8']),
      ...(this.identity?.format === 'mach-o' ? ['__APPLE__ 1', '__MACH__ 1'] : []),
    ];
  }

  /** Scripts pipe one macro through the preprocessor, or headers to see that they exist. A missing one then fails the consumer's build. */
  private preprocessed(text: string, words: readonly string[]): string {
    const { format, bits, byteOrder } = this.identity ?? {};
    const asked = text.replace(/^#\s*include\s*<.*/gm, '').trim();
    if (asked === '') return '';
    if (asked === '__USER_LABEL_PREFIX__')
      return format === 'mach-o' || (format === 'pe' && bits === 32) ? '_\n' : '\n';
    if (!/^MIPSE[BL]$/.test(asked))
      throw notExportable(`the question '${asked}' to ${words[0]}`, "only the consumer's compiler knows the answer");
    if (byteOrder === undefined)
      throw notExportable('this assembler code', 'it depends on the byte order', 'add -DL_ENDIAN or -DB_ENDIAN');
    return (asked === 'MIPSEB') === (byteOrder === 'big') ? '1\n' : `${asked}\n`;
  }
}
