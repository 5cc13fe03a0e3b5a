// How the symbols that a library exports differ between two builds. Whatever only a compiler could tell is a doubt.

import { distinct } from '../../collections';
import type { Definitions, SymbolDefinition } from '../../shipping/abi/definitions';
import { Exports } from '../../shipping/exports';
import type { LinkedLibrary } from '../../shipping/linked-library';
import { type Change, changeOf, SIDES, type Side } from '../change';
import type { ChangedFile } from '../sides/tree-changes';
import { firstDifference, surplus } from '../words';
import { editedParts, vanished } from './definitions';
import { ExportDoubts, undefinedAmong } from './export-doubts';

interface SymbolFindings {
  readonly changes: Change[];
  /** For each name that is listed on both sides, and defined on only one: where. */
  readonly definers?: ReadonlyMap<string, SymbolDefinition>;
  /** Why there may be more. */
  readonly doubt?: string;
}

export interface SymbolQuestion {
  readonly libraries: Readonly<Record<Side, LinkedLibrary | undefined>>;
  /** The files in which the two trees differ. */
  readonly changed: readonly ChangedFile[];
  /** Whether generated headers are filled from the same values. */
  readonly hasSameSettings: boolean;
  /** Whether the libraries' sources are compared too. */
  readonly readsCode: boolean;
  /** False if a symbol that may be new is no reason for a doubt. */
  readonly countsGains: boolean;
  /** The only names that matter. */
  readonly needed?: ReadonlySet<string>;
  definitionsOf(side: Side): Definitions;
}

/** A library that is not there. */
const NOTHING = new Exports([{ text: '*', isPattern: true, isGlobal: false, version: '' }]);
/** For more names than this, to read all sources is quicker than to search them for each. */
const MOST_SOUGHT = 300;
/** With these a link exports more than its list says. */
const EXPORTS_ALL = /^(?:--?export-all-symbols|-bexp(?:all|full)|-export_all)$/;

const spelled = (symbol: string, version: string): string => (version === '' ? symbol : `${symbol}@@${version}`);

function listChanges(name: string, was: Exports, is: Exports): SymbolFindings {
  const [lost, gained, from, to, unknown]: string[][] = [[], [], [], [], []];
  for (const symbol of distinct([...was.names(), ...is.names()]).sort()) {
    const [had, has] = [was.fateOf(symbol), is.fateOf(symbol)];
    if (had === undefined || has === undefined) unknown.push(symbol);
    else if (had !== false && has !== false) {
      if (was.traitsOf(symbol) !== is.traitsOf(symbol)) unknown.push(symbol);
      if (had === has) continue;
      from.push(spelled(symbol, had));
      to.push(spelled(symbol, has));
    } else if (had !== false) lost.push(spelled(symbol, had));
    else if (has !== false) gained.push(spelled(symbol, has));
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

/** Beside the lists' changes, those of the names that both sides list and only one defines. */
function withDefinitions(
  name: string,
  listed: Change[],
  kept: readonly string[],
  question: SymbolQuestion,
): SymbolFindings {
  const [before, after] = SIDES.map((side) => question.definitionsOf(side));
  // Every name is looked for on the new side. On the old, that is spared for all but those of edited sources.
  before.include(editedParts(before, after));
  const fresh = new Set(after.include(editedParts(after, before)));
  if (kept.length > MOST_SOUGHT) after.include(after.parts);
  const lost = vanished(kept, before, after);
  const gained = vanished(
    kept.filter((symbol) => fresh.has(symbol)),
    after,
    before,
  );
  const [removed, added] = [lost, gained].map(({ names }, at) =>
    Array.from(names.keys(), (symbol) =>
      spelled(symbol, question.libraries[SIDES[at]]?.exports().fateOf(symbol) || ''),
    ),
  );
  const plain = listed.find(({ kind }) => kind !== 'renamed');
  const [had, has] = [[...(plain?.removed ?? []), ...removed].sort(), [...(plain?.added ?? []), ...added].sort()];
  return {
    changes: [...changeOf('symbol', name, had, has), ...listed.filter((change) => change !== plain)],
    definers: new Map([...lost.names, ...gained.names]),
    doubt: lost.doubt ?? (question.countsGains ? gained.doubt : undefined),
  };
}

/** `changes` are those of the lists. `whole` gives all, and may fail, since it reads further. */
export function symbolChanges(name: string, question: SymbolQuestion): { changes: Change[]; whole(): SymbolFindings } {
  const { libraries, changed, readsCode, countsGains, needed } = question;
  const present = [libraries.old ?? [], libraries.new ?? []].flat();
  const [was, is] = [libraries.old, libraries.new].map((library) => library?.exports() ?? NOTHING);
  const unlisted = present.filter(({ lists }) => lists.length === 0);
  const listed = unlisted.length === 0 ? listChanges(name, was, is) : { changes: [] };
  const { changes } = listed;
  const doubtOfLists = (): string | undefined => {
    if (!libraries.old && !countsGains) return undefined;
    if (unlisted.length === 1) return `${present.length === 1 ? 'it has no' : 'only one side has an'} export list`;
    if (listed.doubt !== undefined) return listed.doubt;
    for (const side of countsGains ? SIDES : (['old'] as const)) {
      const symbols = changes.flatMap((change) => (side === 'old' ? change.removed : change.added));
      const absent = libraries[side] && undefinedAmong(libraries[side], symbols);
      if (absent !== undefined) return `${absent} is listed, and no source holds it`;
    }
    return undefined;
  };
  const whole = (): SymbolFindings => {
    const doubt = doubtOfLists();
    if (doubt !== undefined || present.length === 1) return { changes, doubt };
    const doubts = new ExportDoubts([present[0], present[1]], changed);
    const isClosed = was.isClosed() && !present[1].object.args.unknown.some((word) => EXPORTS_ALL.test(word));
    const kept = is.names().filter((symbol) => was.fateOf(symbol) !== false && is.fateOf(symbol) !== false);
    const ofCommands = doubts.ofCommands(new Set(kept));
    if (!isClosed) {
      const cause = ofCommands ?? doubts.ofSourceList() ?? (readsCode ? doubts.ofAllCode() : undefined);
      const kind = unlisted.length > 0 ? 'it has no export list' : 'its export list is open';
      return { changes, doubt: cause && `${kind}, and ${cause}` };
    }
    if (ofCommands !== undefined || !readsCode || !doubts.mayDefineOthers(question.hasSameSettings))
      return { changes, doubt: ofCommands };
    const found = withDefinitions(name, changes, needed ? kept.filter((symbol) => needed.has(symbol)) : kept, question);
    return { ...found, doubt: doubts.ofVisibility() ?? found.doubt };
  };
  return { changes, whole };
}
