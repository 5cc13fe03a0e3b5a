// `--format unified`: a patch of two builds, in a form that line breaks and the order of lists and rules do not affect.

import { meaningOf, wordsOf } from '../actions/words';
import { type WrittenStatement, writtenStatements } from '../buildfiles/written';
import { distinct } from '../collections';
import { CONFIGDATA } from '../pipeline/staged-build';
import type { Build } from '../shipping/build';
import type { Facts } from '../shipping/facts';
import { factsOf } from './compare';
import { unifiedPatch } from './patch';
import { relocated } from './sides/build';
import { otherFiles } from './subjects/other-files';
import { ARGUMENT_VARIABLES } from './subjects/statements';

const LONGEST_LINE = 100;

function linesOf({ head, words, commands }: WrittenStatement): string[] {
  const isList = head.endsWith(':') || words.every((word) => /^[^-$/].*[./]/.test(word));
  const items = isList ? distinct(words).sort() : meaningOf(words);
  const whole = [head, ...items].join(' ');
  const first = whole.length <= LONGEST_LINE ? [whole] : [`${head} \\`, ...items.map((item) => `    ${item} \\`)];
  return [...first, ...commands.map((command) => `\t${meaningOf(wordsOf(command)).join(' ')}`)];
}

/** Variables, then rules, each sorted by name. A long list has one item a line. */
function normalisedLines({ file, text }: Build): string[] {
  const kept = writtenStatements(file, text).filter(({ head }) => !ARGUMENT_VARIABLES.has(head.replace(/ =$/, '')));
  const keyOf = ({ head }: WrittenStatement): string => (head.endsWith('=') ? `0${head.split(' ', 1)[0]}` : `1${head}`);
  const keyed = kept.map((statement) => [keyOf(statement), statement] as const);
  return keyed.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)).flatMap(([, statement]) => linesOf(statement));
}

/** A patch of the normalised build files, and of the settings and headers beside them. */
export function patchBetween(first: Build, second: Build): string {
  const builds = relocated([first, second]);
  const [before, after] = builds;
  const patch = (names: readonly string[], [was, is]: readonly (readonly string[])[]): string => {
    const [from, to] = builds.map(({ label, file }, at) =>
      label.endsWith(file) && names[at] === file ? label : `${label}/${names[at]}`,
    );
    return unifiedPatch(from, was, to, is);
  };
  const listing = ({ disabled, settings, declarations }: Facts): string[] => [
    ...[...disabled].sort().map((name) => `disabled ${name}`),
    ...[settings, declarations].flatMap((lists) =>
      [...lists.keys()].sort().flatMap((name) => lists.get(name)?.map((word) => `${name} ${word}`) ?? []),
    ),
  ];
  const facts = factsOf(builds);
  return [
    patch([before.file, after.file], builds.map(normalisedLines)),
    facts.length > 0 ? patch([CONFIGDATA, CONFIGDATA], facts.map(listing)) : '',
    ...otherFiles(before, after).map(([name, was, is]) => patch([name, name], [was, is])),
  ].join('');
}
