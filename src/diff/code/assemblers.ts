// Compares what a script writes when the target's assembler cannot be asked: for each version that the script tells apart.

import { distinct, sameItems } from '../../collections';
import { newest } from '../../export/assembler';
import { identityOf } from '../../export/platform/identity';
import { Toolchain } from '../../export/platform/toolchain';
import type { Assembler } from '../../export/types';
import { doubtOf } from '../../shipping/code/doubts';
import type { ResolvedTarget } from '../../types/resolved-target';
import { SIDES } from '../change';
import { piecesOf, syntaxOfFile } from './pieces';
import { both, type CodeSide, type Pair } from './side';

/** The lines that start a program, or that look at a version in its answer. */
const ASKING = /^(?![ \t]*#).*(?:`\s*(?:\$ENV|[a-z]+\d*\s)|\bversion\b|\$(?:\d|ver\w*)\s*(?:[<>]|[=!]=)).*/gim;
/** No version of these can be declared. */
const UNDECLARED = /^(?:ml|ml64|ias)$/;

/** The newest comes first, since it gets the most code. */
function assemblersFor(output: string, asking: readonly string[]): Assembler[] {
  const bounds = asking.flatMap((line) => Array.from(line.matchAll(/[<>=]\s*(\d+)(?:\.(\d\d?))?/g)));
  const kinds: Assembler['kind'][] = output.endsWith('.asm') ? ['nasm'] : ['gas', 'clang'];
  return kinds.flatMap((kind) => {
    // GNU as and NASM have long been at 2, and clang has never been.
    const own = bounds.filter(([, major]) => (major === '2') !== (kind === 'clang'));
    const versions = own.flatMap(([, major, minor = '0']) => [`${major}.${minor}`, `${major}.${minor}.99`]);
    const told = kind === 'nasm' ? versions : versions.filter((version) => !version.endsWith('.99'));
    return [newest({ kind, version: '' }), ...distinct([...told, '1.0']).map((version) => ({ kind, version }))];
  });
}

/** Undefined if the scripts cannot be run even so, or if they ask in different ways. */
export function differsForSomeAssembler(sides: Pair<CodeSide>, paths: Pair<string>): boolean | undefined {
  const asking = both((side) =>
    sides[side]
      .ancestorsOf(paths[side])
      .flatMap((path) =>
        sides[side].code.files.isMade(path) ? [] : (sides[side].read(path).text?.match(ASKING) ?? []),
      ),
  );
  if (!sameItems(asking.old, asking.new)) return undefined;
  const written = (of: CodeSide, path: string, assembler: Assembler): string[] => {
    const { configuration, args } = of.staged;
    const compilers = of.code.units().flatMap(({ call }) => call?.tool[0] ?? []);
    const toolchain = new Toolchain(
      assembler,
      identityOf(configuration.target as ResolvedTarget, args),
      distinct(compilers),
    );
    const text = of.code.files.writtenWith(path, (call) =>
      UNDECLARED.test(call.words[0]) ? undefined : toolchain.run(call),
    );
    return piecesOf(path, of.placeless(text), syntaxOfFile(path)).map((piece) => piece.text);
  };
  try {
    return assemblersFor(paths.new, asking.new).some((assembler) => {
      const [was, is] = SIDES.map((side) => written(sides[side], paths[side], assembler));
      return !sameItems(was, is);
    });
  } catch (error) {
    doubtOf(error);
    return undefined;
  }
}
