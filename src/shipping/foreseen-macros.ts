// The macros that are known without a compiler: the switches of the tree's own build, which no system defines, and the
// marks of the target's machine and of others. A name that is missed here only costs a `depends`.

import { posix } from 'node:path';
import { distinct, groupBy, without } from '../collections';
import { readText } from '../host/files/read-text';
import type { Host } from '../host/host';
import type { Foresight } from '../preprocessor/index';
import { isAkin, marksOf, type TargetMachine } from './target-machine';

/** A name that the tree's Perl completes, as in `"PROJECT_NO_$feature"`. */
const FAMILY = /"((?:[A-Z][A-Z0-9]*_)+)\$/g;
const OPTION = /[\s"'=][-/]D"?([A-Z]\w*)/g;
const PERL_LIST = /defines\b\}*[ \t]*(?:=>|,|=)((?:[^;=]|=(?!>))*)/g;
const FOR_FEATURE = /\bpush[^;,\n]*def[^;,\n]*,\s*"([A-Z]\w*)"[^;\n]*\$disabled\{/g;
const BUILD_INFO_LIST = /^[ \t]*(?:DEFINE\[[^\]]*\]|\$\w*DEF\w*)[ \t]*=(.*)/gm;
const TABLE_START = /\n(?=[ \t]*["']?[\w.-]+["']?[ \t]*=>[ \t]*\{|[\w.-]+:)/;
const TEMPLATE = /^[ \t]*GENERATE\[[^\]]*\][ \t]*=[ \t]*(\S+\.h\.in)\b/gm;
/** A header's template chooses between defining a name and not. */
const CHOICE = /"# *(?:define|undef)"\s*-\}[ \t]*([A-Z]\w*)/g;

const INTO_VARIABLE = /\b(\w+)(?:\[|\.[A-Za-z_])/g;

function found(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1]);
}

/** The names that a script, a table or a build.info file may pass to the compiler. */
function switchesIn(text: string): string[] {
  const inPerl = found(text, PERL_LIST).flatMap((list) => found(list, /["']([A-Z]\w*)["'=]/g));
  // In `NAME=VALUE` the value may be the system's, and `$NAME` is a variable.
  const declared = found(text, BUILD_INFO_LIST).flatMap((list) => found(list.replace(/[=$]\S*/g, ''), /\b([A-Z]\w*)/g));
  // A table passes a bare word such as `WIN32` just because other compilers predefine it.
  const passed = [...found(text, OPTION), ...inPerl].filter((name) => name.includes('_'));
  return [...passed, ...declared, ...found(text, FOR_FEATURE)];
}

/** `inputs` are the files that the configuration read. `bodiesOf` gives what the tree's sources define a macro as. */
export function foreseenMacros(
  host: Host,
  inputs: readonly string[],
  machine: TargetMachine,
  bodiesOf: (name: string) => readonly string[] = () => [],
): Foresight {
  const paths = inputs.filter((path) => /\/(?:Configure|build\.info)$|\.(?:conf|ya?ml)$/.test(path));
  const scripts = paths.map((path) =>
    readText(host, path)
      .replace(/^[ \t]*#.*/gm, '')
      .replaceAll('\\\n', ' '),
  );
  const named = scripts.flatMap((text, at) =>
    found(text, TEMPLATE).map((name) => posix.join(posix.dirname(paths[at]), name)),
  );
  const templates = distinct([...named, ...inputs.filter((path) => path.endsWith('.h.in'))])
    .filter((path) => host.kind(path) === 'file')
    .map((path) => readText(host, path));
  // What the tables of this very system pass may be meant for its headers, which then have a default for it.
  const tables = scripts.flatMap((text) => text.split(TABLE_START).slice(1));
  const forSystem = tables.filter((text) => isAkin(/[\w.-]+/.exec(text)?.[0] ?? '', machine)).flatMap(switchesIn);
  const names = new Set([
    ...without(scripts.flatMap(switchesIn), forSystem),
    ...templates.flatMap((text) => found(text, CHOICE)),
  ]);
  const families = distinct([...scripts, ...templates].flatMap((text) => found(text, FAMILY)));
  // A first word that several families share is the project's name, which no system uses anywhere in a macro.
  const byWord = groupBy(families, (family) => family.slice(0, family.indexOf('_') + 1));
  const projects = [...byWord].flatMap(([word, members]) => (members.length > 1 ? `_${word}` : []));
  const isSwitch = (name: string): boolean =>
    names.has(name) ||
    families.some((prefix) => name.startsWith(prefix)) ||
    projects.some((word) => `_${name}`.includes(word));
  // A macro that looks into a variable of the project, as a test of the processor does, stands in for none of a system's.
  const readsOwnState = (name: string): boolean =>
    /^[A-Z]/.test(name) &&
    bodiesOf(name).some((body) => found(body, INTO_VARIABLE).some((variable) => isSwitch(variable)));
  const marks = marksOf(machine);
  return (name) => marks.get(name) ?? (isSwitch(name) || readsOwnState(name) ? 'undefined' : undefined);
}
