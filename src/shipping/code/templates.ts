// Matches the lines of a template with those of its output. The text between the fragments is copied as it stands, so
// it can be found again. Text that could have gone to several places is matched with none.

import { Source } from '../../diagnostics/source';
import { splitTemplate } from '../../perl/modules/template';

export interface Counterpart {
  readonly line: number;
  /** Whether the template's line has a fragment, which may do more than write this line. */
  readonly hasCode: boolean;
}

/** Where each text starts in `output`, if only one place is possible. */
function placesOf(texts: readonly string[], output: string): (number | undefined)[] {
  let from = 0;
  const earliest = texts.map((text) => {
    const at = from < 0 ? -1 : output.indexOf(text, from);
    from = at < 0 ? -1 : at + text.length;
    return at;
  });
  // A fragment has switched some of the text off, so the order says nothing.
  if (from < 0) {
    return texts.map((text) => {
      const at = output.indexOf(text);
      return at >= 0 && at === output.lastIndexOf(text) ? at : undefined;
    });
  }
  let to = output.length;
  const latest = texts.toReversed().map((text) => (to = output.lastIndexOf(text, to - text.length)));
  return latest.reverse().map((at, index) => (at === earliest[index] ? at : undefined));
}

export class Alignment {
  private readonly forward = new Map<number, Counterpart>();
  private readonly backward = new Map<number, number>();

  constructor(
    readonly template: string,
    text: string,
    output: string,
  ) {
    const ended = (each: string): string => (each.endsWith('\n') ? each : `${each}\n`);
    const [written, filled] = [new Source(template, ended(text)), new Source('', ended(output))];
    const chunks = splitTemplate(written);
    const plain = chunks.filter(({ kind }) => kind === 'text');
    const places = placesOf(
      plain.map((chunk) => chunk.text),
      filled.text,
    );
    // Of a fragment over several lines, nothing says which line wrote what.
    const inLongFragments = new Set(
      chunks.flatMap(({ kind, text: code, offset }) =>
        kind === 'code' && code.includes('\n') ? written.lineAt(offset + code.length) : [],
      ),
    );
    for (const [index, { text: copied, offset }] of plain.entries()) {
      const start = places[index];
      if (start === undefined) continue;
      for (let at = copied.indexOf('\n'), isFirst = true; at >= 0; at = copied.indexOf('\n', at + 1), isFirst = false) {
        const [from, to] = [written.lineAt(offset + at), filled.lineAt(start + at)];
        const hasCode = isFirst && offset > 0;
        // A fragment alone on its line may write many lines, or none.
        if (hasCode && (inLongFragments.has(from) || this.isBare(written.text, offset + at))) continue;
        this.forward.set(from, { line: to, hasCode });
        this.backward.set(to, from);
      }
    }
  }

  inOutput(line: number): Counterpart | undefined {
    return this.forward.get(line);
  }

  inTemplate(line: number): number | undefined {
    return this.backward.get(line);
  }

  private isBare(text: string, end: number): boolean {
    return /^\s*\{-(?:(?!-\}).)*-\}\s*$/.test(text.slice(text.lastIndexOf('\n', end - 1) + 1, end));
  }
}
