// Text with Perl fragments in it, as Text::Template reads it. The native stages and that module both fill through here.

import type { Place } from '../../diagnostics/diagnostic';
import { UnigenError } from '../../diagnostics/diagnostic';
import { Source } from '../../diagnostics/source';
import type { Interpreter } from '../interpreter';
import { asBytes } from '../io/encodings';
import { isPlain, str } from '../runtime/convert';
import { SCALAR, Scalar, type Value } from '../runtime/values';

export interface Chunk {
  readonly kind: 'text' | 'code';
  /** Without the delimiters, and never empty. */
  readonly text: string;
  /** Where `text` starts in the template. */
  readonly offset: number;
}

export type Delimiters = readonly [open: string, close: string];

export interface FillOptions {
  readonly package: string;
  /** Perl code that runs before each fragment, in its scope. */
  readonly prelude?: string;
}

export type Variables = Iterable<readonly [string, Value]>;

const BUILD_DELIMITERS: Delimiters = ['{-', '-}'];
const OUTPUT_HOLDER = 'Text::Template::_output';

/** Delimiters nest. With `null` they are single braces, which a backslash can quote. */
export function splitTemplate(source: Source, delimiters: Delimiters | null = BUILD_DELIMITERS): Chunk[] {
  const [open, close] = delimiters ?? ['{', '}'];
  const quote = (text: string): string => text.replace(/\W/g, '\\$&');
  const marks = delimiters ? new RegExp(`${quote(open)}|${quote(close)}`, 'g') : /\\\\(?=\\*[{}])|\\?[{}]/g;
  const chunks: Chunk[] = [];
  let offset = 0;
  let depth = 0;
  const cut = (kind: Chunk['kind'], end: number, next: number): void => {
    const written = source.text.slice(offset, end);
    const text = delimiters ? written : unquoteBraces(written, source.text.charAt(end));
    if (text !== '') chunks.push({ kind, text, offset });
    offset = next;
  };
  for (const { 0: mark, index } of source.text.matchAll(marks)) {
    if (mark === open) {
      if (depth++ === 0) cut('text', index, index + open.length);
    } else if (mark === close) {
      if (depth === 0) throw strayClose(source.placeAt(index, close.length), open, close);
      if (--depth === 0) cut('code', index, index + close.length);
    }
  }
  if (depth > 0) throw unclosed(source.placeAt(offset - open.length, open.length), open, close);
  cut('text', source.text.length, source.text.length);
  return chunks;
}

function unquoteBraces(text: string, following: string): string {
  const unquoted = (text + following).replace(/\\(\\(?=\\*[{}])|[{}])/g, '$1');
  return unquoted.slice(0, unquoted.length - following.length);
}

function unclosed(place: Place, open: string, close: string): UnigenError {
  const message = `this '${open}' is never closed`;
  return new UnigenError({ code: 'unclosed-fragment', message, place, fix: `end the Perl fragment with '${close}'` });
}

function strayClose(place: Place, open: string, close: string): UnigenError {
  const message = `this '${close}' closes no fragment`;
  const fix = `start the Perl fragment with '${open}', or remove the '${close}'`;
  return new UnigenError({ code: 'unopened-fragment', message, place, fix });
}

/** A reference becomes the package variable or sub of its kind; any other value becomes the scalar. */
export function installVariables(perl: Interpreter, packageName: string, variables: Variables): void {
  for (const [name, value] of variables) {
    perl.assignGlob(perl.glob(`${packageName}::${name}`), isPlain(value) ? new Scalar(value) : value);
  }
}

/** A template that is of no use in part: a fragment that dies ends the run, whatever handler the filler has. */
export class EssentialTemplate extends Source {}

/** A fragment whose places, columns and excerpts are those of its template. */
class FragmentSource extends Source {
  constructor(
    private readonly template: Source,
    private readonly chunk: Chunk,
  ) {
    super(template.file, chunk.text, template.lineAt(chunk.offset));
  }

  override placeAt(offset: number, length?: number): Place {
    return this.template.placeAt(this.chunk.offset + offset, length);
  }
}

/** The text of one fragment: `$OUT` if it set that, else its value. Throws PerlError. */
export function runFragment(perl: Interpreter, template: Source, chunk: Chunk, options: FillOptions): string {
  let prelude = options.prelude ? `${options.prelude}\n;` : '';
  const evaluate = (): Value =>
    perl.evaluate(new FragmentSource(template, chunk), { package: options.package, want: SCALAR, prelude }) as Value;
  if (!chunk.text.includes('OUT') && !prelude.includes('OUT')) return str(evaluate());
  // Each fragment has a lexical $OUT of its own, and hands over a reference to it.
  prelude = `$${OUTPUT_HOLDER} = \\my $OUT; ${prelude}`;
  const holder = perl.glob(OUTPUT_HOLDER).scalar;
  const outer = holder.value;
  try {
    const value = evaluate();
    return str((holder.value as Scalar).value ?? value);
  } finally {
    holder.value = outer;
  }
}

/** Fills the `{- -}` fragments of a template. Throws PerlError, or UnigenError for unbalanced delimiters. */
export function fillTemplate(
  perl: Interpreter,
  source: Source,
  options: FillOptions & { readonly variables?: Variables },
): string {
  installVariables(perl, options.package, options.variables ?? []);
  let filled = '';
  for (const chunk of splitTemplate(source)) {
    perl.templateWatcher?.start(source, chunk);
    const text = chunk.kind === 'text' ? chunk.text : asBytes(runFragment(perl, source, chunk, options));
    perl.templateWatcher?.wrote(text);
    filled += text;
  }
  return filled;
}
