// Spells users' text for a Makefile, so that it reaches a command as it was typed. Refuses what make cannot express.

import { UnigenError } from '../diagnostics/diagnostic';
import { quoteWord, withoutQuoted } from '../shell/quoting';

const PLAIN_PATH = /^[\w+.,@/\x80-\xff-]+$/;
/** Make takes these for syntax or wildcards in a rule, and no escape serves both it and the compiler's depfiles. */
const NOT_IN_RULES = /[\x00-\x1f:;=|\\*?[]|^~|[) ]$/;
const FLAG_PARTS = /\\\$\$|\$\$|\$\([\w.]+\)|\$\{\w+\}|\\.|[$#'"]/gs;

function refuse(what: string, text: string, why: string, fix: string): never {
  const shown = text.replace(/[\x00-\x1f]/g, (char) => JSON.stringify(char).slice(1, -1));
  throw new UnigenError({
    code: 'inexpressible-text',
    message: `make cannot express the ${what} '${shown}': ${why}`,
    fix,
  });
}

function refuseLineBreak(text: string): void {
  if (/[\n\r\0]/.test(text)) refuse('value', text, 'it holds a line break', 'write it on one line');
}

/** Also for a folder whose files may come to stand in a rule. */
export function checkPath(path: string): string {
  const found = PLAIN_PATH.test(path) ? null : NOT_IN_RULES.exec(path);
  if (!found) return path;
  const fix = 'rename it, or build in a folder from which the way to it has no such name';
  return refuse('path', path, `it holds ${JSON.stringify(found[0])}`, fix);
}

/** A path after a rule's colon. */
export function spellInput(path: string): string {
  return PLAIN_PATH.test(path) ? path : checkPath(path).replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
}

/** A path before a rule's colon. */
export function spellOutput(path: string): string {
  if (path.includes('%')) refuse('path', path, 'it holds "%"', 'rename it');
  return spellInput(path);
}

/** One argument of a command, whatever it holds. */
export function spellWord(word: string): string {
  refuseLineBreak(word);
  return quoteWord(word).replaceAll('$', '$$$$');
}

/** A file as an argument, where it must not pass for an option. */
export function spellFile(path: string): string {
  return spellWord(/^[-@+]/.test(path) ? `./${path}` : path);
}

/**
 * Several arguments in the shell's notation, such as CFLAGS. `$(NAME)` and `$$` keep the meaning that they have to make;
 * any other `$`, and `#`, are plain characters.
 */
export function spellFlags(text: string): string {
  refuseLineBreak(text);
  const stray = /['"\\]/.exec(withoutQuoted(text));
  if (stray) refuse('flags', text, `a ${stray[0]} is left open`, 'close it, or put a backslash before it');
  let quote = '';
  return text.replace(FLAG_PARTS, (part, at: number) => {
    const last = part[part.length - 1];
    if (part === '\\$$' || (part[0] === '$' && part.length > 1)) return part;
    if (last === '$') return part[0] === '\\' || quote !== "'" ? '\\$$' : '$$';
    if (part === '#') return quote === '' && (at === 0 || /[ \t]/.test(text[at - 1])) ? '\\#' : part;
    // Within single quotes a backslash is plain, so the quote after it still closes.
    const isActive = part.length === 1 || quote === "'";
    if (isActive && (quote === last || (quote === '' && part.length === 1))) quote = quote === '' ? last : '';
    return part;
  });
}

/** The line that defines a variable as text from the functions above. Only there does `#` start a comment. */
export function spellVariable(name: string, value: string): string {
  return `${name} = ${value.replace(/(\\*)#/g, '$1$1\\#')}`.trimEnd();
}
