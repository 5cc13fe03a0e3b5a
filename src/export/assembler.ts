// The assembler that an export is made for. Scripts that write assembler ask for its version, and leave out the
// instructions that it lacks.

import { UnigenError } from '../diagnostics/diagnostic';
import type { Assembler } from './types';

/** What the oldest distributions in long-term support have: RHEL 8's binutils and NASM, and the clang of Xcode 13. */
export const USUAL_VERSIONS = { gas: '2.30', clang: '12', nasm: '2.15' } as const;
/** Above any version that a script may ask for, in a form that their patterns still match. */
const NEWEST_VERSIONS = { gas: '9.99', clang: '99', nasm: '9.99' } as const;
const TITLES = { gas: 'GNU as', clang: 'clang', nasm: 'NASM' } as const;

export function parseAssembler(text: string): Assembler {
  const [, kind, version] = /^(gas|clang|nasm):(\d{1,2}(?:\.\d{1,2}){0,2})$/.exec(text) ?? [];
  if (kind === 'clang' || version?.includes('.')) return { kind: kind as Assembler['kind'], version };
  throw new UnigenError({
    code: 'bad-assembler',
    message: `'${text}' names no assembler`,
    fix: 'write gas, clang or nasm, and a version, as in gas:2.40, clang:16 or nasm:2.16',
  });
}

export const spelling = ({ kind, version }: Assembler): string => `${kind}:${version}`;
export const titleOf = ({ kind, version }: Assembler): string => `${TITLES[kind]} ${version}`;
export const newest = ({ kind }: Assembler): Assembler => ({ kind, version: NEWEST_VERSIONS[kind] });

/** Major, minor and patch. */
export function numbersOf({ version }: Assembler): number[] {
  return [...version.split('.').map(Number), 0, 0].slice(0, 3);
}
