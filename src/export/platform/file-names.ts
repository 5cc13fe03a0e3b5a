// Takes the name of a linked file apart, into the pieces from which CMake and Meson put it together again.

import { posix } from 'node:path';
import { type ActionOf, sonameOf } from '../../actions/index';
import { notExportable } from '../refusal';
import type { FileName, PlatformBuild } from '../types';

export function plainName(path: string): FileName {
  const { name, ext } = posix.parse(path);
  const prefix = /^lib(?=.)/.test(name) ? 'lib' : '';
  return { prefix, stem: name.slice(prefix.length), suffix: ext };
}

/** The name without its version, and that version. */
function split(name: string, format: PlatformBuild['format'], importLibrary = ''): [string?, string?] {
  if (format === 'elf') return (/^(.+\.so)(?:\.(\d+(?:\.\d+){0,2}))?$/.exec(name)?.slice(1) as [string, string]) ?? [];
  const [, stem, version] =
    (format === 'mach-o'
      ? /^(.+?)(?:\.(\d+(?:\.\d+){0,2}))?\.dylib$/.exec(name)
      : /^(.*?)(?:\.dll\.a|\.lib)$/.exec(posix.basename(importLibrary))) ?? [];
  if (stem === undefined) return [];
  if (format === 'mach-o') return [`${stem}.dylib`, version];
  // A DLL's version is whatever follows the name of its import library.
  const rest = name.startsWith(stem) ? /^(?:-(.+))?\.dll$/.exec(name.slice(stem.length)) : null;
  return rest ? [`${stem}.dll`, rest[1]] : [];
}

export function sharedName(link: ActionOf<'link'>, format: PlatformBuild['format']): FileName {
  const [file, soname] = [link.product, sonameOf(link)].map((path) => posix.basename(path));
  const [[plain, version], [named, soversion]] = [file, soname].map((name) => split(name, format, link.importLibrary));
  if (plain === undefined || plain !== named || (version !== undefined && soversion === undefined))
    throw notExportable(
      file,
      `CMake and Meson cannot give a library this name${file === soname ? '' : ` and the soname ${soname}`}`,
    );
  return { ...plainName(plain), soversion, version: version === soversion ? undefined : version };
}
