// The lines in which two source trees differ, among the files that configuring them, or a generator, reads.

import { posix } from 'node:path';
import { append, distinct } from '../../collections';
import { isWithin } from '../../host/conventions/paths';
import { isPlaceholder } from '../../pipeline/absent-files';
import { type Origin, SIDES, type Side } from '../change';
import { replacements } from '../patch';
import { type ScannedTree, textOf } from '../sides/tree-changes';
import { namesIn } from '../words';

export interface ReadTree extends ScannedTree {
  /** The absolute paths that configuring read. */
  readonly inputs: readonly string[];
}

const C_TEMPLATE = /\.[ch](?:pp)?\.in$/;
/** As in a file of data, such as a tree's version. */
const ASSIGNED_VALUE = /^[A-Z][A-Z_\d]*="?([^\s"]+)"?$/;
/** Configuring records what each line of these files gives, so they need no guess. */
const TRACED_FILE = /(?:^|\/)build\.info$|^Configurations\//;
/** A word that is in more edited lines than this is a common one, and points to none of them. */
const MOST_MENTIONS = 3;
/** A shorter word, such as `1` or `on`, is part of many lines by chance. */
const SHORTEST_MENTION = 3;

const squeezed = (line: string): string => line.replace(/\s+/g, '');

/** Whether a line of a script holds `written`, or a line of a template gives it once its fragments are filled in. */
function mayWrite(line: string, written: string): boolean {
  const parts = squeezed(line).split(/\{-.*?(?:-\}|$)/);
  const [head, tail, text] = [parts[0], parts[parts.length - 1], squeezed(written)];
  return head.includes(text) || (parts.length > 1 && head !== '' && text.startsWith(head) && text.endsWith(tail));
}

export class Edits {
  /** From an edited line to itself and, if it was rewritten, the other side's form of it. */
  private readonly edited = new Map<string, Origin[]>();
  private readonly stretches: Origin[][] = [];
  private mentions: Map<string, Origin[]> | undefined;
  private assignments: { readonly origin: Origin; readonly value: string }[] | undefined;

  /** `generatorInputs` are paths from the top of a tree. There are no edits unless both sides are trees. */
  constructor(
    private readonly trees: Readonly<Partial<Record<Side, ReadTree>>>,
    generatorInputs: readonly string[],
  ) {
    if (!trees.old || !trees.new || trees.old.source === trees.new.source) return;
    const within = ({ source, inputs }: ReadTree): string[] =>
      inputs.filter((path) => isWithin(path, source)).map((path) => posix.relative(source, path));
    for (const file of distinct([...within(trees.old), ...within(trees.new), ...generatorInputs]).sort())
      this.compare(file);
  }

  /** Nothing if the line is the same in both trees. */
  editsOf({ side, file, line }: Origin): Origin[] {
    return this.edited.get(`${side} ${file}:${line}`) ?? [];
  }

  /** The edited lines that hold `word`, if they are few. */
  mentioning(side: Side, word: string): Origin[] {
    const lists = namesIn(word).map((name) => this.naming(side, name));
    const [rarest = []] = lists.sort((a, b) => a.length - b.length);
    const bare = word.replace(/^-[DI]/, '');
    const found = bare.length < SHORTEST_MENTION ? [] : rarest.filter(({ text }) => text.includes(bare));
    return found.length <= MOST_MENTIONS ? found : [];
  }

  /** The edited `NAME=value` lines whose value is a part of `word`, if they are few. */
  assigningPartOf(side: Side, word: string): Origin[] {
    this.assignments ??= this.stretches.flat().flatMap((origin) => {
      const value = ASSIGNED_VALUE.exec(origin.text)?.[1] ?? '';
      return TRACED_FILE.test(origin.file as string) || value.length < SHORTEST_MENTION ? [] : { origin, value };
    });
    const found = this.assignments.filter(({ origin, value }) => origin.side === side && word.includes(value));
    return found.length <= MOST_MENTIONS ? found.map(({ origin }) => origin) : [];
  }

  /** The edited lines of a generator's inputs that give a symbol, or a line of what it writes. */
  giving(side: Side, files: readonly string[], text: string): Origin[] {
    const [name = ''] = namesIn(text.replace(/^#define /, ''));
    const found = this.naming(side, name).filter(({ file }) => files.includes(file as string));
    const exact = found.filter(
      (origin) => squeezed(origin.text) === squeezed(text) || origin.text.split(/[\s;]/, 1)[0] === text,
    );
    if (exact.length > 0) return exact;
    // The name of a symbol or a macro says enough. The first word of another line, such as `set`, does not.
    const isName = text === name || text.startsWith('#define ');
    const likely = found.filter((origin) => isName || mayWrite(origin.text, text));
    return likely.length > MOST_MENTIONS ? [] : likely.map((origin) => ({ ...origin, certain: false }));
  }

  isEmpty(): boolean {
    return this.stretches.length === 0;
  }

  /** If the trees differ in one stretch of lines only, that is the cause of everything. */
  sole(): Origin[] {
    return this.stretches.length === 1 ? this.stretches[0] : [];
  }

  /** Whether one line was added, removed or rewritten, and no more. */
  isOneLine(): boolean {
    const sides = this.sole().map(({ side }) => side);
    return sides.length > 0 && distinct(sides).length === sides.length;
  }

  private naming(side: Side, name: string): Origin[] {
    if (!this.mentions) {
      this.mentions = new Map();
      for (const origin of this.stretches.flat()) {
        for (const each of distinct(namesIn(origin.text))) append(this.mentions, `${origin.side} ${each}`, origin);
      }
    }
    return this.mentions.get(`${side} ${name}`) ?? [];
  }

  private compare(file: string): void {
    const texts = SIDES.map((side) => textOf(this.trees[side] as ReadTree, file));
    if (texts[0] === texts[1] || texts.some(isPlaceholder)) return;
    const [before, after] = texts.map((text) => text.split('\n').map((line) => line.trim()));
    const edits = replacements(before, after);
    for (const { from, removed, to, added } of edits) {
      const range = (side: Side, first: number, count: number): Origin[] =>
        (side === 'old' ? before : after)
          .slice(first, first + count)
          .map((text, at) => ({ side, file, line: first + at + 1, text, edited: true, certain: true }))
          .filter(({ text }) => text !== '' && (text[0] !== '#' || C_TEMPLATE.test(file)));
      const [was, is] = [range('old', from, removed), range('new', to, added)];
      if (was.length + is.length > 0) this.stretches.push([...was, ...is]);
      for (const lines of [was, is]) {
        for (const [at, origin] of lines.entries()) {
          // Among many edits, a line may just as well have given its place to an unrelated one.
          const isRewritten =
            was.length === is.length && (edits.length === 1 || namesIn(was[at].text)[0] === namesIn(is[at].text)[0]);
          const forms = isRewritten ? [was[at], is[at]] : [origin];
          this.edited.set(`${origin.side} ${file}:${origin.line}`, forms);
        }
      }
    }
  }
}
