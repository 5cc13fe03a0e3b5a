// Follows the text of a variable or a command through the build file's variables, to what wrote each part of it.

import { cached } from '../collections';
import type { BuildRules, ExpandedLine, ExpandedPiece, Rule } from '../types/rule';
import { type Link, type Strand, sliceOf, textOf, through } from './chain';
import { builtInIngredients, type Sources } from './ingredients';
import { matched, TemplateChains } from './templates';

const BUILT_IN: Link = { kind: 'built-in', name: 'the rules of unigen', certain: true };
const RAW: Link = { kind: 'built-in', name: 'a raw section of a build.info', certain: true };
const AUTOMATIC = /^[@<^+?*]/;
const LONG_LINE = 400;

/** Gives the strands of the build file's text between two offsets. */
type Writer = (start: number, end: number) => Strand[];

export class BuildFileChains {
  private readonly template: TemplateChains | undefined;
  private readonly variables = new Map<string, readonly Strand[]>();
  private readonly references = new Map<string, readonly Strand[]>();

  constructor(
    private readonly sources: Sources,
    readonly rules: BuildRules,
  ) {
    const filling = sources.run.history.fillings?.findLast(({ text }) => text !== '' && rules.text.startsWith(text));
    this.template = filling && new TemplateChains(sources, filling);
  }

  /** The strands that spell a variable's value. */
  variable(name: string): readonly Strand[] {
    if (!this.variables.has(name)) {
      // The empty entry ends the search if a variable refers to itself.
      this.variables.set(name, []);
      const lines = this.rules.definitionOf(name).map((line) => {
        const equals = this.rules.text.indexOf('=', line.offset);
        return this.ofLine(line, equals + 1, undefined);
      });
      this.variables.set(
        name,
        lines.flatMap((strands, at) => (at > 0 ? [{ text: ' ', chain: [] }, ...strands] : strands)),
      );
    }
    return this.variables.get(name) as Strand[];
  }

  /**
   * False if no text that the code which wrote a variable had at hand passes `test`, names of the graph aside. That is
   * far cheaper to learn than the strands of a list of thousands of files.
   */
  mayTake(name: string, test: (strand: Strand) => boolean): boolean {
    const { template, rules } = this;
    return rules.definitionOf(name).some((line) => {
      if (!template || line.written.length < LONG_LINE || line.offset >= template.filling.text.length) return true;
      const { length } = this.textOf(line, rules.text.indexOf('=', line.offset) + 1);
      return template.strandsAtHand(line.offset, line.offset + length).some(test);
    });
  }

  /** The link to the line that defines a variable. */
  linkOf(name: string): Link {
    const offset = this.rules.definitionOf(name).at(-1)?.offset;
    const first = offset === undefined ? undefined : this.template?.strandsIn(offset, offset + 1)[0];
    return { kind: 'variable', name, place: first?.chain[0]?.place, certain: true };
  }

  /** For each line of the recipe, the strands that spell it. */
  commands(action: Rule): Strand[][] {
    return this.rules.recipeOf(action).map((line) => {
      const strands = this.ofLine(line, line.offset, action);
      const text = textOf(strands);
      return sliceOf(strands, text.search(/[^ \t@+-]|$/), text.length);
    });
  }

  /**
   * The names of the variables through which a recipe gets the words that pass `holds`. Gives `undefined` if such a
   * word also stands in the recipe's own text, or is joined to other text.
   */
  variablesCarrying(action: Rule, holds: (word: string) => boolean): string | undefined {
    const names: string[] = [];
    for (const { pieces } of this.rules.recipeOf(action)) {
      let rest = '';
      for (const [at, { text, variable }] of pieces.entries()) {
        const isApart = /(?:^|\s)$/.test(rest.slice(-1)) && /^(?:\s|$)/.test(pieces[at + 1]?.text[0] ?? '');
        if (variable !== undefined && isApart && !AUTOMATIC.test(variable) && holds(text)) names.push(variable);
        else rest += text;
      }
      if (holds(rest)) return undefined;
    }
    return names.join(' ');
  }

