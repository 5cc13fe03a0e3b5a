// Changes a Makefile whose PERL is unigen, so that it needs no other part of a Perl installation, such as pod2man. Any
// other Makefile is left alone.

import { posix } from 'node:path';
import type { Host } from '../../host/host';
import { POD_PROGRAMS } from '../../perl/modules/pod/index';
import { splitWords } from '../../shell/calls';
import { quoteWord } from '../../shell/quoting';
import { type BuiltinPerl, startsBuiltin } from './choice';

/** Holds a `perl` for the tree's shell scripts. */
const PROGRAMS_FOLDER = '.unigen/bin';

/** A recipe's line with its continuations, after the signs that make itself reads. */
const COMMAND = /^(\t[@+-]*)((?:.*\\\n)*.*)/gm;
const POD_PROGRAM = new RegExp(
  String.raw`(?<=^|[;&|(](?:\s|\\\n){0,80})(?:${[...POD_PROGRAMS.keys()].join('|')})(?=\s)`,
  'g',
);
const INTO_TARGET = /^(pod2man\s[^;&|<>]*?)[ \t]*>[ \t]*("?\$@"?)$/;
const SHELL_SCRIPT = /(?<![\w./-])(?:\$\(SRCDIR\)\/)?([\w./-]+\.sh)(?![\w.])/g;

/** Does nothing to a Makefile that it has changed before. */
export function adaptMakefile(host: Host, path: string, builtin: BuiltinPerl): void {
  const build = posix.dirname(path);
  // The changes are in a Unix shell's words, and nmake's rules need none of them.
  if (host.conventions.os !== 'unix' || host.kind(path) !== 'file') return;
  const text = host.read(path);
  const variable = (name: string): string =>
    splitWords(new RegExp(`^${name} ?=(.*)`, 'm').exec(text)?.[1] ?? '')?.[0] ?? '';
  if (!startsBuiltin(variable('PERL'), builtin, build)) return;

  const source = posix.resolve(build, variable('SRCDIR'));
  const startsPerl = ([, name]: RegExpMatchArray): boolean => {
    const script = posix.join(source, name);
    return host.kind(script) === 'file' && /^[^#\n]*(?:\bperl|\.pl)\b/m.test(host.read(script));
  };
  let needsPrograms = false;
  const adapted = text.replace(COMMAND, (line, signs: string, command: string) => {
    if (command.includes('pod2')) return signs + withOurConverters(command);
    if (!command.includes('.sh') || command.includes(PROGRAMS_FOLDER)) return line;
    if (![...command.matchAll(SHELL_SCRIPT)].some(startsPerl)) return line;
    needsPrograms = true;
    return `${signs}PATH="$$PWD/${PROGRAMS_FOLDER}:$$PATH"; ${command}`;
  });
  if (needsPrograms) writePerlProgram(host, posix.join(build, PROGRAMS_FOLDER), builtin);
  if (adapted !== text) host.write(path, adapted);
}

/**
 * `-S` finds the converter with a real Perl too, as in `make PERL=perl`. It is given the page to write, since
 * the shell would leave an empty one behind after a failure.
 */
function withOurConverters(command: string): string {
  const ours = command.replace(INTO_TARGET, '$1 $2').replace(POD_PROGRAM, '$$(PERL) -S $&');
  return ours !== command && />\s*"?\$@/.test(ours) ? `(${ours}) || { rm -f $@; exit 1; }` : ours;
}

function writePerlProgram(host: Host, folder: string, { executable }: BuiltinPerl): void {
  const path = posix.join(folder, 'perl');
  host.makeFolder(folder);
  host.write(path, `#!/bin/sh\nexec ${quoteWord(executable)} perl "$@"\n`);
  host.setMode(path, 0o777 & ~host.modeMask());
}
