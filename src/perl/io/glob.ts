// File name patterns, as `glob` and `<*.c>` expand them.

import { hasWildcard, matcherOf } from '../../shell/patterns';
import type { Interpreter } from '../interpreter';
import { str } from '../runtime/convert';
import { checkListLength } from '../runtime/limits';
import { LIST, type Result, type Value, type Want } from '../runtime/values';

/** Stands for a backslash that separates folders, which on Windows all do but those before a pattern's own signs. */
const BACKSLASH = '\uffff';
const WINDOWS_BACKSLASH = /^\\\\|\\[[\]{}~\\-]?/g;

export function globBuiltin(perl: Interpreter, want: Want, site: object, patterns: Value): Result {
  return nextMatches(perl, want, site, () => expandPatterns(perl, str(patterns)));
}

/** In scalar context, each call with one `key` gives the next match, until there is none. */
export function nextMatches(perl: Interpreter, want: Want, key: object | string, expand: () => string[]): Result {
  if (want === LIST) return expand();
  const { globMatches } = perl.io;
  const left = globMatches.get(key) ?? expand().reverse();
  if (left.length > 0) globMatches.set(key, left);
  else globMatches.delete(key);
  return left.pop();
}

/** Patterns are separated by blanks, unless quoted. */
function expandPatterns(perl: Interpreter, text: string): string[] {
  const patterns = [...text.matchAll(/"([^"]*)"|'([^']*)'|((?:\\.|[^ \t\n\r\f])+)/gs)];
  return patterns.flatMap(([, double, single, bare]) => expandPattern(perl, double ?? single ?? bare));
}

/** One pattern, which may hold blanks: File::Glob's `bsd_glob`. */
export function expandPattern(perl: Interpreter, pattern: string): string[] {
  const home = str(perl.glob('main::ENV').hash.get('HOME'));
  const marked = (text: string): string => (perl.host.conventions.os === 'windows' ? markSeparators(text) : text);
  return expandBraces(marked(pattern)).flatMap((alternative) => {
    const whole = home ? alternative.replace(/^~(?=[/\uffff]|$)/, () => marked(home)) : alternative;
    return hasWildcard(whole) ? matchPaths(perl, whole).sort(alphabetically) : [unescaped(whole)];
  });
}

function markSeparators(pattern: string): string {
  return pattern.replace(WINDOWS_BACKSLASH, (token: string, at: number) => {
    const isShare = at === 0 && token === '\\\\';
    return isShare ? BACKSLASH + BACKSLASH : token === '\\' || token === '\\\\' ? BACKSLASH : token;
  });
}

function expandBraces(pattern: string): string[] {
  const cuts: number[] = [];
  for (let at = 0, depth = 0; at < pattern.length; at++) {
    const character = pattern[at];
    if (character === '\\' || pattern.startsWith('{}', at)) at++;
    else if (character === '{' ? depth++ === 0 : character === ',' && depth === 1) cuts.push(at);
    else if (character === '}' && depth > 0 && --depth === 0) {
      const [before, after] = [pattern.slice(0, cuts[0]), pattern.slice(at + 1)];
      const expanded = cuts.flatMap((cut, i) =>
        expandBraces(before + pattern.slice(cut + 1, cuts[i + 1] ?? at) + after),
      );
      checkListLength(expanded.length);
      return expanded;
    }
  }
  return [pattern];
}

function matchPaths({ host, io }: Interpreter, pattern: string): string[] {
  let paths = [''];
  const separators = ['', ...(pattern.match(/[/\uffff]/g) ?? [])].map(unescaped);
  for (const [index, part] of pattern.split(/[/\uffff]/).entries()) {
    const prefixes = paths.map((path) => path + separators[index]);
    if (!hasWildcard(part)) {
      paths = prefixes.map((prefix) => prefix + unescaped(part));
      continue;
    }
    // To Perl only `!` negates a set.
    const matcher = matcherOf(part.replaceAll('[^', '[\\^'), host.conventions);
    const matches = (name: string): boolean => matcher.test(name) && (name[0] !== '.' || part[0] === '.');
    paths = prefixes.flatMap((prefix) => {
      const folder = io.path(prefix || '.');
      const names = host.kind(folder) === 'folder' ? io.attempt(() => ['.', '..', ...io.list(folder)]) : undefined;
      return names?.filter(matches).map((name) => prefix + name) ?? [];
    });
  }
  return paths.filter((path) => host.kind(io.path(path)) ?? host.readLink(io.path(path)));
}

function unescaped(pattern: string): string {
  return pattern.replace(/\\(.)/gs, '$1').replaceAll(BACKSLASH, '\\');
}

function alphabetically(a: string, b: string): number {
  const folded = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  const [left, right] = folded(a) === folded(b) ? [a, b] : [folded(a), folded(b)];
  return left < right ? -1 : 1;
}
