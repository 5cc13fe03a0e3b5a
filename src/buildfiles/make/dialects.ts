// How the build files of make, Microsoft's nmake and VMS's MMS differ in spelling.

import { type BuiltIn, OF_MAKE, OF_NMAKE } from './built-in';

export interface Dialect {
  readonly name: 'make' | 'nmake' | 'mms';
  readonly builtIn: BuiltIn;
  /** The characters that continue a line when they end it. */
  readonly continuations: string;
  /** Whether a command may be indented by spaces, and not only by a tab. */
  readonly spacesIndent: boolean;
  /** Finds a condition: its keyword, then its argument. */
  readonly condition: RegExp;
  /** Whether the colon at `at` parts outputs from inputs, and is not that of a drive or device. */
  separates(line: string, at: number): boolean;
  /** The file names in one side of a rule. */
  names(text: string): string[];
}

const ESCAPED_NAME = /(?:\\[ \t]|[^ \t])+/g;

const make: Dialect = {
  name: 'make',
  builtIn: OF_MAKE,
  continuations: '\\',
  spacesIndent: false,
  condition: /^(?:else\s+)?(ifn?eq|ifn?def|else|endif)(?:[ \t]+|$)(.*)$/s,
  separates: (line, at) => line[at - 1] !== '\\',
  names: (text) =>
    text.includes('\\')
      ? (text.match(ESCAPED_NAME) ?? []).map((name) => name.replace(/\\([ \t:])/g, '$1'))
      : (text.match(/[^ \t]+/g) ?? []),
};

const nmake: Dialect = {
  name: 'nmake',
  builtIn: OF_NMAKE,
  continuations: '\\',
  spacesIndent: true,
  condition: /^!\s*(?:else\s*(?=if))?(ifn?def|if|else|endif)\b\s*(.*)$/is,
  separates: (line, at) => !/(?:^|[\s"])[A-Za-z]$/.test(line.slice(0, at)) || !/[\\/]/.test(line[at + 1] ?? ''),
  names: (text) => (text.match(/(?:"[^"]*"|[^ \t"])+/g) ?? []).map((name) => name.replaceAll('"', '')),
};

const mms: Dialect = {
  name: 'mms',
  builtIn: { variables: {}, suffixes: [], sources: {} },
  continuations: '-\\',
  spacesIndent: true,
  condition: /^\.(ifn?def|if|else|endif)\b\s*(.*)$/is,
  separates: (line, at) => /[ \t]/.test(line[at - 1] ?? '') || at === line.length - 1,
  names: (text) => text.match(/[^ \t,]+/g) ?? [],
};

/** A lower-case `makefile` is nmake's by custom, but make reads one too, so its text decides. */
export function dialectOf(file: string, text: string): Dialect {
  if (/\.mms$/i.test(file)) return mms;
  return /^(?:![ \t]*(?:if|include)|<<)/im.test(text) ? nmake : make;
}
