// A YAML document over a source of bytes. The parser reads text, so its offsets and strings need converting back.

import { type Document, isAlias, isNode, type Node, parseDocument, visit } from 'yaml';
import { isAscii, toBytes, toText } from '../text/bytes';
import { type Place, type Problem, UnigenError } from './diagnostic';
import type { Source } from './source';

export class YamlSource {
  readonly document: Document.Parsed;
  private readonly text: string;
  /** Whether one character of `text` is one byte of the source. */
  private readonly isBytewise: boolean;
  private readonly isLatin1: boolean;
  private anchored: Map<Node, Node | undefined> | undefined;

  constructor(private readonly source: Source) {
    this.text = toText(source.text);
    this.isBytewise = this.text.length === source.text.length;
    this.isLatin1 = this.isBytewise && !isAscii(source.text);
    try {
      // The failsafe schema keeps `1.10` and `true` as they are written.
      this.document = parseDocument(this.text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const fix = 'check that this is the file you meant';
      throw new UnigenError({
        code: 'yaml-too-deep',
        message: 'this YAML nests too deeply to read',
        place: this.placeOf(0),
        fix,
      });
    }
  }

  /** The first syntax error of each line. Further errors on a line only follow from the first. */
  syntaxProblems(code: string): Problem[] {
    const byLine = new Map<number, Problem>();
    for (const { pos, message } of this.document.errors) {
      const place = this.placeOf(pos[0]);
      const fix = place.excerpt?.includes(this.bytes('\xa0'))
        ? 'replace the no-break space with a plain one'
        : undefined;
      if (!byLine.has(place.line))
        byLine.set(place.line, { code, message: `not valid YAML: ${this.bytes(message)}`, place, fix });
    }
    return [...byLine.values()];
  }

  /** A scalar's text, in the encoding of the file. */
  bytes(text: string): string {
    return this.isLatin1 && !/[^\x00-\xff]/.test(text) ? text : toBytes(text);
  }

  /** The node itself, or what it is an alias of. */
  follow(node: unknown): unknown {
    if (!isAlias(node)) return node;
    this.anchored ??= this.findAnchors();
    return this.anchored.get(node) ?? node;
  }

  /** Finds what every alias refers to in one pass. The library would go through the document again for each. */
  private findAnchors(): Map<Node, Node | undefined> {
    const latest = new Map<string, Node>();
    const anchored = new Map<Node, Node | undefined>();
    visit(this.document, {
      Node(_, node) {
        if (isAlias(node)) anchored.set(node, latest.get(node.source));
        else if (node.anchor) latest.set(node.anchor, node);
      },
    });
    return anchored;
  }

  /** `at` is a node, or an offset that the parser gave. */
  placeOf(at: unknown, length?: number): Place {
    const offset = typeof at === 'number' ? at : (isNode(at) && at.range?.[0]) || 0;
    return this.source.placeAt(this.isBytewise ? offset : Buffer.byteLength(this.text.slice(0, offset)), length);
  }
}
