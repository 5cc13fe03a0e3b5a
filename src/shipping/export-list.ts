// Reads the lists that tell a linker what to export.

import type { ListForm } from '../actions/linking';
import { UnigenError } from '../diagnostics/diagnostic';

export interface ListEntry {
  /** Empty in the entry that stands for a version without names. */
  readonly text: string;
  readonly isPattern: boolean;
  readonly isGlobal: boolean;
  /** Empty where there is none. */
  readonly version: string;
  /** Such as `C++`, if the entry is held against demangled names. */
  readonly language?: string;
  /** What else is said of the name, such as its ordinal. */
  readonly traits?: string;
}

const WILDCARD = /[*?[\\]/;
const SCRIPT_TOKEN = /\/\*.*?\*\/|#[^\n]*|"[^"]*"|(?:[\w$.*?[\]!^\\-]|::)+|\S/gs;
const SCRIPT_NAME = /^(?:"|[\w$.*?[\]!^\\-])/;
const DEFINITION_SECTION =
  /^(?:NAME|LIBRARY|DESCRIPTION|VERSION|HEAPSIZE|STACKSIZE|SECTIONS|CODE|DATA|IMPORTS|STUB)(?:\s|$)/;
const DEFINITION = /^("[^"]+"|[^\s="]+)(?:\s*=\s*[^\s=]+)?((?:\s*(?:@\s*\d+|NONAME|PRIVATE|DATA|CONSTANT|==\s*\S+))*)$/;

/** All forms but the version script export nothing that they do not list. */
const HIDE_THE_REST: ListEntry = { text: '*', isPattern: true, isGlobal: false, version: '' };

function listed(text: string, more: Partial<ListEntry> = {}): ListEntry {
  return { text, isPattern: false, isGlobal: true, version: '', ...more };
}

function versionScript(text: string, refuse: (at: string) => never): ListEntry[] {
  const tokens = (text.match(SCRIPT_TOKEN) ?? []).filter((token) => !/^(?:#|\/\*)/.test(token));
  const entries: ListEntry[] = [];
  let at = 0;
  const takes = (token: string): boolean => tokens[at] === token && ++at > 0;
  const expect = (token: string): unknown => takes(token) || refuse(tokens[at] ?? 'its end');
  const name = (): string => (SCRIPT_NAME.test(tokens[at] ?? '') ? tokens[at++] : refuse(tokens[at] ?? 'its end'));
  const block = (version: string, scope: boolean, language?: string): void => {
    let isGlobal = scope;
    for (expect('{'); !takes('}'); ) {
      const word = name();
      if ((word === 'global' || word === 'local') && takes(':')) {
        isGlobal = word === 'global';
        continue;
      }
      if (word === 'extern' && tokens[at]?.[0] === '"' && language === undefined) {
        const named = name().slice(1, -1);
        block(version, isGlobal, named.toUpperCase() === 'C' ? undefined : named);
      } else if (word[0] === '"')
        entries.push({ text: word.slice(1, -1), isPattern: false, isGlobal, version, language });
      else entries.push({ text: word, isPattern: WILDCARD.test(word), isGlobal, version, language });
      if (tokens[at] !== '}') expect(';');
    }
  };
  while (at < tokens.length) {
    const version = tokens[at] === '{' ? '' : name().replaceAll('"', '');
    block(version, true);
    if (version !== '' && entries.at(-1)?.version !== version) entries.push(listed('', { version }));
    // The versions that this one builds on.
    while (!takes(';')) name();
  }
  return entries;
}

function definitions(text: string, refuse: (at: string) => never): ListEntry[] {
  const entries: ListEntry[] = [];
  let section: string | undefined;
  for (const written of text.split('\n')) {
    const whole = written.replace(/;.*/s, '').trim();
    const line = whole.replace(/^EXPORTS(?:\s+|$)/, '');
    section = line === whole ? (DEFINITION_SECTION.exec(line)?.[0] ?? section) : 'EXPORTS';
    if (line === '' || (section !== undefined && section !== 'EXPORTS')) continue;
    const [, name, traits] = (section && DEFINITION.exec(line)) || refuse(line);
    entries.push(listed(name.replaceAll('"', ''), { traits: traits.trim().replace(/\s+/g, ' ') || undefined }));
  }
  // With nothing listed, MinGW exports everything.
  return entries.length === 0 ? [] : [...entries, HIDE_THE_REST];
}

function symbolVector(text: string, refuse: (at: string) => never): ListEntry[] {
  const code = text.replace(/!.*/g, '');
  if (!/^SYMBOL_VECTOR\s*=/im.test(code)) refuse(code.trim().split('\n', 1)[0]);
  return [
    ...Array.from(code.matchAll(/([\w$]+)\s*=\s*(?:PROCEDURE|DATA)\b/gi), ([, name]) => listed(name)),
    HIDE_THE_REST,
  ];
}

function plainNames(text: string, refuse: (at: string) => never): ListEntry[] {
  const lines = text.split('\n').map((line) => line.trim().replace(/^-export\s+/, ''));
  const entries = lines
    .filter((line) => !/^(?:[#!]|\* |$)/.test(line))
    .map((line) =>
      /^(?!-)[\w$.@?*[\]-]+$/.test(line) ? listed(line, { isPattern: WILDCARD.test(line) }) : refuse(line),
    );
  return [...entries, HIDE_THE_REST];
}

const READERS = { script: versionScript, definitions, vector: symbolVector, names: plainNames };

export function readExportList(file: string, form: ListForm, text: string): ListEntry[] {
  return READERS[form](text, (at) => {
    throw new UnigenError({ code: 'unknown-export-list', message: `${file} is not understood at '${at}'` });
  });
}
