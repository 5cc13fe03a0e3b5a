// How the symbols that a library exports differ between two builds. Whatever only a compiler could tell is a doubt.

import { distinct } from '../../collections';
import { Exports } from '../../shipping/exports';
import type { LinkedLibrary } from '../../shipping/linked-library';
import { type Change, changeOf, type Side } from '../change';
import type { ChangedFile } from '../sides/tree-changes';
import { firstDifference, surplus } from '../words';
import { ExportDoubts, undefinedAmong } from './export-doubts';

interface SymbolFindings {
  readonly changes: Change[];
  /** Why there may be more. */
  readonly doubt?: string;
}

/** A library that is not there. */
const NOTHING = new Exports([{ text: '*', isPattern: true, isGlobal: false, version: '' }]);
/** With these a link exports more than its list says. */
const EXPORTS_ALL = /^(?:--?export-all-symbols|-bexp(?:all|full)|-export_all)$/;
function listChanges(name: string, was: Exports, is: Exports): SymbolFindings {
  const [lost, gained, from, to, unknown]: string[][] = [[], [], [], [], []];
  for (const symbol of distinct([...was.names(), ...is.names()]).sort()) {
    const [had, has] = [was.fateOf(symbol), is.fateOf(symbol)];
    const spelled = (version: string): string => (version === '' ? symbol : `${symbol}@@${version}`);
    if (had === undefined || has === undefined) unknown.push(symbol);
    else if (had !== false && has !== false) {
      if (was.traitsOf(symbol) !== is.traitsOf(symbol)) unknown.push(symbol);
      if (had === has) continue;
      from.push(spelled(had));
      to.push(spelled(has));
    } else if (had !== false) lost.push(spelled(had));
    else if (has !== false) gained.push(spelled(has));
  }
  const changes = changeOf('symbol', name, lost, gained);
  if (from.length > 0) changes.push({ subject: 'symbol', name, kind: 'renamed', removed: from, added: to });
  const [had, has] = [was, is].map((each) => (each.hasRivalPatterns() ? each.patterns() : each.patterns().sort()));
  const pattern = firstDifference(had, has);
  if (pattern === undefined)
    return {
      changes,
      doubt: unknown.length > 0 ? `the export lists leave open what becomes of ${unknown[0]}` : undefined,
    };
  return {
    changes: [...changes, ...changeOf('declaration', `exports[${name}]`, surplus(had, has), surplus(has, had))],
    doubt: `the export lists differ in '${pattern}'`,
  };
}

/** `changed` are the files in which the two trees differ. With `readsCode`, the libraries' sources are compared too. */
export function symbolChanges(
  name: string,
  libraries: Readonly<Record<Side, LinkedLibrary | undefined>>,
  changed: readonly ChangedFile[],
  readsCode: boolean,
): { changes: Change[]; doubt(): string | undefined } {
  const present = [libraries.old ?? [], libraries.new ?? []].flat();
  const [was, is] = [libraries.old, libraries.new].map((library) => library?.exports() ?? NOTHING);
  const unlisted = present.filter(({ lists }) => lists.length === 0);
  const listed = unlisted.length === 0 ? listChanges(name, was, is) : { changes: [] };
  const doubt = (): string | undefined => {
    if (unlisted.length === 1) return `${present.length === 1 ? 'it has no' : 'only one side has an'} export list`;
    if (listed.doubt !== undefined) return listed.doubt;
    for (const [side, list] of [
      ['old', 'removed'],
      ['new', 'added'],
    ] as const) {
      const symbols = listed.changes.flatMap((change) => change[list]);
      const absent = libraries[side] && undefinedAmong(libraries[side], symbols);
      if (absent !== undefined) return `${absent} is listed, and no source holds it`;
    }
    if (present.length === 1) return undefined;
    const doubts = new ExportDoubts([present[0], present[1]], changed);
    const isClosed = was.isClosed() && !present[1].object.args.unknown.some((word) => EXPORTS_ALL.test(word));
    const kept = new Set(is.names().filter((symbol) => was.fateOf(symbol) !== false && is.fateOf(symbol) !== false));
    const cause =
      doubts.ofCommands(kept) ??
      (isClosed ? undefined : doubts.ofSourceList()) ??
      (!readsCode ? undefined : isClosed ? doubts.ofListedCode(kept) : doubts.ofAllCode());
    return cause && !isClosed
      ? `${unlisted.length > 0 ? 'it has no export list' : 'its export list is open'}, and ${cause}`
      : cause;
  };
  return { changes: listed.changes, doubt };
}
