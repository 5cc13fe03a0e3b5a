// Reads what a program or a shared library imports and exports, from ELF or PE, without running it.
//
//   const content = host.read(path);
//   if (isBinary(content)) for (const { name, version, library } of readBinary(path, content).imports) ...

import { UnigenError } from '../diagnostics/diagnostic';
import { Bytes } from './bytes';
import { readElf } from './elf';
import { ElfLayout } from './elf-layout';
import { readPe } from './pe';
import type { Binary } from './types';

export type * from './types';

const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^!<(?:arch|thin)>\n/, 'a static library'],
  [/^(?:[\xce\xcf]\xfa\xed\xfe|\xfe\xed\xfa[\xce\xcf]|\xca\xfe\xba\xbe)/, 'a Mach-O file'],
];

function isPe(content: string): boolean {
  // A list of names may start with the same letters.
  return content.startsWith('MZ') && content.slice(0, 64).includes('\0');
}

/** Whether it is compiled code, also of a kind that `readBinary` refuses, and so not a list of names. */
export function isBinary(content: string): boolean {
  return content.startsWith('\x7fELF') || isPe(content) || OTHER_FORMATS.some(([start]) => start.test(content));
}

export function readBinary(path: string, content: string): Binary {
  const bytes = new Bytes(path, content);
  if (isPe(content)) return readPe(bytes);
  const layout = content.startsWith('\x7fELF') ? new ElfLayout(bytes) : undefined;
  if (layout?.isLoadable()) return readElf(layout);
  const kind = layout ? 'an object file or a core dump' : OTHER_FORMATS.find(([start]) => start.test(content))?.[1];
  throw new UnigenError({
    code: 'unsupported-binary',
    message: kind ? `${path} is ${kind}, which unigen does not read` : `${path} is neither an ELF nor a PE file`,
    fix: 'name a linked program or a shared library, in ELF or PE format',
  });
}
