// What a target's files are called, and how its linker makes and finds shared code.

import { posix } from 'node:path';
import { spellFile, spellFlags, spellWord } from '../../emit/make-spelling';
import { stringsOf } from '../../perl/runtime/data';
import type { Settings } from '../../types/settings';

interface LinkMethod {
  readonly extension: string;
  readonly libraryFlag: string;
  readonly moduleFlag: string;
  /** Goes before the name that a library is looked for by. */
  readonly sonameFlag?: string;
  /** How a search path names the folder of the file that holds it. */
  readonly origin?: string;
  /** What shared code must be compiled with, where the compiler does not see to it. */
  readonly positionFlag?: string;
  /** The export lists that the linker reads, and what goes before one. */
  readonly exports?: { readonly files: RegExp; readonly flag: string };
}

const ELF: LinkMethod = {
  extension: '.so',
  libraryFlag: '-shared',
  moduleFlag: '-shared',
  sonameFlag: '-Wl,-soname,',
  origin: '$ORIGIN',
  positionFlag: '-fPIC',
  exports: { files: /\.(?:ld|map)$/, flag: '-Wl,--version-script=' },
};
const DLL: LinkMethod = {
  extension: '.dll',
  libraryFlag: '-shared',
  moduleFlag: '-shared',
  exports: { files: /\.def$/, flag: '' },
};

/** By the first word of `shared_target`. Any other is ELF. */
const METHODS = new Map<string, LinkMethod>([
  [
    'darwin',
    {
      extension: '.dylib',
      libraryFlag: '-dynamiclib',
      moduleFlag: '-bundle',
      sonameFlag: '-Wl,-install_name,@rpath/',
      origin: '@loader_path',
    },
  ],
  ['solaris', { ...ELF, sonameFlag: '-Wl,-h,', exports: { files: /\.(?:ld|map)$/, flag: '-Wl,-M,' } }],
  ['mingw', DLL],
  ['cygwin', DLL],
]);

const MAKES_SHARED_CODE = /(?:^|\s)-(?:shared|G|b|dynamiclib|bundle|qmkshrobj)(?:\s|$)/;
/** A compiler's name tells its system, as in x86_64-w64-mingw32-gcc. */
const WINDOWS_COMPILER = /-(?:mingw32|cygwin|windows-gnu)\w*-[^/]*$/;
const ANY_EXPORT_LIST = /\.(?:ld|map|def)$/;
const VERSION_REFERENCE = /\.?\$\(SHLIB_VERSION_NUMBER\)/;

export class Platform {
  /** Programs end in `.exe`, and can hold resources. */
  readonly isWindows: boolean;
  private readonly method: LinkMethod;
  private readonly writtenExtension: string;
  private readonly plainSharedExtension: string;

  constructor(readonly settings: Settings) {
    const [compiler] = [...this.config('CROSS_COMPILE'), ...this.config('CC')].join('').split(/\s+-/);
    const byCompiler = WINDOWS_COMPILER.test(compiler);
    const [scheme] = (this.text('shared_target') ?? '').split('-');
    this.method = METHODS.get(scheme) ?? (byCompiler ? DLL : ELF);
    this.isWindows = this.method === DLL;
    this.writtenExtension = this.text('shared_extension') || this.method.extension;
    this.plainSharedExtension = this.writtenExtension.replace(VERSION_REFERENCE, '').replace(/\.\d[\w-]*/g, '');
  }

  /** With the version, as in `.so.1`. */
  private sharedExtension(version: string | undefined): string {
    const written = this.writtenExtension;
    const dotted = version ? `.${version}` : '';
    if (written !== this.plainSharedExtension) return written.replace(VERSION_REFERENCE, () => dotted);
    if (this.isWindows) return dotted.replaceAll('.', '-') + written;
    return written === '.so' ? written + dotted : dotted + written;
  }