  private writerOf(line: ExpandedLine, text: string, action: Rule | undefined): Writer {
    const { template } = this;
    if (template && line.offset < template.filling.text.length) return (start, end) => template.strandsIn(start, end);
    const { graph } = this.sources.run.configuration;
    const items = action ? [action.output, ...action.inputs, ...this.sources.edges.holdersOf(action.output)] : [];
    const listed = items.flatMap((item) =>
      [graph?.includes, graph?.defines].flatMap((lists) => lists?.get(item) ?? []),
    );
    const firstLine = text.split('\n')[0].trim();
    const isRaw = firstLine !== '' && graph?.rawLines.some((raw) => raw.trim() === firstLine);
    const maker = isRaw ? RAW : BUILT_IN;
    const strands = matched(
      text.replace(/^\w+=|\$\(\w+\)/g, (name) => ' '.repeat(name.length)),
      builtInIngredients(this.sources, [...items, ...listed], maker, action ? '' : text.split(/\W/)[0]),
      maker,
    );
    return (start, end) => sliceOf(strands, start - line.offset, end - line.offset);
  }

  /** The line as the file has it, with its continuations and inline files. */
  private textOf(line: ExpandedLine, from: number): string {
    const rest = this.rules.text.slice(line.offset, from + 3 * line.written.length + 200);
    return rest.slice(0, rest.search(/(?<![\\-]|[\\-]\r)\n(?![\s\S]*^<<)|$(?![\s\S])/m));
  }

  /**
   * The strands of an expanded line. Its words are looked up in the file one after another, since the file has the same
   * words in the same order, with more between them where the line is continued.
   */
  private ofLine(line: ExpandedLine, from: number, action: Rule | undefined): Strand[] {
    const text = this.textOf(line, from);
    const writer = this.writerOf(line, text, action);
    let cursor = from - line.offset;
    /** Moves past the next `written` in the file, and gives its strands. */
    const take = (written: string): Strand[] | undefined => {
      const at = text.indexOf(written, cursor);
      if (at < 0) return undefined;
      cursor = at + written.length;
      return writer(line.offset + at, line.offset + cursor);
    };
    /** For text that cannot be found in the line, the line itself is the best guess. */
    const guess = (unknown: string, near: readonly Strand[] = writer(from, from + 1)): Strand => {
      const link = near.find(({ chain }) => chain.length > 0)?.chain[0] ?? BUILT_IN;
      return { text: unknown, chain: [{ ...link, causes: [], certain: false }] };
    };
    return line.pieces.flatMap((piece): readonly Strand[] => {
      if (piece.reference === undefined) {
        const runs = piece.text.match(/\s+|\S+/g) ?? [];
        return runs.flatMap((run) => (/^\s/.test(run) ? { text: run, chain: [] } : (take(run) ?? guess(run))));
      }
      const near = take(piece.reference);
      if (piece.text === '') return [];
      return this.ofReference(piece, near?.[0]?.chain ?? []) ?? [guess(piece.text, near)];
    });
  }

  private ofReference(
    { text, variable, reference }: ExpandedPiece,
    written: readonly Link[],
  ): readonly Strand[] | undefined {
    if (reference === '$$') return [{ text, chain: written }];
    if (variable === undefined) return undefined;
    if (AUTOMATIC.test(variable)) {
      const { edges } = this.sources;
      return (text.match(/\s+|\S+/g) ?? []).map((name) => {
        if (/^\s/.test(name)) return { text: name, chain: [] };
        const chain = written.slice(0, 1);
        const [edge] = edges.makers(name);
        if (edge) chain.push(edges.link(edge));
        return { text: name, chain };
      });
    }
    if (this.rules.definitionOf(variable).length === 0) {
      return [
        {
          text,
          chain: [...written.slice(0, 1), { kind: 'built-in', name: `make's own $(${variable})`, certain: true }],
        },
      ];
    }
    const strands = cached(this.references, variable, () => through(this.linkOf(variable), this.variable(variable)));
    return textOf(strands) === text ? strands : undefined;
  }
}
