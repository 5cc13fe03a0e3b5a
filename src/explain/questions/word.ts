// Explains a word of a command, or a macro: where it comes from, and which products get it.

import { isObject } from '../../actions/file-names';
import { UnigenError } from '../../diagnostics/diagnostic';
import { didYouMean } from '../../diagnostics/nearest';
import { byWord, type Link, type Strand, signatureOf, textOf, unquoted, wordsIn } from '../../origins/chain';
import { partsOf } from '../../origins/parts';
import { settingName } from '../../origins/run';
import { mentionOf } from '../../origins/statements';
import type { TracedTarget } from '../../origins/traced-target';
import { itemsOf } from '../../types/resolved-target';
import type { Rule } from '../../types/rule';
import type { Cause } from '../../types/settings';
import { type BuildMap, compilesOrLinks } from '../evidence/build-map';
import { isLost, writeFlag } from '../render/word';
import type { FileExplanation, FlagExplanation, FlagOrigin, FlagUse, TracedWord } from '../types';
import { explainInstalled } from './installed';
import type { Evidence, QuestionKind } from './question';

type Test = (text: string) => boolean;

/** A part shorter than this is inside too many words to mean anything. */
const SHORTEST_PART = 3;

/** Finds the flag among the words of a text, whatever the quoting. `-DNAME` also finds `-DNAME=value`. */
function finder(flag: string): Test {
  const words = wordsIn(unquoted(flag)).map((word) => word.replace(/\W/g, '\\$&'));
  const pattern = new RegExp(`(?:^|\\s)${words.join('\\s+')}${flag.endsWith('=') ? '' : '(?![^\\s=])'}`);
  return (text) => pattern.test(unquoted(text));
}

/** Finds an option among those that a word such as `-Wl,-rpath,DIR` passes on. */
function passedOn(flag: string): Test {
  const pattern = new RegExp(`(?:^|\\s)-W\\w(?:,[^\\s,]*)*?,-?${flag.replace(/\W/g, '\\$&')}(?![^\\s,=])`);
  return (text) => text.includes(flag) && pattern.test(unquoted(text));
}

function explainFlag(evidence: Evidence, flag: string): FlagExplanation | FileExplanation {
  const [{ traced }, map] = [evidence, evidence.buildMap()];
  const macro = /^(?:[-/]D\s*)?([A-Za-z_]\w*(?:=.*)?)$/s.exec(flag)?.[1];
  const asWord = [finder(flag), ...(macro === flag ? [finder(`-D${flag}`), finder(`/D${flag}`)] : [])];
  // A plain option is the start of too many others to be looked for inside any word.
  const isOption = /^-\w*$/.test(flag);
  const asPart: Test = isOption ? passedOn(flag) : (text) => unquoted(text).includes(unquoted(flag));
  const having = (holds: Test): Rule[] => map.rules.filter(({ commands }) => commands.some(holds));
  const isWord: Test = (text) => asWord.some((holds) => holds(text));
  const whole = having(isWord);
  const { readMacro } = require('./macro') as typeof import('./macro');
  const isGiven = whole.some(compilesOrLinks);
  const read = macro === undefined ? undefined : readMacro(evidence, macro.split('=')[0], isGiven);
  const headers = read?.headers ?? [];
  const mayBePart = !read?.isDefinable && (isOption || flag.length >= SHORTEST_PART);
  const holding = mayBePart && !whole.some(compilesOrLinks) ? having(asPart) : [];
  const isInside = whole.length === 0 ? holding.length > 0 : holding.some(compilesOrLinks);
  const getting = isInside ? holding : whole;
  const found = wordsAmong(traced, getting, isInside ? asPart : isWord, wordsIn(flag).length);

  // Lists of macros and of folders get their -D and -I only in the command.
  const bare = macro ?? /^[-/]I\s*(.+)$/s.exec(flag)?.[1];
  const inKey = (key: string): Test => {
    const isList = bare !== undefined && (macro === undefined ? /includes$/i : /defines$/i).test(key);
    return isList ? (text) => isWord(text) || finder(bare)(text) : isWord;
  };
  const held = [...fromTables(traced, inKey), ...fromSettings(traced, inKey)];
  const live =
    found.length > 0
      ? found.flatMap(({ strands }) => originsOf(traced, map, strands))
      : held.filter((origin) => !isLost(origin));
  const origins = [
    ...new Map([...live, ...held.filter(isLost)].map((origin) => [JSON.stringify(origin), origin])).values(),
  ];
  const isFound = origins.length + getting.length > 0;
  if (!isFound && !read) {
    const installed = explainInstalled(evidence, flag);
    if (installed) return installed;
    throw unknownFlag(map, flag);
  }
  const words = found.map(
    ({ strands, output }): TracedWord => ({
      word: textOf(strands),
      inside: isInside,
      output,
      parts: partsOf(traced, strands),
    }),
  );
  const uses = usesOf(map, new Set(getting));
  const asMacro = read && (read.isDefinable || getting.length === 0) ? { macro: read.explanation } : {};
  return { kind: 'flag', target: traced.target.name, flag, origins, ...uses, words, headers, ...asMacro };
}

function unknownFlag(map: BuildMap, flag: string): UnigenError {
  const words = new Set(map.rules.flatMap(({ commands }) => commands.flatMap(wordsIn)));
  const flags = [...words].filter((word) => /^[-/]/.test(word)).map((word) => word.split('=')[0]);
  const message = `no command, source or setting has '${flag}'`;
  return new UnigenError({ code: 'unknown-flag', message, fix: didYouMean(flag, flags) });
}

