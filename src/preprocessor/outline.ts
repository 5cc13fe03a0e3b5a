// A file as the steps that the preprocessor takes in it. Each file is outlined once, however many units include it.

import { findDirectives, type RawDirective } from './directives';
import { isInclude, type Lexeme, lex, nameEnd, spaceEnd, spell } from './lexer';
import { Definition, isReserved, type Macros, UNDEFINED } from './macros';
import type { Outcome } from './outcomes';
import type { SplicedText } from './text';
import type { Directive, Language } from './types';

/** The name of the text that holds the compiler's own definitions. */
export const COMPILER = '<compiler>';

/** `branch` is `#elif`, `#else` and their kin. `writes` is a run of `#define` and `#undef`. */
export type StepKind = 'if' | 'branch' | 'endif' | 'writes' | 'include' | 'pragma' | 'error' | 'invalid';

const KINDS = new Map<string, StepKind>([
  ...['if', 'ifdef', 'ifndef'].map((name) => [name, 'if'] as const),
  ...['elif', 'elifdef', 'elifndef', 'else'].map((name) => [name, 'branch'] as const),
  ...(['endif', 'pragma', 'error'] as const).map((name) => [name, name] as const),
]);
const WITHOUT_EFFECT = /^(?:|\d+|line|warning|ident|sccs|assert|unassert|embed)$/;
const NO_WRITES = new Int32Array(0);

export class Step {
  /** For `if` and `branch`: the index of the next branch or the `#endif`, and of the branch before. */
  next: number = -1;
  previous: number = -1;
  /** For `if` and `branch`: how the test has come out so far. */
  readonly outcomes: Outcome[] = [];
  /** For `#ifdef` and its kin: the macro, once the test has been read. */
  tested: number = -1;
  /** Whether the group is taken if that macro is undefined. An `#else` is taken whatever the macros are. */
  readonly isNegated: boolean;
  readonly isElse: boolean;
  /** For `writes`: its directives, and for each a pair of the macro and its new state. */
  readonly members: RawDirective[] = [];
  writes: Int32Array = NO_WRITES;
  /** For `writes`: the macros among them that a system header may change again. Filled in at first use. */
  exposed: number[] | undefined = undefined;
  /** For `pragma`: its parts, if it is one that acts. Filled in at first use. */
  pragma: RegExpExecArray | null | undefined = undefined;

  /** `parent` is the index of the `if` or `branch` whose group holds this step, or -1. */
  constructor(
    readonly kind: StepKind,
    readonly directive: RawDirective,
    readonly parent: number,
  ) {
    this.isNegated = directive.name.endsWith('ndef');
    this.isElse = directive.name === 'else';
  }
}

export interface Span {
  /** The index of the step that opens the group, or -1. */
  readonly group: number;
  readonly first: number;
  readonly last: number;
}

export class Outline {
  readonly steps: Step[] = [];
  /** The macro of the include guard and the index of its test, or -1. */
  guard: number = -1;
  guardStep: number = -1;
  /** A macro of our own, which `#pragma once` defines. Its number also identifies the file. */
  readonly once: number;
  private lineSpans: Span[] | undefined = undefined;

  constructor(
    readonly file: SplicedText,
    readonly language: Language,
    macros: Macros,
    serial: number,
  ) {
    this.once = macros.numberOf(`once ${serial}`);
    this.nest(findDirectives(file, language));
    this.findGuard(macros);
    for (const step of this.steps) if (step.kind === 'writes') step.writes = this.writesOf(step, macros);
  }

  operandOf({ operand, end }: RawDirective): Lexeme[] {
    return lex(this.file, this.language, operand, end);
  }

  describe({ start, end }: RawDirective): Directive {
    const { file, language } = this;
    return { file: file.path, line: file.lineAt(start), text: spell(lex(file, language, start, end)) };
  }

  /** The file's lines, each in its innermost group. */
  spans(): readonly Span[] {
    if (this.lineSpans) return this.lineSpans;
    const spans: Span[] = [];
    let first = 1;
    const close = (group: number, last: number): void => {
      if (last >= first) spans.push({ group, first, last });
      first = Math.max(first, last + 1);
    };
    for (const { kind, directive, parent, previous } of this.steps) {
      if (kind !== 'if' && previous < 0) continue;
      // A splice may stand before the `#`, and its line is part of the directive.
      if (previous >= 0) close(previous, this.file.lineAt(this.file.text.lastIndexOf('\n', directive.start)));
      close(parent, Math.min(this.file.lineAt(directive.end), this.file.lineCount()));
    }
    close(-1, this.file.lineCount());
    this.lineSpans = spans;
    return spans;
  }

