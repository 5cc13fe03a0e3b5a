// Watches Configure read its table files, to give each table its place and each mistake its line.

import { posix } from 'node:path';
import type { Problem } from '../../diagnostics/diagnostic';
import { Source } from '../../diagnostics/source';
import { timed } from '../../diagnostics/stopwatch';
import type { Interpreter } from '../../perl/interpreter';
import { asList } from '../../perl/runtime/containers';
import { str, truthy } from '../../perl/runtime/convert';
import type { PerlError } from '../../perl/runtime/errors';
import { PerlHash, type Result, type Value } from '../../perl/runtime/values';
import { entriesOf, notATable, oneLineLayout, shadowing, type TableEntry } from '../../targets/table-file';
import { Table, type Tables } from '../../types/table';
import type { Messages } from '../advice/messages';
import { wrapSub } from '../run';

/** A file whose Perl code died. Configure warns, and goes on without its tables. */
export interface BrokenFile {
  readonly source: Source;
  readonly problem: Problem;
}

const COLON_STRING_FIX = 'Configure no longer reads colon-separated strings; write the fields as keys of a table';

interface Reading {
  readonly path: string;
  source?: Source;
  entries: TableEntry[];
}

export class TreeTables {
  readonly brokenFiles: BrokenFile[] = [];
  /** Configure stops at the first of these. Reading goes on here, to find the others. */
  readonly refusals: Problem[] = [];
  /** What the latest file gave, be it tables or the flags of shared libraries. */
  lastList: readonly TableEntry[] = [];
  private readonly known = new Map<string, Table>();
  private reading: Reading | undefined;

  constructor(
    private readonly perl: Interpreter,
    private readonly messages: Messages,
  ) {
    const earlier = perl.onEval;
    perl.onEval = (text) => this.nameEval(text) ?? earlier?.(text);
    wrapSub(perl, 'main::read_config', (args, want, original) => {
      return this.readFile(args.get(0), () => this.refusingShadows(() => original(args, want)));
    });
    wrapSub(perl, 'main::read_eval_file', (args, want, original) => {
      const evaluate = (): Result => {
        const result = original(args, want);
        const { reading } = this;
        if (reading?.source) this.lastList = reading.entries = entriesOf(asList(result), reading.source);
        return result;
      };
      return this.reading ? evaluate() : this.readFile(args.get(0), evaluate);
    });
  }

  find(name: string): Table | undefined {
    const entries = this.perl.glob('main::table').hash.get(name);
    if (!(entries instanceof PerlHash)) return undefined;
    const known = this.known.get(name);
    return known?.entries === entries ? known : this.register(name, entries, undefined);
  }

  all(): Tables {
    const names = this.perl.glob('main::table').hash.keys();
    return new Map(names.flatMap((name) => this.find(name) ?? []).map((table) => [table.name, table]));
  }

  private register(name: string, entries: PerlHash, entry: TableEntry | undefined): Table {
    const here = this.perl.place();
    const layout = entry?.layout ?? entries.site ?? oneLineLayout(() => here);
    const table = new Table(name, entries, truthy(entries.get('template')), layout, entry?.source);
    this.known.set(name, table);
    return table;
  }

  private readFile(name: Value, read: () => Result): Result {
    const outer = this.reading;
    const reading: Reading = { path: posix.resolve(this.perl.io.path(str(name).trim())), entries: [] };
    const outerInterceptor = this.messages.interceptWarning;
    this.reading = reading;
    this.messages.interceptWarning = (text) => this.explainWarning(reading, text);
    try {
      return timed('tables', read);
    } finally {
      this.reading = outer;
      this.messages.interceptWarning = outerInterceptor;
    }
  }

  private refusingShadows(read: () => Result): Result {
    let result: Result;
    const error = this.perl.attempt(() => {
      result = read();
    });
    const entries = this.reading?.entries ?? [];
    if (error) {
      const shadows = entries.flatMap((entry) => {
        const first = this.find(entry.name);
        return first ? shadowing(entry, first) : [];
      });
      this.refusals.push(...(shadows.length > 0 ? shadows : [this.unreadable(error)]));
    } else {
      for (const entry of entries) if (entry.value instanceof PerlHash) this.register(entry.name, entry.value, entry);
    }
    return result;
  }

  private unreadable(error: PerlError): Problem {
    const { code, message } = this.perl.describe(error);
    const { path = '', source } = this.reading ?? {};
    return {
      code,
      message,
      fix: source ? undefined : `a relative path starts at the build folder, so this is ${path}`,
    };
  }

  /** The first string `eval` while a file is being read is of that file's text. */
  private nameEval(text: string): Source | undefined {
    const { reading } = this;
    if (!reading || reading.source) return undefined;
    reading.source = new Source(reading.path, text);
    return reading.source;
  }

  private explainWarning({ source, entries }: Reading, text: string): boolean {
    const error = this.perl.lastCaught;
    if (source && error && str(error.value) === text) {
      const { message, ...problem } = this.perl.describe(error);
      const notes = problem.notes?.filter(({ place }) => place?.file === source.file);
      const fix = fixForMissingMy(message, problem.place?.excerpt) ?? problem.fix ?? fixForMissingHelper(message);
      this.brokenFiles.push({ source, problem: { ...problem, message, notes, fix } });
      return true;
    }
    const ignored = entries.find(({ name, value }) => !(value instanceof PerlHash) && text.includes(` ${name}`));
    if (!ignored) return false;
    entries.splice(entries.indexOf(ignored), 1);
    const problem = notATable(ignored);
    const isColonString = typeof ignored.value === 'string' && ignored.value.includes(':');
    this.messages.warn({
      ...problem,
      message: `${problem.message}, so Configure ignores it`,
      fix: isColonString ? COLON_STRING_FIX : problem.fix,
    });
    return true;
  }
}

/** Table files were once read without `use strict`. */
function fixForMissingMy(message: string, line: string = ''): string | undefined {
  const name = /^Global symbol "([%@$]\w+)"/.exec(message)?.[1];
  const isAssigned = name !== undefined && line.split('=')[0].trim() === name;
  return isAssigned ? `declare it: write 'my ${name} ='` : undefined;
}

function fixForMissingHelper(message: string): string | undefined {
  if (!/^Undefined subroutine &main::asm\b/.test(message)) return undefined;
  return "this tree has no asm(); take it out of inherit_from, and set the key 'asm_arch' instead";
}