/** Each run of `length` words that passes the test, once for each place where it is written. */
function wordsAmong(
  traced: TracedTarget,
  rules: readonly Rule[],
  holds: Test,
  length: number,
): { strands: Strand[]; output: string }[] {
  const chains = traced.origins.buildFile();
  const found = new Map<string, { strands: Strand[]; output: string }>();
  const space: Strand = { text: ' ', chain: [] };
  const carriers = new Set<string>();
  // Compiling and linking are what is meant, if the word is there at all.
  for (const rule of rules.some(compilesOrLinks) ? rules.filter(compilesOrLinks) : rules) {
    const carrier = length === 1 ? chains?.variablesCarrying(rule, holds) : undefined;
    if (carrier !== undefined && carriers.size === carriers.add(carrier).size) continue;
    for (const words of chains?.commands(rule).map(byWord) ?? []) {
      for (let at = 0; at + length <= words.length; at++) {
        const strands = words.slice(at, at + length).flatMap((word, index) => (index > 0 ? [space, ...word] : word));
        if (!holds(textOf(strands))) continue;
        const key = `${textOf(strands)}\n${signatureOf(rootsOf(strands))}`;
        if (!found.has(key)) found.set(key, { strands, output: rule.output });
      }
    }
  }
  return [...found.values()];
}

/** The last link of each strand. What a template only puts before a macro or a folder does not count. */
function rootsOf(strands: readonly Strand[]): Link[] {
  const telling = strands.filter(
    ({ text }, at) => at > 0 || strands.length === 1 || !/^[-/][A-Za-z]$/.test(unquoted(text)),
  );
  return telling.flatMap(({ chain }) => chain.at(-1) ?? []);
}

function originsOf(traced: TracedTarget, map: BuildMap, strands: readonly Strand[]): FlagOrigin[] {
  const roots = rootsOf(strands);
  return strands.flatMap(({ text, chain }): FlagOrigin[] => {
    const root = chain.at(-1);
    if (!root || !roots.includes(root)) return [];
    const { piece, edge, place } = root;
    if (piece) return [{ kind: 'table', key: piece.key, piece: traced.piece(piece) }];
    if (edge)
      return [
        { kind: 'statement', item: map.name(edge.from), statement: mentionOf(traced, edge.statement, edge.word) },
      ];
    const setting = chain.findLast(({ kind }) => kind === 'setting')?.name;
    for (const change of traced.history.settings.filter(({ scope, key }) => settingName(scope, key) === setting)) {
      const added = change.added.filter((item) => unquoted(item.text).includes(unquoted(text)));
      if (added.length > 0) return [{ kind: 'setting', change: traced.change({ ...change, added, removed: [] }) }];
    }
    return place ? [{ kind: 'template', place, text: wordsIn(traced.textAt(place)).join(' ') }] : [];
  });
}

function fromTables(traced: TracedTarget, inKey: (key: string) => Test): FlagOrigin[] {
  return traced.tableKeys().flatMap((key): FlagOrigin[] => {
    const has = inKey(key);
    const { pieces = [], dropped = [] } = traced.target.originOf(key) ?? {};
    const changes = traced.history.settings.filter((change) => change.key === key);
    const replacing = changes.find(({ replaced }) => itemsOf(replaced).some(has));
    const stays = !traced.configuration.settings || itemsOf(traced.setting('target', key)).some(has);
    const undoing = replacing ?? (stays ? undefined : changes.findLast(({ removed }) => removed.some(has)));
    const undone = undoing && { undoneBy: traced.change(undoing) };
    return [
      ...pieces
        .filter(({ text }) => has(text))
        .map((piece): FlagOrigin => ({ kind: 'table', key, piece: traced.piece(piece), ...undone })),
      ...dropped
        .filter(({ piece }) => has(piece.text))
        .map((lost): FlagOrigin => ({ kind: 'dropped', key, piece: traced.lostPiece(lost) })),
    ];
  });
}

function fromSettings(traced: TracedTarget, inKey: (key: string) => Test): FlagOrigin[] {
  return traced.history.settings.flatMap((change): FlagOrigin[] => {
    const has = inKey(change.key);
    // Configure also keeps its arguments for the record.
    if (/^(?:options|perlargv|perlenv)$/.test(change.key)) return [];
    const hadIt = (cause: Cause): boolean => cause.kind === 'setting' && itemsOf(cause.value).some(inKey(cause.key));
    // What is only copied from another setting has its origin there.
    const added = change.added.filter(({ text, causes }) => has(text) && !(causes.length === 1 && hadIt(causes[0])));
    const stays = itemsOf(traced.setting(change.scope, change.key)).some(has);
    return added.length > 0 && stays
      ? [{ kind: 'setting', change: traced.change({ ...change, added, removed: [] }) }]
      : [];
  });
}

function usesOf(map: BuildMap, getting: ReadonlySet<Rule>): Pick<FlagExplanation, 'products' | 'generated'> {
  const others = new Set(getting);
  const gets = (rule: Rule): boolean => {
    others.delete(rule);
    return getting.has(rule);
  };
  const products = [...map.kinds.keys()].sort().flatMap((product): FlagUse[] => {
    const objects = (map.madeFrom.get(product) ?? []).filter(isObject).flatMap((object) => map.ruleOf(object) ?? []);
    const compiles = objects.filter(gets).length;
    const links = map.rulesOf(product).filter(gets).length > 0;
    return compiles > 0 || links ? [{ product, compiles, objects: objects.length, links }] : [];
  });
  return {
    products,
    generated: [...map.graph.generate.keys()].filter((file) => others.has(map.ruleOf(file) as Rule)),
  };
}

export const flagQuestion: QuestionKind = {
  flag: {
    helpValue: 'TEXT',
    summary: 'Show where a flag or a macro comes from, or why a macro is not defined.',
  },
  stages: ['files'],
  answer: explainFlag,
  text: { flag: writeFlag },
};
