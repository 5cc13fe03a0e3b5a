// A piece as a list of its statements, each with a digest of its own, so that two forms can be compared without their text.

import { digestOf, Speller } from '../../../src/openssl/native/pieces/fingerprint';
import type { Piece } from '../../../src/openssl/native/pieces/gather';
import type { Statement } from '../../../src/perl/syntax/ast';
import type { Variable } from '../../../src/perl/syntax/scope';

export interface OutlineEntry {
  readonly digest: string;
  readonly line: number;
  /** Its first line. */
  readonly text: string;
}

/** Spells one statement, and puts those within it aside. */
class HeadSpeller extends Speller {
  readonly nested: Statement[] = [];
  private readonly variables: Variable[] = [];

  override statements(body: readonly Statement[]): string {
    this.nested.push(...body);
    return '';
  }

  protected override variable(variable: Variable, declares: boolean): string {
    if (!this.variables.includes(variable)) this.variables.push(variable);
    return `${declares ? 'my ' : ''}${this.variables.indexOf(variable)}`;
  }
}

export function outlineOf({ site, syntax }: Piece): OutlineEntry[] {
  if (!site || !syntax) return [];
  const visit = (statement: Statement): OutlineEntry[] => {
    const speller = new HeadSpeller(site.file.packageAt(site.start), 'linux');
    const head = speller.statement(statement);
    const { line, excerpt = '' } = site.file.placeAt(statement.at);
    const own = head === '' ? [] : [{ digest: digestOf(head).slice(0, 4), line, text: excerpt.trim() }];
    return [...own, ...speller.nested.flatMap(visit)];
  };
  return ('kind' in syntax ? [syntax] : syntax.body).flatMap(visit);
}