  /** The first of the table's `keys` that is set. */
  list(...keys: string[]): string[] | undefined {
    const { target } = this.settings;
    const key = keys.find((candidate) => target.get(candidate) !== undefined);
    return key === undefined ? undefined : stringsOf(target.get(key)).filter(Boolean);
  }

  text(...keys: string[]): string | undefined {
    return this.list(...keys)?.join(' ');
  }

  config(key: string): string[] {
    return stringsOf(this.settings.config.get(key));
  }

  has(feature: string): boolean {
    return !this.settings.disabled.get(feature);
  }

  /** Other inputs of a link, such as a version script, keep their names. */
  object(name: string): string {
    return name.endsWith('.o') ? name.slice(0, -2) + (this.text('obj_extension') || '.o') : name;
  }

  program(name: string): string {
    return name + (this.text('exe_extension') ?? (this.isWindows ? '.exe' : ''));
  }

  archive(name: string): string {
    return name.replace(/\.a$/, '') + (this.text('lib_extension') || '.a');
  }

  module(name: string): string {
    return name + (this.text('dso_extension') || this.plainSharedExtension);
  }

  /** The file itself. Windows has no links, so there it bears the name that it is loaded by. */
  sharedLibrary(sharedName: string): string {
    if (this.isWindows) return this.loadName(sharedName);
    return sharedName + (this.text('shlib_variant') ?? '') + this.sharedExtension(this.text('shlib_version'));
  }

  /** The name that programs load it by: its SONAME. */
  loadName(sharedName: string): string {
    const version = this.text('soname_version', 'shlib_version');
    return sharedName + (this.text('shlib_variant') ?? '') + this.sharedExtension(version);
  }

  /** The name that `-lNAME` finds: a symlink, or on Windows the import library. */
  linkName(name: string): string {
    return name + (this.isWindows ? '.dll.a' : this.plainSharedExtension);
  }

  /** The flags that compile shared code: the first of the table's `keys`, or else what the platform needs. */
  positionFlags(...keys: string[]): string {
    const isGiven = /(?:^|\s)-[fK](?:PIC|pic)\b/.test(this.text('cflags') ?? '');
    return this.text(...keys) ?? (isGiven ? '' : (this.method.positionFlag ?? ''));
  }

  /** The argument that has the linker use an export list, if it can. */
  exportArgument(file: string): string | undefined {
    const own = this.text('shared_defflag');
    const { files, flag } = own ? { files: ANY_EXPORT_LIST, flag: own } : (this.method.exports ?? {});
    return files?.test(file) ? spellFlags(flag ?? '') + spellFile(file) : undefined;
  }

  /** The table's flags for linking shared code, completed by the method's own where they do not say to make it. */
  sharedLinkFlags(kind: 'lib' | 'dso'): string {
    const { libraryFlag, moduleFlag } = this.method;
    const flags = this.text(kind === 'lib' ? 'shared_ldflag' : 'module_ldflags') ?? '';
    return MAKES_SHARED_CODE.test(flags) ? flags : `${flags} ${kind === 'lib' ? libraryFlag : moduleFlag}`.trim();
  }

  /** Spelled for a Makefile, as are the flags below. */
  sonameFlags(file: string): string[] {
    const flag = this.text('shared_sonameflag') ?? this.method.sonameFlag;
    return flag ? [spellFlags(flag) + spellWord(posix.basename(file))] : [];
  }

  /** Makes a file look for libraries in `folders`, which are relative to its own. */
  searchFlags(folders: readonly string[]): string[] {
    const { origin } = this.method;
    if (!origin || !this.has('rpath')) return [];
    const paths = new Set(folders.map((folder) => (folder === '' ? origin : `${origin}/${folder}`)));
    return [...paths].map((path) =>
      path.includes(',') ? `-Xlinker -rpath -Xlinker ${spellWord(path)}` : spellWord(`-Wl,-rpath,${path}`),
    );
  }

  /** Absolute, or relative to the prefix. */
  libraryFolder(): string {
    return this.config('libdir')[0] || `lib${this.text('multilib') ?? ''}`;
  }
}
