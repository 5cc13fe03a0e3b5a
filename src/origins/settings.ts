// Follows each word of a setting back through Configure's changes, to the table, argument or line that gave it.

import { cached, groupBy, once } from '../collections';
import { itemsOf, type Piece, type TableValue } from '../types/resolved-target';
import type { Cause, Scope, SettingChange } from '../types/settings';
import { byWord, type Link, type Strand, textOf, through, unquoted, wordsIn } from './chain';
import { cover } from './cover';
import { settingName, type TracedRun } from './run';
import { tableLink } from './tables';

/** A word of a setting's value. */
export interface HeldWord {
  readonly text: string;
  strands(): readonly Strand[];
}

/** No statement of Configure's that gives a flag runs over more lines. */
const LONGEST_STATEMENT = 12;

function held(text: string, follow: () => readonly Strand[]): HeldWord {
  return { text, strands: once(follow) };
}

/** The words of `value`. Those that `before` had keep their origin. */
function kept(
  value: TableValue | undefined,
  before: readonly HeldWord[],
  fresh: (word: string) => Strand[],
): HeldWord[] {
  const earlier = groupBy(before, ({ text }) => text);
  return itemsOf(value)
    .flatMap(wordsIn)
    .map((word) => earlier.get(word)?.shift() ?? held(word, () => fresh(word)));
}

export class SettingChains {
  private readonly changes: Map<string, SettingChange[]>;
  private readonly states = new Map<SettingChange | string, readonly HeldWord[]>();
  private readonly finals = new Map<string, readonly HeldWord[]>();

  /** `fromGraph` explains a word that the build.info files added. */
  constructor(
    private readonly run: TracedRun,
    private readonly fromGraph: (word: string) => Link | undefined,
  ) {
    this.changes = groupBy(run.history.settings, ({ scope, key }) => settingName(scope, key));
  }

  changesOf(scope: Scope, key: string): readonly SettingChange[] {
    return this.changes.get(settingName(scope, key)) ?? [];
  }

  /** The words that a setting has when configuring ends. */
  wordsOf(scope: Scope, key: string): readonly HeldWord[] {
    const name = settingName(scope, key);
    return cached(this.finals, name, () => {
      const recorded = this.wordsAfter(scope, key, this.changesOf(scope, key).at(-1));
      if (!this.run.configuration.settings) return recorded;
      return kept(this.run.setting(scope, key), recorded, (text) => {
        const statement = this.fromGraph(text);
        return [{ text, chain: [{ kind: 'setting', name, certain: true }, ...(statement ? [statement] : [])] }];
      });
    });
  }

  /** The words that a setting had just after a change. Without a change, those that the tables gave it. */
  wordsAfter(scope: Scope, key: string, change: SettingChange | undefined): readonly HeldWord[] {
    if (!change) return scope === 'target' ? cached(this.states, key, () => this.fromTables(key)) : [];
    return cached(this.states, change, () => {
      const changes = this.changesOf(scope, key);
      const before = this.wordsAfter(scope, key, changes[changes.indexOf(change) - 1]);
      return kept(change.value, before, (word) => this.fromChange(change, word, before));
    });
  }

  private fromTables(key: string): HeldWord[] {
    const pieces = this.run.configuration.target?.originOf(key)?.pieces ?? [];
    const strands = pieces.flatMap((piece, at): Strand[] => [
      { text: piece.item === pieces[at - 1]?.item ? piece.separator : ` ${piece.separator}`, chain: [] },
      { text: piece.text, chain: [{ kind: 'table', name: key, certain: true, piece }] },
    ]);
    // Each word of a piece may stand on a line of its own.
    const placed = ({ text, chain }: Strand): Strand => ({
      text,
      chain: chain.map(({ piece }) => tableLink(this.run, piece as Piece, text)),
    });
    return byWord(strands).map((word) => held(textOf(word), () => word.map(placed)));
  }

  private fromChange(change: SettingChange, word: string, before: readonly HeldWord[]): Strand[] {
    const added =
      change.added.find(({ text }) => wordsIn(text).includes(word)) ??
      change.added.find(({ text }) => word.includes(text.trim()));
    const causes = added?.causes ?? [];
    const link: Link = { kind: 'setting', name: settingName(change.scope, change.key), certain: true };
    const place = change.place && this.run.location(change.place);
    const [giver] = causes.flatMap((cause) => this.giving(cause, word) ?? []);
    if (giver) return [{ text: word, chain: [{ ...link, place }, giver] }];

    // A statement may build the word from what it looked at, or only quote it anew.
    const sources = causes.flatMap((cause) =>
      cause.kind === 'setting' ? this.wordsAfter(cause.scope, cause.key, cause.change) : [],
    );
    const requoted = before.find(({ text }) => unquoted(text) === unquoted(word))?.strands();
    if (requoted?.length === 1) return through({ ...link, place }, [{ ...requoted[0], text: word }]);
    const written = place && this.run.lineWith(word, place, this.endOfStatement(place.file, place.line));
    const byText = groupBy(written ? [] : sources, ({ text }) => text);
    const isJoint = (text: string): boolean => /^\W+$/.test(text);
    return cover(word, (text) => byText.has(text) || (text !== word && isJoint(text))).flatMap(({ text }) => {
      const [source] = byText.get(text) ?? [];
      if (source) return through({ ...link, place }, source.strands());
      return { text, chain: [{ ...link, place: written ?? place, causes }] };
    });
  }

  private endOfStatement(file: string, line: number): number {
    const lines = this.run.linesOf(file).slice(line - 1, line - 1 + LONGEST_STATEMENT);
    const last = lines.findIndex((text) => /[;,]\s*$/.test(text) && !/^[^=]*,\s*$/.test(text));
    return line + Math.max(0, last);
  }

  /** The link for a cause that holds the word, and so gave it rather than decided on it. */
  private giving(cause: Cause, word: string): Link | undefined {
    const holds = (text: string): boolean => unquoted(text).includes(unquoted(word));
    if (cause.kind === 'option' && holds(cause.text)) return { kind: 'argument', name: cause.text, certain: true };
    if (cause.kind === 'environment' && holds(cause.value))
      return { kind: 'environment', name: `${cause.name}=${cause.value}`, certain: true };
    if (cause.kind === 'table' && holds(cause.piece.text)) return tableLink(this.run, cause.piece, word);
    if (cause.kind === 'line') {
      const place = this.run.location(cause.place);
      return { kind: 'line', name: this.run.textAt(place), place, certain: true };
    }
    return undefined;
  }
}
