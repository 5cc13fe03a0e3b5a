// Watches an interpreter fill templates: for each stretch of output, the statements that ran and the settings they read.

import type { Place } from '../../diagnostics/diagnostic';
import type { Source } from '../../diagnostics/source';
import type { Interpreter } from '../../perl/interpreter';
import { lastOf } from '../../perl/runtime/containers';
import { type Code, PerlArray, type SubBody, type Value } from '../../perl/runtime/values';
import type { CodeFile } from '../../perl/syntax/code-file';
import type { Unit } from '../../perl/syntax/unit';
import { watchReads } from '../../targets/watch';
import type { Filling, Span, Step, Work } from '../../types/filling';

const SCOPES = ['config', 'target', 'withargs', 'disabled'] as const;

type Read = Work['reads'] extends ReadonlySet<infer Each> ? Each : never;

class Doing implements Work {
  readonly steps = new Set<Step>();
  readonly reads = new Set<Read>();
  /** The calls within it that gave whole lines. */
  readonly calls: { text: string; work: Work }[] = [];

  constructor(
    readonly place: () => Place,
    readonly name: string | undefined = undefined,
    readonly given: readonly string[] = [],
  ) {}
}

interface Growing extends Filling {
  text: string;
  readonly spans: Span[];
  readonly fragments: Work[];
}

function stringsIn(value: Value): string[] {
  if (value instanceof PerlArray) return value.values().filter((item) => typeof item === 'string');
  return typeof value === 'string' ? [value] : [];
}

class TemplateTracer {
  private readonly units = new Map<CodeFile, { unit: Unit; steps: Map<number, Step> }>();
  private chunk: { template: Source; offset: number; fragment: Doing | undefined } | undefined;
  private doing: Doing | undefined;
  private filling: Growing | undefined;

  constructor(
    private readonly perl: Interpreter,
    private readonly settingsPackage: string,
    private readonly fillings: Filling[],
  ) {
    const { onSub, onUnit } = perl;
    perl.onUnit = (unit) => {
      onUnit?.(unit);
      if (!this.units.has(unit.file)) this.units.set(unit.file, { unit, steps: new Map() });
    };
    perl.onSub = (code) => {
      onSub?.(code);
      if (this.doing && code.site?.place().file === this.doing.place().file) this.watchCalls(code);
    };
    perl.templateWatcher = this;
  }

  start(template: Source, { kind, offset }: { kind: 'text' | 'code'; offset: number }): void {
    if (!this.filling) this.watchStatementsAndSettings();
    if (this.filling?.template !== template) {
      this.filling = { template, text: '', spans: [], fragments: [] };
      this.fillings.push(this.filling);
    }
    this.doing = kind === 'code' ? new Doing(() => template.placeAt(offset)) : undefined;
    this.chunk = { template, offset, fragment: this.doing };
    if (this.doing) this.filling.fragments.push(this.doing);
  }

  wrote(text: string): void {
    const { filling, chunk } = this;
    this.doing = undefined;
    if (!filling || !chunk || text === '') return;
    const start = filling.text.length;
    filling.text += text;
    const { template, offset, fragment } = chunk;
    if (!fragment) {
      filling.spans.push({ start, template, offset });
      return;
    }
    let done = 0;
    for (const { text: lines, work } of fragment.calls.splice(0)) {
      const at = text.indexOf(lines, done);
      if (at < 0) continue;
      if (at > done) filling.spans.push({ start: start + done, work: fragment });
      filling.spans.push({ start: start + at, work });
      done = at + lines.length;
    }
    if (done < text.length) filling.spans.push({ start: start + done, work: fragment });
  }

  /** Compiled code stores the offset of each statement as it starts it. */
  private watchStatementsAndSettings(): void {
    const { perl } = this;
    let { at } = perl;
    Object.defineProperty(perl, 'at', {
      get: () => at,
      set: (offset: number) => {
        at = offset;
        const known = this.doing && this.units.get(perl.file);
        if (!known) return;
        let step = known.steps.get(at);
        if (!step) {
          step = { unit: known.unit, at };
          known.steps.set(at, step);
        }
        this.doing?.steps.add(step);
      },
    });
    for (const scope of SCOPES) {
      watchReads(perl.glob(`${this.settingsPackage}::${scope}`).hash, (key) =>
        this.doing?.reads.add(`${scope} ${key}`),
      );
    }
  }

  private watchCalls(code: Code): void {
    const { site } = code;
    const body = code.body as SubBody;
    const name = code.name.replace(/.*::/, '');
    code.body = (args, want) => {
      const outer = this.doing;
      if (!outer || !site) return body(args, want);
      const values = args.values();
      const call = new Doing(() => site.place(), name, values.flatMap(stringsIn));
      this.doing = call;
      let text: Value;
      try {
        const result = body(args, want);
        text = Array.isArray(result) && result.length > 1 ? undefined : lastOf(result);
        return result;
      } finally {
        this.doing = outer;
        if (typeof text === 'string' && text.includes('\n')) {
          for (const { work } of call.calls.splice(0)) absorb(call, work);
          outer.calls.push({ text, work: call });
        } else {
          absorb(outer, call);
          for (const each of call.calls) outer.calls.push(each);
        }
      }
    };
  }
}

function absorb(into: Doing, work: Work): void {
  for (const step of work.steps) into.steps.add(step);
  for (const read of work.reads) into.reads.add(read);
}

/** Adds to `fillings` from now on. Templates get the hashes of `settingsPackage`, such as its `%config`. */
export function traceTemplates(perl: Interpreter, settingsPackage: string, fillings: Filling[] = []): Filling[] {
  new TemplateTracer(perl, settingsPackage, fillings);
  return fillings;
}
