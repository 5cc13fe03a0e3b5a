// What the name of a file says about it. No other code looks at the extensions in a build file.

import { posix } from 'node:path';
import type { Compile } from './types';

export type Language = Compile['language'] | 'assembler';

const LANGUAGES: readonly [Language, RegExp][] = [
  ['c', /\.c$/],
  ['c++', /\.(?:cc|cpp|cxx|c\+\+|C)$/],
  ['objective-c', /\.mm?$/],
  ['assembler', /\.(?:s|S|asm)$/],
  ['resources', /\.rc$/],
];
/** A template may give a file another of these extensions than build.info does, as `.asm` for `.s`. */
const INTERCHANGEABLE = [/\.(?:o|obj)$/i, /\.(?:s|asm)$/i, /\.(?:ld|def|map|opt)$/i];

export function languageOf(path: string): Language | undefined {
  return LANGUAGES.find(([, ending]) => ending.test(path))?.[0];
}

export const isObject = (path: string): boolean => /\.(?:o|obj|res|lo|os|po|ol|bc)$/i.test(path);
export const isArchive = (path: string): boolean => /\.(?:a|lib)$/i.test(path);
export const isSharedObject = (path: string): boolean => /\.(?:so|dylib|dll|sl|bundle)(?:\.[\d.]+)?$/.test(path);
/** On VMS a shared library has the ending of a program. */
export const mayBeShared = (path: string): boolean => isSharedObject(path) || path.endsWith('.EXE');
/** An object, an archive, or a response file that lists objects. */
export const holdsObjects = (path: string): boolean => isObject(path) || isArchive(path) || path.endsWith('.args');
export const isExportList = (path: string): boolean => /\.(?:ld|map|def|exp|opt|sym|ver)$/i.test(path);
export const isScript = (path: string): boolean => /\.(?:pl|py|sh|m4)$/.test(path);

/** Without its extensions and backslashes, which differ between platforms. */
export function stemOf(written: string): string {
  const path = written.includes('\\') ? written.replaceAll('\\', '/') : written;
  const dot = path.indexOf('.', path.lastIndexOf('/') + 2);
  return dot < 0 ? path : path.slice(0, dot) + path.slice(dot).replace(/(?:\.\w+)+$/, '');
}

/** `.\crypto\mem.obj` and `[.crypto]mem.OBJ` as `crypto/mem.obj` and `crypto/mem.OBJ`. */
export function unixPath(path: string): string {
  if (!/^\.\/|^\[|\\|\/\.?\//.test(path)) return path;
  const vms = /^\[([^\]]*)\]/.exec(path);
  const folders = vms?.[1].replace(/\./g, '/').replace(/(?<=^|\/)-+(?=\/|$)/g, (ups) => '/..'.repeat(ups.length));
  const slashed = vms ? `./${folders}/${path.slice(vms[0].length)}` : path.replaceAll('\\', '/');
  // A `..` stays where it is, since the folder before it may be a symbolic link.
  return slashed.replace(/(?<=.)\/(?:\.?\/)+/g, '/').replace(/^\.\/(?=.)/, '');
}

/** The same for a file's name in build.info and in any platform's build file. */
export function identityOf(path: string): string {
  const name = unixPath(path).replace(/(?<=\.res)\.(?:o|obj)$/, '');
  const family = INTERCHANGEABLE.findIndex((endings) => endings.test(name));
  return family < 0 ? name : `${name.slice(0, -posix.extname(name).length)}.${family}`;
}
