// What a program or a shared library needs in order to load, and what it offers. All strings are bytes.

export interface Binary {
  readonly format: 'elf' | 'pe';
  /** Such as `x86_64`, `x86` or `aarch64`, the same in both formats. One without a name is `machine 0x1234`. */
  readonly machine: string;
  readonly bits: 32 | 64;
  readonly byteOrder: 'little' | 'big';
  /** False for a library or a module, which may also take symbols from the program that loads it. */
  readonly isProgram: boolean;
  /** The name that others record when they link to it: ELF's soname, or the one in a DLL's export table. */
  readonly soname?: string;
  /** In the file's order. A static program has none. */
  readonly needed: readonly Needed[];
  readonly imports: readonly Import[];
  readonly exports: readonly Export[];
  /** The symbol versions that it defines. */
  readonly versions: readonly string[];
}

export interface Needed {
  readonly library: string;
  /** Loaded at the first call, so the program starts without it. */
  readonly isDelayed: boolean;
  /** The loader checks these, even where no symbol has them. A weak one that is missing only draws a warning. */
  readonly versions: readonly { readonly name: string; readonly isWeak: boolean }[];
}

export interface Import {
  /** Missing for an import by ordinal. */
  readonly name?: string;
  readonly ordinal?: number;
  readonly version?: string;
  /** ELF says which library only for a symbol with a version. */
  readonly library?: string;
  /** The program loads without it. */
  readonly isWeak: boolean;
  readonly isDelayed: boolean;
}

export interface Export {
  /** Missing for an export that has only an ordinal. */
  readonly name?: string;
  readonly ordinal?: number;
  readonly version?: string;
  /** False for an older version, `name@VERSION`, which new programs do not link to. */
  readonly isDefault: boolean;
}
