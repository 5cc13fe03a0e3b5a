// A build file's statements as they are written: nothing is expanded, and both arms of a condition are there.

import { assignmentIn } from './make/assignments';
import { type Dialect, dialectOf } from './make/dialects';
import { joinStatement, LineReader, withoutComment } from './make/lines';
import { ruleColon } from './make/rule-line';
import { statementsOf } from './ninja/statements';

export interface WrittenStatement {
  /** `NAME =`, or a rule's outputs and colon; or the whole line, if it is neither. */
  readonly head: string;
  /** The value, or the inputs. */
  readonly words: readonly string[];
  /** The indented lines that follow. */
  readonly commands: string[];
}

function headAndRest(line: string, dialect: Dialect): [head: string, rest: string] {
  const set = assignmentIn(line);
  if (set?.operator.endsWith('=') && !set.isBlock && set.modifiers.length === 0)
    return [`${set.name} ${set.operator}`, set.value];
  const at = ruleColon(line, dialect);
  // Without a space after it, the colon may be part of a directive's argument.
  const colon = at > 0 && /^::?(?=\s|$)/.exec(line.slice(at))?.[0];
  return colon ? [line.slice(0, at).trimEnd() + colon, line.slice(at + colon.length)] : [line.trim(), ''];
}

function* logicalLines(file: string, text: string, dialect: Dialect): Generator<string> {
  if (file.endsWith('.ninja')) for (const { head, indented } of statementsOf(text)) yield* [head, ...indented];
  else
    for (let lines = new LineReader(text, dialect), parts = lines.read(); parts; parts = lines.read())
      yield joinStatement(parts);
}

export function writtenStatements(file: string, text: string): WrittenStatement[] {
  const dialect = dialectOf(file, text);
  const statements: WrittenStatement[] = [];
  for (const line of logicalLines(file, text, dialect)) {
    if (/^\s*(?:#|$)/.test(line)) continue;
    if (/^\s/.test(line) && statements.length > 0) statements[statements.length - 1].commands.push(line.trim());
    else {
      const [head, rest] = headAndRest(withoutComment(line, dialect), dialect);
      if (head !== '')
        statements.push({ head, words: rest.match(dialect.name === 'mms' ? /[^\s,]+/g : /\S+/g) ?? [], commands: [] });
    }
  }
  return statements;
}
