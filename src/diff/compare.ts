// Compares two builds.

import { isObject, stemOf } from '../actions/file-names';
import { reconfigures } from '../actions/goals';
import { wordsOf } from '../actions/words';
import { keysOf } from '../collections';
import { childPath, lastName } from '../host/conventions/paths';
import { CONFIGDATA } from '../pipeline/staged-build';
import { type Build, rulesOf } from '../shipping/build';
import { declarationsIn } from '../shipping/contents';
import { type Facts, readFacts } from '../shipping/facts';
import { type BuildRules, unreadIn } from '../types/rule';
import { withOrigins } from './blame/index';
import { type Change, changeOf, type Findings, type Gap, gapOn, SUBJECTS, type Subject } from './change';
import { Filter, type Selection } from './filter';
import { Memo } from './memo';
import { unifiedPatch } from './patch';
import { relocated } from './sides/build';
import { type ChangedFile, isConfiguring } from './sides/tree-changes';
import { factChanges, listChanges } from './subjects/facts';
import { ruleChanges } from './subjects/rules';
import { type ComparedSide, compareShipped } from './subjects/shipped';
import { ARGUMENT_VARIABLES, normalisedLines, unreadStatements } from './subjects/statements';
import { namesIn, surplus } from './words';

/** These are read from configdata.pm, or need the tree that it names. */
const FROM_CONFIGDATA: readonly Subject[] = [
  'symbol',
  'installed',
  'feature',
  'setting',
  'product',
  'source',
  'declaration',
];

/** Settings are compared only if both sides have them. */
function factsOf(builds: readonly Build[]): Facts[] {
  if (builds.some(({ configdata }) => configdata === undefined)) return [];
  return builds.map(({ folder, configdata = '' }) => readFacts(childPath(folder, CONFIGDATA), configdata));
}

/** A run knows all that it writes; of a folder, only the usual files are read. */
function otherFiles(before: Build, after: Build): [name: string, was: string[], is: string[]][] {
  const lines = (text: string = ''): string[] => text.split('\n').filter((line) => line.trim() !== '');
  return keysOf(before.others, after.others)
    .filter((name) => (before.staged && after.staged) || (before.others.has(name) && after.others.has(name)))
    .map((name) => [name, lines(before.others.get(name)), lines(after.others.get(name))]);
}

function variablesOf(rules: BuildRules): Map<string, string[]> {
  const variables = [...rules.variables()].filter(([name]) => !ARGUMENT_VARIABLES.has(name));
  return new Map(variables.map(([name, value]) => [name, wordsOf(value.replace(/,(?= )/g, '')).sort()]));
}