  private nameOf({ operand }: RawDirective): string {
    return this.file.text.slice(operand, nameEnd(this.file.text, operand));
  }

  private kindOf(directive: RawDirective): StepKind | undefined {
    const { name } = directive;
    if (name === 'define' || name === 'undef') {
      const first = this.nameOf(directive)[0] ?? '0';
      return first >= '0' && first <= '9' ? 'invalid' : 'writes';
    }
    if (isInclude(name)) return 'include';
    // In assembler, `#` also starts a comment.
    return KINDS.get(name) ?? (this.language === 'assembler' || WITHOUT_EFFECT.test(name) ? undefined : 'invalid');
  }

  private nest(directives: readonly RawDirective[]): void {
    const { steps, file } = this;
    let open = -1;
    for (const directive of directives) {
      const kind = this.kindOf(directive);
      if (kind === undefined) continue;
      if (kind === 'writes') {
        if (steps.length === 0 || steps[steps.length - 1].kind !== 'writes')
          steps.push(new Step(kind, directive, open));
        steps[steps.length - 1].members.push(directive);
      } else if (kind === 'branch' || kind === 'endif') {
        const { name, start } = directive;
        if (open < 0) throw file.error(start, `this #${name} has no #if`, 'remove it, or add the #if');
        if (kind === 'branch' && steps[open].directive.name === 'else') {
          throw file.error(start, `this #${name} comes after #else`, 'add an #endif before it, or move the #else');
        }
        const step = new Step(kind, directive, steps[open].parent);
        step.previous = open;
        steps[open].next = steps.push(step) - 1;
        open = kind === 'branch' ? steps.length - 1 : step.parent;
      } else {
        steps.push(new Step(kind, directive, open));
        if (kind === 'if') open = steps.length - 1;
      }
    }
    if (open < 0) return;
    const { name, start } = steps[open].directive;
    throw file.error(start, `this #${name} has no #endif`, 'add one; if the file was cut short, restore it');
  }

  /**
   * A guard is `#ifndef X` and `#define X` around all that the file declares. Around nothing else, the same lines only
   * supply a macro that the system may have too.
   */
  private findGuard(macros: Macros): void {
    const { steps } = this;
    const index = steps.findIndex(({ kind }) => kind === 'if');
    if (index < 0) return;
    const { directive, next } = steps[index];
    const test =
      directive.name +
      this.operandOf(directive)
        .map(({ text }) => ` ${text}`)
        .join('');
    const name = /^(?:ifndef|if ! defined(?: \()?) ([\w$]+)(?: \))?$/.exec(test)?.[1];
    const define = steps
      .find(({ kind, parent }) => kind === 'writes' && parent === index)
      ?.members.find((each) => each.name === 'define' && this.nameOf(each) === name);
    if (name === undefined || !define || steps[next].kind !== 'endif') return;
    if (!/^\S+(?: 1)?$/.test(spell(this.operandOf(define)))) return;
    const isAlone = this.isEmpty(directive.end, define.start) && this.isEmpty(define.end, steps[next].directive.start);
    const isWhole = this.isEmpty(0, directive.start) && this.isEmpty(steps[next].directive.end, this.file.text.length);
    if (isAlone || !isWhole) return;
    this.guard = macros.numberOf(name);
    this.guardStep = index;
  }

  private isEmpty(start: number, end: number): boolean {
    let at = spaceEnd(this.file, start);
    while (at < end && this.file.text[at] === '\n') at = spaceEnd(this.file, at + 1);
    return at >= end;
  }

  private writesOf({ members, parent }: Step, macros: Macros): Int32Array {
    const { file, language } = this;
    const test = parent < 0 ? undefined : this.steps[parent].directive;
    const tested = test && parent !== this.guardStep ? file.text.slice(test.operand, test.end).split(/[^\w$]+/) : [];
    const writes = new Int32Array(members.length * 2);
    for (let at = 0; at < members.length; at++) {
      const member = members[at];
      const name = this.nameOf(member);
      const macro = macros.numberOf(name);
      // A definition under a test of its own name is a stand-in for the system's.
      const isExposed = file.path !== COMPILER && macro !== this.guard && (isReserved(name) || tested.includes(name));
      writes[at * 2] = macro;
      writes[at * 2 + 1] =
        member.name === 'undef'
          ? UNDEFINED
          : macros.add(new Definition(file, language, member.operand + name.length, member.end, isExposed));
    }
    return writes;
  }
}
