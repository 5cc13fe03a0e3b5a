// Finds the features that TLS 1.2 and 1.3 need by default, from the tree's lists of suites, groups and signature algorithms.

import { UnigenError } from '../../diagnostics/diagnostic';
import type { KeptFeature } from '../types';
import type { Algorithm } from './algorithms';
import type { Row, Source } from './sources';

/** One of the defaults, on its line. */
interface Entry extends Pick<Row, 'source' | 'line'> {
  readonly name: string;
}

const VERSION_FEATURE = /^tls1_[2-9]$/;
const SUITES = /ciphers$/;
const SIGNATURES = / tls\w*_sigalgs$/;
const GROUPS = / \w*(?:group|curve)s_default$/;
const GROUP_MACRO = /^#[ \t]*define[ \t]+\w*DEFAULT\w*GROUP_LIST\b((?:.*\\\n)*.*)/gm;

/** The suites that were made for these versions, and are not marked as outside the default. A row starts with its name. */
function suitesIn(source: Source): Entry[] {
  return source.rowsOf(SUITES).flatMap(({ line, tokens }) => {
    const earliest = tokens.find((text) => text.endsWith('_VERSION')) ?? '';
    if (!/^TLS1_[2-9]_/.test(earliest) || tokens.some((text) => text.endsWith('NOT_DEFAULT'))) return [];
    const name = tokens.find((text) => /^["A-Za-z]/.test(text)) as string;
    return { source, line, name: name.replace(/"|^TLS\w*?_(?:TXT|RFC)_/g, '') };
  });
}

/** Where a row is a bare number, the comment beside it has the name. */
function entriesIn(source: Source, table: RegExp): Entry[] {
  return source.rowsOf(table).map(({ line }) => {
    const text = source.text.split('\n', line)[line - 1];
    return { source, line, name: /\b[A-Za-z]\w*/.exec(text)?.[0].replace(/^(?:[A-Z]+_)+/, '') ?? text.trim() };
  });
}

function groupsIn(source: Source): Entry[] {
  const spelt = [...source.text.matchAll(GROUP_MACRO)].flatMap(({ 1: list, index }) =>
    (list.match(/\w+/g) ?? []).map((name) => ({ source, line: source.lineAt(index), name })),
  );
  return [...spelt, ...entriesIn(source, GROUPS)];
}

/**
 * Whether a name has a feature as one of its parts, give or take a last letter: `AB25CDE7_F` has `ab25` and `c-de`.
 * A false match only keeps a feature that could have gone.
 */
function mentions(name: string, feature: string): boolean {
  const parts = name.replace(/(?<=\d)(?=[A-Za-z]{2})|(?<=[a-z])(?=[A-Z])/g, '_');
  const spelt = feature.replace(/[-_]/g, '[-_]?').replace(/\+/g, '\\+');
  return new RegExp(`(?<![a-z\\d])${spelt}${/\d$/.test(feature) ? '(?!\\d)' : '[a-z]?(?![a-z])'}`, 'i').test(parts);
}

/** `sources` are those of the installed libraries, and `features` those that are on. A tree without TLS needs none. */
export function neededByTls(
  sources: readonly Source[],
  algorithms: readonly Algorithm[],
  features: readonly string[],
): KeptFeature[] {
  const versions = features.filter((feature) => VERSION_FEATURE.test(feature));
  if (versions.length === 0) return [];
  const lists = {
    'cipher suites': sources.flatMap(suitesIn),
    groups: sources.flatMap(groupsIn),
    'signature algorithms': sources.flatMap((source) => entriesIn(source, SIGNATURES)),
  };
  // A list that this configuration leaves out, as `no-ec` may, is at least written down.
  const isWritten = (what: string): boolean =>
    what === 'groups' && sources.some(({ text }) => /(?:group|curve)s_default\[/.test(text));
  const [unfound] = Object.entries(lists).find(([what, entries]) => entries.length === 0 && !isWritten(what)) ?? [];
  if (unfound !== undefined) {
    throw new UnigenError({
      code: 'cannot-shrink',
      message: `the default ${unfound} of TLS are not found in this tree's sources, so it is not known what TLS needs`,
      fix: 'choose the options yourself, and check them with --needed-by alone',
    });
  }
  const needs = Object.values(lists)
    .flat()
    .flatMap(({ source, line, name }) => {
      const words = name.toUpperCase().split(/[^A-Z\d]+/);
      const fetched = algorithms.filter(({ names }) => names.some((each) => words.includes(each.toUpperCase())));
      const all = [
        ...features.filter((feature) => mentions(name, feature)),
        ...source.featuresAt(line),
        ...fetched.flatMap(({ row }) => row.source.featuresAt(row.line)),
      ];
      return all.map((feature): KeptFeature => ({ feature, why: 'tls', name, place: source.placeOf(line) }));
    });
  return [...versions.map((feature): KeptFeature => ({ feature, why: 'tls', name: feature })), ...needs];
}
