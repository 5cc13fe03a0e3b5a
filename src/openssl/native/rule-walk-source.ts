// OpenSSL joins several template files into one text before it fills them in. This maps an offset in the joined text
// back to its file and line, so that an error is shown in the right file.

import type { Place } from '../../diagnostics/diagnostic';
import { Source } from '../../diagnostics/source';
import type { Interpreter } from '../../perl/interpreter';
import { EssentialTemplate } from '../../perl/modules/template';
import { decodeText } from '../../text/decode';

export interface Part {
  readonly source: Source;
  /** Where it starts in the joined text. */
  readonly start: number;
}

export class JoinedSource extends EssentialTemplate {
  constructor(
    text: string,
    private readonly parts: readonly Part[],
  ) {
    super(parts[0].source.file, text);
  }

  override placeAt(offset: number, length?: number): Place {
    const { source, start } = this.parts.findLast((part) => part.start <= offset) ?? this.parts[0];
    return source.placeAt(Math.min(Math.max(offset - start, 0), source.text.length), length);
  }
}

/** Where the files stand in `text`, if it holds them all in this order. */
export function findParts(perl: Interpreter, text: string, files: readonly string[]): Part[] | undefined {
  const parts: Part[] = [];
  let from = 0;
  for (const file of files) {
    const path = perl.host.realPath(perl.io.path(file));
    if (path === undefined || perl.host.kind(path) !== 'file') return undefined;
    const bytes = perl.host.read(path);
    const content = text.includes(bytes, from) ? bytes : decodeText(bytes, path);
    const start = text.indexOf(content, from);
    if (start < 0) return undefined;
    parts.push({ source: new Source(path, content), start });
    from = start + content.length;
  }
  return parts.length > 0 ? parts : undefined;
}
