// The spelling of Ninja's language, and what the writers for each kind of host put into it.

import { UnigenError } from '../../diagnostics/diagnostic';
import type { Edge } from './edge';

export const NINJA_FILE = 'build.ninja';
/** What Ninja puts in place of `$in` and `$out` without quotes. */
export const PLAIN_PATH = /^[\w+./-]+$/;

/** Rules depend on this file in place of configdata.pm, whose time changes with each generation. */
export const CONFIGDATA_DIGEST = '.unigen/ninja-configdata';

/**
 * For each rule that makes a file. With `deps`, Ninja notes the output's time, and runs the rule again if another program,
 * such as make, has written the file since. The depfile has the inputs that the command came to know, and may be missing.
 */
export const WATCHED = 'deps = gcc\n  depfile = $scratch.d';

/** Ninja ends a path in a depfile at these, and at control characters. There is no way to escape them. */
export const MISREAD = { always: '*;<>^`|', before113: '"&\'?' };

export function misreadIn(path: string, characters: string = MISREAD.always + MISREAD.before113): string | undefined {
  return [...path].find((character) => character < ' ' || character === '\x7f' || characters.includes(character));
}

/** How one edge with commands is run. */
export interface EdgeRule {
  /** One of the host's rules, or the escaped command of a rule that like compilations share. */
  readonly rule: string | { readonly compile: string };
  /** A further output, whose time is when the command ran. */
  readonly stamp?: string;
  /** Not yet escaped. */
  readonly bindings: Readonly<Record<string, string | undefined>>;
}

export interface StepWriter {
  /** The text of the rules that steps name. */
  readonly rules: string;
  stepFor(edge: Edge): EdgeRule;
}

export function escapeText(text: string): string {
  return text.includes('$') ? text.replaceAll('$', '$$$$') : text;
}

export function escapePath(path: string): string {
  if (PLAIN_PATH.test(path)) return path;
  if (/[|\n\r]/.test(path)) {
    const message = `Ninja cannot express the path '${path}', which holds a '|' or a line break`;
    throw new UnigenError({ code: 'inexpressible-path', message, fix: 'rename it' });
  }
  return path.replace(/[$ :]/g, '$$$&');
}
