// The ways from a word that changed to the lines that may be behind it. Each subject names those that it tries.

import { append, without } from '../../collections';
import type { Origins, Origin as RunOrigin, Trail } from '../../origins/index';
import type { Edge, EdgeKind } from '../../types/graph-origins';
import type { Change, Origin, Side } from '../change';
import { itemIn, namesIn } from '../words';
import type { Clue } from './clues';
import type { Ranking, SideTrail } from './ranking';

/** One word of one change, and what is known about the side that has it. */
export interface Question {
  readonly change: Change;
  readonly side: Side;
  readonly word: string;
  /** Whether it is among the first `MOST_FOLLOWED` words of its change. */
  readonly isAmongFirst: boolean;
  readonly tree: Origins;
  readonly otherTree: Origins | undefined;
  /** The stems of the products and files that the change is about. */
  readonly owners: ReadonlySet<string>;
  readonly ranking: Ranking;
  /** The lines behind the words of changed settings, by `settingKey`. Commands and variables repeat those words. */
  readonly settings: Map<string, Origin[]>;
}

/** Gives nothing if it leads nowhere, and the next one is then tried. */
type Lead = (question: Question) => Origin[] | undefined;

/** Following a statement or a word takes time and a summary shows three lines, so long lists are cut to this many. */
export const MOST_FOLLOWED = 8;
export const OTHER: Readonly<Record<Side, Side>> = { old: 'new', new: 'old' };
const SOURCES: readonly EdgeKind[] = ['source', 'shared-source'];
const ANY: readonly EdgeKind[] = ['depend', 'include', 'define', 'generate', ...SOURCES];

export const wordsOn = (side: Side, { removed, added }: Change): readonly string[] =>
  side === 'old' ? removed : added;
export const settingKey = (side: Side, names: readonly string[]): string => `${side} ${names.join(' ')}`;

function onSide(side: Side, { direct, around }: Trail): SideTrail {
  const sided = ({ file, line, text, certain }: RunOrigin): Origin =>
    file === undefined ? { side, text, certain } : { side, file, line, text, certain };
  return { direct: direct.map(sided), around: () => around().map(sided) };
}

const best = ({ ranking, side, word }: Question, ...trails: SideTrail[]): Origin[] => ranking.best(trails, side, word);

/** Follows statements of build.info, on this side and to their counterparts on the other. */
function viaStatements(question: Question, edges: readonly Edge[]): Origin[] | undefined {
  const { tree, otherTree, side } = question;
  const trails = edges.slice(0, MOST_FOLLOWED).map((edge): SideTrail => {
    const trail = tree.edge(edge, otherTree);
    const [ours, theirs] = [onSide(side, trail), onSide(OTHER[side], trail.theirs())];
    return {
      direct: (theirs.direct.length > 0 ? theirs : ours).direct,
      around: () => [...ours.around(), ...theirs.around()],
    };
  });
  return trails.length > 0 ? best(question, ...trails) : undefined;
}

/**
 * Follows a word of the build file, which may be put together from several lines. Only those count that give what
 * the other side lacks. An edit of any other line changes the word, but is not why the word has come or gone.
 */
function viaParts(question: Question, trail: Trail): Origin[] {
  const { change, side, word } = question;
  const { direct, around } = onSide(side, trail);
  if (direct.length < 2) return best(question, { direct, around });
  const theirs = wordsOn(OTHER[side], change);
  const news = new Set(without(namesIn(word), theirs.flatMap(namesIn)));
  const givesNews = ({ file, text }: Origin): boolean =>
    file === undefined || namesIn(text).some((name) => news.has(name));
  const telling = direct.filter(givesNews);
  if (theirs.length > 0) return best(question, { direct: telling.length > 0 ? telling : direct, around });
  const isBystander = (origin: Origin): boolean =>
    !givesNews(origin) && direct.some((part) => part.file === origin.file && part.line === origin.line);
  return best(question, { direct: telling, around: () => around().filter((origin) => !isBystander(origin)) });
}

