// Watches an interpreter fill templates: for each stretch of output, the statements that ran and the settings they read.

import { cached } from '../../collections';
import type { Place } from '../../diagnostics/diagnostic';
import type { Source } from '../../diagnostics/source';
import type { Interpreter, Program } from '../../perl/interpreter';
import { lastOf } from '../../perl/runtime/containers';
import type { Site } from '../../perl/runtime/site';
import { type Code, PerlArray, type SubBody, type Value } from '../../perl/runtime/values';
import type { Unit } from '../../perl/syntax/unit';
import { watchReads } from '../../targets/watch';
import type { ExecutedStatement, Filling, SettingRead, Span, Work } from '../../types/filling';

const SCOPES = ['config', 'target', 'withargs', 'disabled'] as const;

/** Thousands of calls are recorded and few are asked about, so the sets are made only then. */
class RecordedWork implements Work {
  readonly statementLog: ExecutedStatement[] = [];
  readonly readLog: SettingRead[] = [];
  private statementSet: Set<ExecutedStatement> | undefined = undefined;
  private readSet: Set<SettingRead> | undefined = undefined;
  /** The functions that it called and that returned whole lines, which are looked for in its output. */
  readonly calls: { text: string; work: RecordedWork }[] = [];

  constructor(
    readonly place: () => Place,
    readonly name: string | undefined = undefined,
    readonly given: readonly string[] = [],
  ) {}

  get executed(): ReadonlySet<ExecutedStatement> {
    this.statementSet ??= new Set(this.statementLog);
    return this.statementSet;
  }

  get reads(): ReadonlySet<SettingRead> {
    this.readSet ??= new Set(this.readLog);
    return this.readSet;
  }

  absorb({ statementLog, readLog }: RecordedWork): void {
    for (const statement of statementLog) this.statementLog.push(statement);
    for (const read of readLog) this.readLog.push(read);
  }
}

/** `loggedBy` keeps a loop from filling the log. */
interface SeenStatement extends ExecutedStatement {
  loggedBy: RecordedWork | undefined;
}

/** A filling that is still being added to. */
interface OpenFilling extends Filling {
  text: string;
  readonly spans: Span[];
  readonly fragments: Work[];
}

/** The strings among the arguments, and in those that are lists. */
function stringsIn({ items }: PerlArray, into: string[] = [], isInner: boolean = false): string[] {
  for (let i = 0; i < items.length; i++) {
    const value = items[i]?.value;
    if (typeof value === 'string') into.push(value);
    else if (value instanceof PerlArray && !isInner) stringsIn(value, into, true);
  }
  return into;
}

class TemplateTracer {
  private readonly statements = new Map<Unit, Map<number, SeenStatement>>();
  private chunk: { template: Source; offset: number; fragment: RecordedWork | undefined } | undefined;
  private running: RecordedWork | undefined;
  private filling: OpenFilling | undefined;

  constructor(
    private readonly perl: Interpreter,
    private readonly settingsPackage: string,
    private readonly fillings: Filling[],
  ) {
    const { onSub } = perl;
    perl.onSub = (code) => {
      onSub?.(code);
      if (this.running && code.site?.place().file === this.running.place().file) this.watchCalls(code);
    };
    perl.templateWatcher = this;
  }

  start(template: Source, { kind, offset }: { kind: 'text' | 'code'; offset: number }): void {
    if (!this.filling) this.watchSettings();
    if (this.filling?.template !== template) {
      this.filling = { template, text: '', spans: [], fragments: [] };
      this.fillings.push(this.filling);
    }
    this.running = kind === 'code' ? new RecordedWork(() => template.placeAt(offset)) : undefined;
    this.chunk = { template, offset, fragment: this.running };
    if (this.running) this.filling.fragments.push(this.running);
  }

  wrote(text: string): void {
    const { filling, chunk } = this;
    this.running = undefined;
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

  watchStatement(program: Program, at: number): () => void {
    let statement: SeenStatement | undefined;
    return () => {
      const { running } = this;
      // A BEGIN block runs while its unit is still being read.
      if (!running || !program.unit) return;
      statement ??= this.statementAt(program.unit, at);
      if (statement.loggedBy !== running) running.statementLog.push(statement);
      statement.loggedBy = running;
    };
  }

  private statementAt(unit: Unit, at: number): SeenStatement {
    const statements = cached(this.statements, unit, () => new Map<number, SeenStatement>());
    return cached(statements, at, () => ({ unit, at, loggedBy: undefined }));
  }

  private watchSettings(): void {
    const { perl } = this;
    for (const scope of SCOPES) {
      const names = new Map<string, SettingRead>();
      watchReads(perl.glob(`${this.settingsPackage}::${scope}`).hash, (key) =>
        this.running?.readLog.push(cached(names, key, (): SettingRead => `${scope} ${key}`)),
      );
    }
  }

  private watchCalls(code: Code): void {
    const { site } = code;
    const body = code.body as SubBody;
    const name = code.name.replace(/.*::/, '');
    const place = (): Place => (site as Site).place();
    code.body = (args, want) => {
      const outer = this.running;
      if (!outer || !site) return body(args, want);
      const call = new RecordedWork(place, name, stringsIn(args));
      this.running = call;
      let text: Value;
      try {
        const result = body(args, want);
        text = Array.isArray(result) && result.length > 1 ? undefined : lastOf(result);
        return result;
      } finally {
        this.running = outer;
        if (typeof text === 'string' && text.includes('\n')) {
          for (const { work } of call.calls.splice(0)) call.absorb(work);
          outer.calls.push({ text, work: call });
        } else {
          outer.absorb(call);
          for (const each of call.calls) outer.calls.push(each);
        }
      }
    };
  }
}

/** Adds to `fillings` from now on. Templates get the hashes of `settingsPackage`, such as its `%config`. */
export function traceTemplates(perl: Interpreter, settingsPackage: string, fillings: Filling[] = []): Filling[] {
  new TemplateTracer(perl, settingsPackage, fillings);
  return fillings;
}
