// Compares two builds in every subject, keeps what is asked for, and names the lines behind it.

import { isObject, stemOf } from '../actions/file-names';
import { reconfigures } from '../actions/goals';
import { cached, distinct, keysOf, without } from '../collections';
import { noteProgress } from '../diagnostics/progress';
import { childPath, lastName } from '../host/conventions/paths';
import { CONFIGDATA } from '../pipeline/staged-build';
import { type Build, rulesOf } from '../shipping/build';
import { type Facts, readFacts } from '../shipping/facts';
import { withOrigins } from './blame/index';
import { type Change, changeOf, type Findings, type Gap, gapOn } from './change';
import { Filter, type Selection } from './filter';
import { Memo } from './memo';
import { relocated } from './sides/build';
import { type ChangedFile, isConfiguring } from './sides/tree-changes';
import { SUBJECTS, traitsOf } from './subjects/index';
import type { Subject } from './subjects/table';
import type { BuildPair, Found, SubjectTraits } from './subjects/traits';
import { namesIn } from './words';

/** Settings are compared only if both sides have them. */
export function factsOf(builds: readonly Build[]): Facts[] {
  if (builds.some(({ configdata }) => configdata === undefined)) return [];
  return builds.map(({ folder, configdata = '' }) => readFacts(childPath(folder, CONFIGDATA), configdata));
}

/** Keeps only those words of `candidates` that hold a name which no change in `told` has shown. */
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

/** In the order of `subjects`. */
function compareIn(subjects: readonly Subject[], pair: BuildPair): Found[] {
  const found = new Map<SubjectTraits['compare'], Found[]>();
  const foundBy = (subject: Subject): Found[] => {
    const { compare } = traitsOf(subject);
    return cached(found, compare, () => {
      noteProgress(`comparing: ${subject}`);
      return compare ? [compare(pair)] : [];
    });
  };
  for (const subject of subjects) if (!traitsOf(subject).isLarge) foundBy(subject);
  return distinct(subjects.flatMap(foundBy));
}

export function compareBuilds(
  first: Build,
  second: Build,
  selection: Selection = {},
  memo: Memo = new Memo(),
  blames: boolean = true,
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
  const pair: BuildPair = {
    old: { build: first, relocated: before, rules: was, facts: had },
    new: { build: second, relocated: after, rules: is, facts: has },
    memo,
    filter,
    productsOf: (path) => (isObject(path) && (has?.owners.get(stemOf(path)) ?? had?.owners.get(stemOf(path)))) || [],
  };
  const subjects = SUBJECTS.filter((subject) => filter.isOn(subject));
  const found = compareIn(subjects, pair);
  const plain = found.flatMap(({ changes = [] }) => changes);
  const repeats = found.flatMap(({ repeats = [] }) => repeats);
  // A subject that decides the status is given whole.
  const whole = repeats.filter(({ subject }) => selection.failOn?.includes(subject));
  const covering = plain.filter(({ subject }) => traitsOf(subject).coversRepeats);
  const all = [...plain, ...whole, ...newsAmong(without(repeats, whole), covering)];
  all.sort((a, b) => SUBJECTS.indexOf(a.subject) - SUBJECTS.indexOf(b.subject));

  const changes = all.flatMap((change) => filter.narrow(change, pair.productsOf));
  const lacking = [first, second].map(({ configdata }) =>
    configdata === undefined ? `there is no ${CONFIGDATA}` : undefined,
  );
  const unknown = subjects.flatMap((subject) =>
    traitsOf(subject).needsConfigdata ? gapOn(subject, undefined, lacking) : [],
  );
  const allGaps = [...doubts(), ...filter.gapsAsked(unknown), ...found.flatMap(({ gaps = [] }) => gaps)];
  const gaps = allGaps.filter((gap) => filter.keepsGap(gap));
  if (!blames || changes.length === 0 || !(first.staged || second.staged)) return { changes, gaps };
  noteProgress('finding the lines behind the changes');
  const clues = new Map(found.flatMap(({ clues = [] }) => [...clues]));
  const evidence = { runs: { old: first.staged, new: second.staged }, changedFiles, clues };
  const hidden = all.filter((change) => change.subject === 'setting' && !changes.includes(change));
  return { changes: withOrigins(changes, evidence, hidden), gaps };
}