/** The line that enters the folder of a file, if only this side enters it. */
function folder(question: Question): Origin[] | undefined {
  const entering = question.tree.folder(question.word);
  return entering && best(question, onSide(question.side, entering));
}

/** A feature that is new or gone has its line in Configure's list. Any other has the line that switched it. */
function feature({ change: { name = '', kind }, side, tree, ranking }: Question): Origin[] {
  const entry = `"${name}",`;
  const mentions = kind === 'changed' ? [] : ranking.edits.mentioning(side, entry);
  const listed = mentions.find((origin) => origin.side === side && origin.text.startsWith(entry));
  return listed ? [listed] : ranking.best([onSide(side, tree.feature(name))], side, `"${name}"`);
}

/** The lines that give a setting this word, and those that kept it from the other side. */
function setting(question: Question): Origin[] {
  const { change, side, word, tree, otherTree, settings } = question;
  const { name = '' } = change;
  const elsewhere = otherTree ? [{ ...onSide(OTHER[side], otherTree.setting(name, word)), direct: [] }] : [];
  const origins = best(question, onSide(side, tree.setting(name, word)), ...elsewhere);
  for (const origin of origins) append(settings, settingKey(side, namesIn(word)), origin);
  return origins;
}

export const LEADS = {
  feature,
  setting,
  folder,
  /** The same as `folder`, for a word that names a build.info file. */
  buildInfo: (q) => (/(?:^|\/)build\.info$/.test(q.word) ? folder(q) : undefined),
  /** The lines behind a changed setting that has the same word. */
  sameSetting: (q) => q.settings.get(settingKey(q.side, namesIn(q.word))),
  /** The statements that declare the word as a product or a generated file. */
  maker: (q) => viaStatements(q, q.tree.edges.makers(q.word)),
  /** The same for the item in the change's name, since an attribute has no statement of its own. */
  itemMaker: (q) => viaStatements(q, q.tree.edges.makers(itemIn(q.change.name ?? '') ?? q.change.name ?? '')),
  /** The statements that give the word to the change's products as a source. */
  source: (q) => viaStatements(q, q.tree.edges.leadingTo(q.word, SOURCES, q.owners)),
  /** Any statement that gives them the word. */
  statement: (q) => viaStatements(q, q.tree.edges.leadingTo(q.word.replace(/^\||^-[DI]/, ''), ANY, q.owners)),
  /** The lines that wrote the word into a variable, or into a command, of the build file. */
  variable: (q) => (q.isAmongFirst ? viaParts(q, q.tree.variable(q.change.name ?? '', q.word)) : undefined),
  command: (q) => (q.isAmongFirst ? viaParts(q, q.tree.word(q.change.outputs?.[0] ?? '', q.word)) : undefined),
} satisfies Record<string, Lead>;

export type LeadName = keyof typeof LEADS;
export const USUAL_LEADS: readonly LeadName[] = ['buildInfo', 'sameSetting', 'statement'];

/** For a word of a generated file that no edit of its generator explains: the option or table behind it. */
function viaConfiguration(question: Question, { features, word = question.word }: Clue): Origin[] {
  const { otherTree, side, ranking, settings } = question;
  const trails = features?.().flatMap((name) => (otherTree ? onSide(OTHER[side], otherTree.feature(name)) : [])) ?? [];
  const [macro] = /(?<=^#define )\w+$/.exec(word) ?? [];
  if (macro !== undefined) return settings.get(settingKey(side, [macro])) ?? [];
  return trails.length > 0 ? ranking.best(trails, side, word) : [];
}

export function followClue(question: Question, clue: Clue): Origin[] {
  const { tree, side, word, ranking } = question;
  const { output, word: written, inputs, source } = clue;
  if (source !== undefined) return LEADS.source({ ...question, word: source, owners: new Set() }) ?? [];
  if (inputs) {
    const edited = ranking.edits.giving(side, inputs, written ?? word);
    return edited.length > 0 ? edited : viaConfiguration(question, clue);
  }
  if (output === undefined) return [];
  if (written !== undefined) return viaParts(question, tree.word(output, written));
  return viaStatements(question, tree.edges.makers(output)) ?? best(question);
}
