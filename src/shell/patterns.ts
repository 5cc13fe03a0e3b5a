// Wildcards: `*`, `?` and `[...]`. The shell, Perl's `glob` and unigen's own flags all match by this file.

import { absolutePath } from '../host/conventions/paths';
import type { Host } from '../host/host';

/** A pattern that matches just this text. */
export function escapePattern(text: string): string {
  return text.replace(/[\\*?[]/g, '\\$&');
}

export interface PatternOptions {
  /** Only `**` crosses a slash. By default every wildcard does, as in the shell's `case`. */
  readonly keepsToFolder?: boolean;
  readonly ignoresCase?: boolean;
}

const TOKEN = /\*\*\/|\*+|\[([!^]?)(\]?(?:\\.|[^\]\\])*)\]|\\?./gs;

const literal = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function hasWildcard(pattern: string): boolean {
  return /[*?]|\[.+\]/s.test(pattern.replace(/\\./gs, '_'));
}

/** A range that runs backwards matches nothing. */
function membersSource(members: string): string {
  return members.replace(/\\?(.)(?:-\\?(.))?/gs, (_, low: string, high: string = low) =>
    low <= high ? `${literal(low)}-${literal(high)}` : '',
  );
}

/** As a regular expression's source, for the `s` flag. */
export function patternSource(pattern: string, { keepsToFolder }: PatternOptions = {}): string {
  const any = keepsToFolder ? '[^/]' : '.';
  return pattern.replace(TOKEN, (token: string, negated?: string, members?: string) => {
    if (members) return `[${negated && '^'}${membersSource(members)}]`;
    if (token === '**/') return keepsToFolder ? '(?:.*/)?' : '.*/';
    if (token[0] === '*') return token.length > 1 ? '.*' : `${any}*`;
    return token === '?' ? any : token.replace(/^\\(?=.)/s, '').replace(/\W/g, literal);
  });
}

export function matcherOf(pattern: string, options: PatternOptions = {}): RegExp {
  return new RegExp(`^${patternSource(pattern, options)}$`, options.ignoresCase ? 'is' : 's');
}

/** The paths that match, sorted. None if there is no wildcard. */
export function pathsMatching(host: Host, cwd: string, pattern: string): string[] {
  if (!hasWildcard(pattern)) return [];
  let paths = [''];
  for (const [at, step] of pattern.split('/').entries()) {
    const matcher = hasWildcard(step) ? matcherOf(step) : undefined;
    paths = paths.flatMap((path) => {
      const start = at === 0 ? '' : `${path}/`;
      if (!matcher) return start + step.replace(/\\(.)/gs, '$1');
      const folder = absolutePath(cwd, start || '.');
      const names = host.kind(folder) === 'folder' ? host.list(folder) : [];
      return names
        .filter((name) => matcher.test(name) && (name[0] !== '.' || step[0] === '.'))
        .map((name) => start + name);
    });
  }
  return paths.filter((path) => host.kind(absolutePath(cwd, path)) ?? host.readLink(absolutePath(cwd, path)));
}