/** Variables, declarations and headers mostly repeat what settings and rules show. This keeps what they add. */
function newsAmong(candidates: readonly Change[], told: readonly Change[]): Change[] {
  const known = new Set<string>();
  for (const { name = '', removed, added, outputs = [] } of told) {
    for (const word of [name, ...removed, ...added, ...outputs]) for (const part of namesIn(word)) known.add(part);
  }
  // Left out are a directive of the preprocessor, an item's attributes, and a file's extension.
  const isNew = (word: string): boolean =>
    !namesIn(word.replace(/^\s*#\s*\w+|=\w+=.*|\.[a-z]+$/gi, '')).every((part) => known.has(part));
  return candidates.flatMap((change) => {
    if (told.length === 0) return change;
    if (change.kind === 'reordered') return told.some(({ kind }) => kind === 'reordered') ? [] : change;
    return changeOf(change.subject, change.name, change.removed.filter(isNew), change.added.filter(isNew));
  });
}

function isIdentical(before: Build, after: Build): boolean {
  const hasSameFiles = keysOf(before.others, after.others).every(
    (name) => before.others.get(name) === after.others.get(name),
  );
  return before.text === after.text && before.configdata === after.configdata && hasSameFiles;
}

/** Whether a rule reads one of `files`, or a file outside the tree. Those that configure again do not count. */
function readsAny(build: Build, files: readonly ChangedFile[]): boolean {
  const names = new Set(files.map(({ path }) => lastName(path)));
  const namesOne = (text: string): boolean => names.size > 0 && text.split(/[\s"'/\\]/).some((word) => names.has(word));
  return rulesOf(build).list.some(
    (rule) =>
      ![CONFIGDATA, build.file].includes(rule.output) &&
      !reconfigures(rule) &&
      (rule.inputs.some((input) => input.startsWith('../')) || [...rule.inputs, ...rule.commands].some(namesOne)),
  );
}

/** Commands that only make itself can expand are compared as they are written, and the user is told. */
function unexpandedGaps(sides: readonly ComparedSide[]): Gap[] {
  const causes = sides.map(({ rules }) => unreadIn(rules, rules.unread.keys())[0]?.message);
  return gapOn('command', undefined, causes, ', so it is compared as it is written');
}

export function compareBuilds(
  first: Build,
  second: Build,
  selection: Selection = {},
  memo: Memo = new Memo(),
): Findings {
  const filter = new Filter(selection);
  const changedFiles = first.staged && second.staged ? memo.changedFiles(first, second) : undefined;
  const paths = changedFiles?.map(({ path }) => path) ?? [];
  const doubts = (): Gap[] => gapOn('outcome', undefined, [first.staged?.doubt(paths), second.staged?.doubt(paths)]);
  const [before, after] = relocated([first, second]);
  if (changedFiles?.every(isConfiguring) && isIdentical(before, after) && !readsAny(after, changedFiles))
    return { changes: [], gaps: doubts() };
  const [was, is] = [rulesOf(before), rulesOf(after)];
  const [had, has] = factsOf([before, after]);
  const [said, says] = [was, is].map(unreadStatements);
  const plain = [
    ...(had ? factChanges(had, has) : []),
    ...ruleChanges(
      { rules: was, isFromPerl: !before.staged, owners: had?.owners ?? new Map() },
      { rules: is, isFromPerl: !after.staged, owners: has?.owners ?? new Map() },
    ),
    ...changeOf('statement', undefined, surplus(said, says), surplus(says, said)),
  ];
  const sides = [
    { build: first, rules: was, facts: had },
    { build: second, rules: is, facts: has },
  ] as const;
  const shipped = compareShipped(...sides, memo, filter);
  const variables = listChanges('variable', variablesOf(was), variablesOf(is));
  const compared = new Set(shipped.changes.flatMap(({ subject, name }) => (subject === 'file' ? name : [])));
  const files = otherFiles(before, after).flatMap(([name, ...texts]) => {
    const [old, now] = compared.has(name) ? texts.map((lines) => declarationsIn(name, lines.join('\n'))) : texts;
    return listChanges('file', new Map([[name, old]]), new Map([[name, now]]));
  });
  const declarations = had ? listChanges('declaration', had.declarations, has.declarations) : [];
  // A subject that decides the status is given whole.
  const news = (subject: Subject, changes: Change[]): Change[] =>
    selection.failOn?.includes(subject) ? changes : newsAmong(changes, plain);
  const all = [
    ...shipped.changes,
    ...plain,
    ...(had ? [...news('variable', variables), ...news('declaration', declarations)] : variables),
    ...news('file', files),
  ].sort((a, b) => SUBJECTS.indexOf(a.subject) - SUBJECTS.indexOf(b.subject));

  const productsOf = (path: string): readonly string[] =>
    (isObject(path) && (has?.owners.get(stemOf(path)) ?? had?.owners.get(stemOf(path)))) || [];
  const changes = all.flatMap((change) => filter.narrow(change, productsOf));
  const lacking = [first, second].map(({ configdata }) =>
    configdata === undefined ? `there is no ${CONFIGDATA}` : undefined,
  );
  const unknown = filter.gapsAsked(FROM_CONFIGDATA.flatMap((subject) => gapOn(subject, undefined, lacking)));
  const gaps = [...doubts(), ...unknown, ...shipped.gaps, ...unexpandedGaps(sides)].filter((gap) =>
    filter.keepsGap(gap),
  );
  if (changes.length === 0 || !(first.staged || second.staged)) return { changes, gaps };
  const evidence = { runs: { old: first.staged, new: second.staged }, changedFiles, clues: shipped.clues };
  const hidden = all.filter((change) => change.subject === 'setting' && !changes.includes(change));
  return { changes: withOrigins(changes, evidence, hidden), gaps };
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
    patch(
      [before.file, after.file],
      builds.map(({ file, text }) => normalisedLines(file, text)),
    ),
    facts.length > 0 ? patch([CONFIGDATA, CONFIGDATA], facts.map(listing)) : '',
    ...otherFiles(before, after).map(([name, was, is]) => patch([name, name], [was, is])),
  ].join('');
}
