// Reads what a user's program needs: from the program itself, or from a list of names.

import { type Import, isBinary, type Needed, readBinary } from '../../binaries/index';
import { UnigenError } from '../../diagnostics/diagnostic';
import { errnoText, HostError } from '../../diagnostics/errno';
import type { Host } from '../../host/host';
import { decodeText } from '../../text/decode';

export interface Wanted extends Import {
  /** The user has listed it by hand, and so means one of the tree's libraries. */
  readonly isNamed?: boolean;
}

/** Plain data, so that a batch can pass it to its workers. */
export interface Needs {
  /** As the user spelled it. */
  readonly file: string;
  readonly format: 'elf' | 'pe' | 'list';
  readonly machine?: string;
  readonly isProgram: boolean;
  readonly needed: readonly Needed[];
  readonly imports: readonly Wanted[];
}

/** A name alone, or a line of `nm`: an address, a letter and the name. */
const SYMBOL = /^(?:(?:[\da-f]{8,}\s+)?([A-Za-z?])\s+)?([A-Za-z_$?][\w$?]*)(?:@@?([\w.]+))?$/;
const LIBRARY = /^[\w+.-]+\.(?:so(?:\.[\w.]+)?|dll|dylib)$/i;
/** `nm` puts a file's name before its symbols. */
const IGNORED = /^$|^\S+:$/;

function readList(file: string, path: string, text: string): Needs {
  const needed: Needed[] = [];
  const imports: Wanted[] = [];
  for (const [at, excerpt] of text.split('\n').entries()) {
    const line = excerpt.replace(/(?:^|\s)#.*/, '').trim();
    const [, letter, name, version] = SYMBOL.exec(line) ?? [];
    if (LIBRARY.test(line)) needed.push({ library: line, isDelayed: false, versions: [] });
    else if (name !== undefined) {
      const isWeak = letter === 'w' || letter === 'v';
      if (!letter || letter === 'U' || isWeak)
        imports.push({ name, version, isWeak, isDelayed: false, isNamed: !letter });
    } else if (!IGNORED.test(line)) {
      const isText = !text.includes('\0');
      throw new UnigenError({
        code: 'bad-symbol-list',
        message: isText
          ? 'this is not the name of a symbol or a library'
          : `${file} is neither an ELF or PE file, nor text`,
        place: isText ? { file: path, line: at + 1, excerpt } : undefined,
        fix: "name a program, or a list with one NAME, NAME@VERSION or line of 'nm -D' on each line",
      });
    }
  }
  if (needed.length + imports.length > 0) return { file, format: 'list', isProgram: false, needed, imports };
  throw new UnigenError({
    code: 'bad-symbol-list',
    message: `${file} names no symbol that is needed`,
    fix: "check that it was written whole; 'nm -D PROGRAM' gives such a list",
  });
}

/** `path` is absolute, and `file` is how the user spelled it. */
export function readNeeds(host: Host, path: string, file: string = path): Needs {
  let content: string;
  try {
    content = host.read(path);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    const fix = 'name a program, a shared library or a list of symbols';
    throw new UnigenError({ code: 'unreadable-file', message: `cannot read ${file}: ${errnoText(error.code)}`, fix });
  }
  if (!isBinary(content)) return readList(file, path, decodeText(content, path));
  const { format, machine, isProgram, needed, imports } = readBinary(file, content);
  return { file, format, machine, isProgram, needed, imports };
}
