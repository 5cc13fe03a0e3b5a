// What a project of one's own can be made from, by the endings of its files.

export type Language = 'c' | 'c++' | 'assembler' | 'resources';

const LANGUAGES: Readonly<Record<string, Language>> = {
  '.c': 'c',
  '.cc': 'c++',
  '.cpp': 'c++',
  '.cxx': 'c++',
  '.c++': 'c++',
  '.C': 'c++',
  '.s': 'assembler',
  '.S': 'assembler',
  '.rc': 'resources',
};

export const COMPILED_ENDINGS: readonly string[] = Object.keys(LANGUAGES);

export function languageOf(source: string): Language | undefined {
  return LANGUAGES[source.slice(source.lastIndexOf('.'))];
}

export function isLinkable(file: string): boolean {
  return /\.(?:a|o|so(?:\.[\d.]+)?|dylib|dll)$/.test(file);
}

export function isExportList(file: string): boolean {
  return /\.(?:ld|def|map|opt)$/.test(file);
}

export function isHeader(file: string): boolean {
  return /\.(?:h|hh|hpp|hxx|inc)$/.test(file);
}

/** The flag of `DEPEND[p]=-lm`. Like any word, it stands in the graph behind the folder of its build.info. */
export function systemLibraryOf(dependency: string): string | undefined {
  return /(?:^|\/)(-l[^/]+|-pthread)$/.exec(dependency)?.[1];
}
