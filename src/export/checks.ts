// Small sources that the consumer's configure step compiles, to choose the platform and to check the assembler.
// CMake and Meson use the same ones.

import { groupBy } from '../collections';
import { numbersOf, titleOf } from './assembler';
import type { Placed } from './layout';
import type { Assembler } from './types';

/** An x86 instruction whose operands are only registers and numbers, so that it can stand alone. */
const INSTRUCTION =
  /^[ \t]+((?:\{\w+\}[ \t]+)?[a-z]\w*)[ \t]+((?=[^\n#]*%)(?:%[a-z]\w*|\{z\}|[-+$,(){} \t]|0x[\da-f]+\b|\d+\b)+)$/gm;

export const platformCheck = ({ folder }: Placed): string => `${folder}/platform-check.c`;
export const assemblerCheck = ({ folder, assembler }: Placed): string =>
  `${folder}/assembler-check.${assembler?.kind === 'nasm' ? 'asm' : 'S'}`;

/** One of each instruction, for each width of vector. */
function samplesOf(texts: readonly string[]): string[] {
  const samples = new Map<string, string>();
  for (const text of texts) {
    for (const [, name, operands] of text.matchAll(INSTRUCTION)) {
      const key = `${name} ${['%zmm', '%ymm', '%xmm'].find((width) => operands.includes(width))}`;
      if (!samples.has(key)) samples.set(key, `\t${name}\t${operands.trim()}`);
    }
  }
  return [...samples.values()].sort();
}

function versionTest(assembler: Assembler): string[] {
  const [major, minor, patch] = numbersOf(assembler);
  const complaint = `"${titleOf(assembler)} or later is needed"`;
  if (assembler.kind === 'nasm')
    return [
      `%if __NASM_VERSION_ID__ < ((${major} << 24) | (${minor} << 16) | (${patch} << 8))`,
      `%error ${complaint}`,
      '%endif',
    ];
  if (assembler.kind === 'gas')
    return [
      '.ifdef .gasversion.',
      `.if .gasversion. < ${major * 10_000 + minor * 100 + patch}`,
      `.error ${complaint}`,
      '.endif',
      '.endif',
    ];
  // Apple numbers its clang in its own way.
  const isOlder = `__clang_major__ * 100 + __clang_minor__ < ${major * 100 + minor}`;
  return [`#if defined(__clang__) && !defined(__apple_build_version__) && ${isOlder}`, `#error ${complaint}`, '#endif'];
}

function assemblerCheckText(platform: Placed, assembler: Assembler, files: ReadonlyMap<string, string>): string[] {
  if (assembler.kind === 'nasm') return ['; Assembles only with a NASM that is new enough.', ...versionTest(assembler)];
  const sources = platform.steps.flatMap((step) =>
    step.kind === 'objects' && step.language === 'assembler' ? step.sources : [],
  );
  const samples = platform.isX86 ? samplesOf(sources.flatMap((source) => files.get(source) ?? [])) : [];
  const sampling = [
    '/* Another assembler will do if it knows the instructions that the sources use. */',
    '.text',
    ...samples,
  ];
  return [
    '/* Assembles only with an assembler that is new enough. */',
    ...versionTest(assembler),
    ...(samples.length > 0 ? sampling : []),
  ];
}

/** `files` are the generated ones, by their paths in the export. */
export function checksFor(platform: Placed, files: ReadonlyMap<string, string>): [path: string, text: string][] {
  const tests = platform.conditions.flatMap((condition) => [
    `#if !(${condition})`,
    '#error "another platform"',
    '#endif',
  ]);
  const checks: [string, string[]][] = [
    [platformCheck(platform), [`/* Compiles only for ${platform.description}. */`, ...tests, 'int fits;']],
  ];
  if (platform.assembler)
    checks.push([assemblerCheck(platform), assemblerCheckText(platform, platform.assembler, files)]);
  return checks.map(([path, lines]) => [path, `${lines.join('\n')}\n`]);
}

/** The order in which to try them: the one that asks the most of a compiler comes first. */
export function inOrderOfChoice(platforms: readonly Placed[]): Placed[] {
  return platforms.toSorted((a, b) => b.conditions.length - a.conditions.length);
}

/** Groups of platforms that no compiler tells apart. */
export function lookAlikes(platforms: readonly Placed[]): Placed[][] {
  return [...groupBy(platforms, ({ conditions }) => conditions.join('\n')).values()].filter((same) => same.length > 1);
}
