// Finds assignments, and carries them out.

import { skipSpace, trim, trimStart } from '../../text/spaces';
import type { ExpandedPiece } from '../../types/rule';
import type { Expander } from './expand';
import { splitAtMarks } from './marks';
import { findOutsideReferences } from './references';
import { onlyMakeKnows, type Variable } from './variables';

export interface WrittenAssignment {
  readonly name: string;
  /** One of make's, or `undefine`. A `define` is told by `isBlock`. */
  readonly operator: string;
  readonly value: string;
  readonly isBlock?: boolean;
  /** Of `export`, `override` and `private`. */
  readonly modifiers: readonly string[];
}

const OPERATOR = /^(?:[+?!]|:{1,3})?=/;

function plainAssignment(line: string, modifiers: readonly string[]): WrittenAssignment | undefined {
  let end = findOutsideReferences(line, '=: \t');
  if (end < 0) return undefined;
  if (line[end] === '=' && end > 0 && '+?!'.includes(line[end - 1])) end--;
  const at = skipSpace(line, end);
  const operator = OPERATOR.exec(line.slice(at, at + 4))?.[0];
  if (operator === undefined) return undefined;
  return { name: line.slice(0, end), operator, value: trimStart(line.slice(at + operator.length)), modifiers };
}

/** `line` starts with no space and holds no comment. */
export function assignmentIn(line: string): WrittenAssignment | undefined {
  const modifiers: string[] = [];
  for (let rest = line; ; ) {
    const plain = plainAssignment(rest, modifiers);
    const keyword = plain ? undefined : /^(?:export|override|private|define|undefine)(?=[ \t])/.exec(rest)?.[0];
    if (keyword === undefined) return plain;
    rest = trimStart(rest.slice(keyword.length));
    if (keyword === 'undefine') return { name: trim(rest), operator: keyword, value: '', modifiers };
    if (keyword === 'define') {
      return {
        name: trim(rest),
        operator: '=',
        ...plainAssignment(rest, modifiers),
        value: '',
        modifiers,
        isBlock: true,
      };
    }
    modifiers.push(keyword);
  }
}

function evaluated(expander: Expander, written: string, offset: number, isSimple: boolean): Omit<Variable, 'origin'> {
  if (!isSimple) return { text: written, isSimple, assignments: [{ written, offset }] };
  const pieces: ExpandedPiece[] = [];
  const [text, unread] = expander.watching(() => expander.expand(written, pieces));
  return { text, isSimple, unread, assignments: [{ written, offset, pieces }] };
}

function appended(
  expander: Expander,
  name: string,
  written: string,
  offset: number,
): Omit<Variable, 'origin'> | undefined {
  const before = expander.variables.inForce(name);
  const added = evaluated(expander, written, offset, before?.isSimple ?? false);
  if (!before) return added;
  // Whether a space goes between the two depends on whether either is empty.
  const [head, tail] = [before.text, added.text].map((text) =>
    splitAtMarks(text).some((part) => typeof part === 'string' && part !== '') ? text : expander.settle(text),
  );
  if (tail === '' && added.unread === undefined) return undefined;
  return {
    text: head === '' ? tail : `${head} ${tail}`,
    isSimple: before.isSimple,
    unread: before.unread ?? added.unread,
    assignments: [...before.assignments, ...added.assignments],
  };
}

/** Gives the reason why make may have another value, if it met one. With a `doubt`, make may not run it at all. */
export function assign(
  expander: Expander,
  { name, operator, value, modifiers }: WrittenAssignment,
  offset: number,
  doubt: string | undefined,
): string | undefined {
  const { variables } = expander;
  const origin = modifiers.includes('override') ? 'override' : 'file';
  let result: Omit<Variable, 'origin'> | undefined;
  if (operator === '+=') result = appended(expander, name, value, offset);
  else if (operator === '?=') {
    const yields = variables.isOpen(name) && origin === 'file';
    const isUnset = (yields ? variables.own(name) : variables.inForce(name)) === undefined;
    result = isUnset ? { ...evaluated(expander, value, offset, false), yields } : undefined;
  } else if (operator === '!=' || operator === ':::=') {
    const text = operator === '!=' ? `$(shell ${value})` : value;
    const unread = onlyMakeKnows(`'${name} ${operator} ${value}'`);
    result = { text, isSimple: true, unread, assignments: [{ written: value, offset, pieces: [{ text }] }] };
  } else result = evaluated(expander, value, offset, operator[0] === ':');

  const before = variables.own(name);
  const isOverruled = before?.origin === 'override' && origin !== 'override';
  if (result && !isOverruled) {
    if (operator === 'undefine' && doubt === undefined) variables.remove(name);
    else variables.set(name, { ...result, origin, unread: doubt ?? result.unread });
  }
  return result?.unread;
}
