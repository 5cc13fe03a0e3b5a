// Layers a parity file's defaults, globals, selected sections and `-cfg` arguments, keeping the origin of each value.

import { append } from '../collections';
import { type Place, type Problem, type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/nearest';
import { Source } from '../diagnostics/source';
import { DIRECTIVES, type Directive, INITIAL_DEFINE, readScalar, type Value, validSpellings } from './directives';
import { type Assignment, ParityReader, parseAssignment, withoutBlanks } from './parse';

/** One line that names a directive, or its default. */
export interface ValueOrigin {
  readonly layer: 'default' | 'global' | 'section' | 'command-line';
  readonly section?: string;
  /** Missing for a default. On the command line, `line` counts the `-cfg` arguments. */
  readonly place?: Place;
  /** The value as written. */
  readonly text: string;
  /** Only `applied` steps are part of the final value. */
  effect: 'applied' | 'overridden' | 'ignored-empty' | 'ignored-late' | 'not-selected';
}

export interface ParitySettings {
  /** Every known directive, then the unknown ones that were set. */
  readonly values: ReadonlyMap<string, Value>;
  /** For each directive: the steps in load order, then those that were never loaded. */
  readonly steps: ReadonlyMap<string, readonly ValueOrigin[]>;
  /** In load order. */
  readonly selected: readonly string[];
  readonly selectedBy: 'arguments' | 'DefaultConfigSection';
  readonly sections: readonly string[];
}

const UNKNOWN: Directive = { type: 'text', initial: '' };

class Layers {
  readonly values = new Map<string, Value>();
  readonly steps = new Map<string, ValueOrigin[]>();
  /** The step in force for each directive, and for each define. */
  private readonly current = new Map<string, ValueOrigin>();

  constructor(private readonly report: Reporter) {
    for (const [name, directive] of DIRECTIVES) {
      const initial = (text: string): ValueOrigin => this.record(name, { layer: 'default', text, effect: 'applied' });
      if (directive.type === 'list') this.values.set(name, []);
      else if (directive.type === 'defines') {
        this.values.set(name, new Map());
        this.define(name, initial(INITIAL_DEFINE));
      } else {
        this.values.set(name, directive.initial);
        this.replace(name, initial(`${directive.initial ?? ''}`));
      }
    }
  }

  load(assignment: Assignment, layer: ValueOrigin['layer']): void {
    const { directive: name, text, namePlace, valuePlace } = assignment;
    const directive = DIRECTIVES.get(name) ?? UNKNOWN;
    const step = this.note(assignment, layer, text === '' ? 'ignored-empty' : 'applied');
    if (directive === UNKNOWN) {
      const message = `unknown directive '${name}'; its value is kept as text`;
      const fix = didYouMean(name, DIRECTIVES.keys());
      this.report({ severity: 'warning', code: 'unknown-directive', message, place: namePlace, fix });
    }
    if (text === '') return;
    if (directive.type === 'list') (this.values.get(name) as string[]).push(text);
    else if (directive.type === 'defines') this.define(name, step);
    else {
      const { value, doubt } = readScalar(name, directive, text);
      if (doubt) this.report({ severity: 'warning', ...doubt, place: valuePlace });
      if (value === undefined) {
        const message = `${name} is ${validSpellings(directive)}; not '${text}'`;
        const fix = directive.type === 'choice' ? didYouMean(text, directive.spellings.keys()) : undefined;
        this.report({ code: 'bad-directive-value', message, place: valuePlace, fix, severity: 'error' });
        return;
      }
      this.values.set(name, value);
      this.replace(name, step);
    }
  }

  note(
    { directive, section, text, valuePlace }: Assignment,
    layer: ValueOrigin['layer'],
    effect: ValueOrigin['effect'],
  ): ValueOrigin {
    return this.record(directive, { layer, section, place: valuePlace, text, effect });
  }

  private record(name: string, step: ValueOrigin): ValueOrigin {
    append(this.steps, name, step);
    return step;
  }

  private define(name: string, step: ValueOrigin): void {
    const equals = step.text.indexOf('=');
    const key = equals < 0 ? step.text : withoutBlanks(step.text.slice(0, equals));
    const value = equals < 0 ? '1' : withoutBlanks(step.text.slice(equals + 1));
    if (equals >= 0 && step.text !== `${key}=${value}`) {
      const message = "parity keeps the blanks around this '=' in the macro's name and value";
      this.report({
        severity: 'warning',
        code: 'parity-differs',
        message,
        place: step.place,
        fix: `write ${key}=${value}`,
      });
    }
    (this.values.get(name) as Map<string, string>).set(key, value);
    this.replace(`${name}=${key}`, step);
  }

  private replace(key: string, step: ValueOrigin): void {
    const earlier = this.current.get(key);
    if (earlier) earlier.effect = 'overridden';
    this.current.set(key, step);
  }
}

interface ParityArguments {
  readonly overrides: Assignment[];
  /** Every `-NAME`, without its dash. */
  readonly switches: Set<string>;
}

/** Reads parity's own arguments. The other words of its command line are for the compiler, and are passed over. */
function readArguments(args: readonly string[], report: Reporter): ParityArguments {
  const read: ParityArguments = { overrides: [], switches: new Set() };
  for (let at = 0, count = 0; at < args.length; at++) {
    if (args[at] !== '-cfg') {
      if (args[at].startsWith('-')) read.switches.add(args[at].slice(1));
    } else if (++at === args.length) {
      report({
        code: 'parity-syntax',
        message: '-cfg needs a value',
        fix: 'write -cfg "Directive = value"',
        severity: 'error',
      });
    } else {
      const source = new Source('-cfg', args[at], ++count);
      const [statement] = args[at].split('#', 1);
      const parsed = parseAssignment(source, 0, statement, report);
      if (parsed) read.overrides.push(parsed);
    }
  }
  return read;
}

export function resolveParity(source: Source, args: readonly string[], warn: Reporter): ParitySettings {
  // Errors are kept until the end, so that one run tells of them all.
  const problems: Problem[] = [];
  const report: Reporter = (found) => (found.severity === 'error' ? problems.push(found) : warn(found));
  const file = new ParityReader(source, report).read();
  const { overrides, switches } = readArguments(args, report);
  const layers = new Layers(report);
  for (const assignment of file.globals) layers.load(assignment, 'global');

  const sections = [...file.sections.keys()].sort();
  const named = sections.filter((name) => switches.has(name));
  const selected =
    named.length > 0 ? named : sections.filter((name) => name === layers.values.get('DefaultConfigSection'));
  for (const assignment of selected.flatMap((name) => file.sections.get(name) ?? []))
    layers.load(assignment, 'section');
  for (const assignment of overrides) layers.load(assignment, 'command-line');

  const loaded = new Set(selected);
  for (const [name, assignments] of file.sections) {
    if (!loaded.has(name)) for (const assignment of assignments) layers.note(assignment, 'section', 'not-selected');
  }
  for (const assignment of file.late) {
    layers.note(assignment, 'global', 'ignored-late');
    report({
      severity: 'warning',
      code: 'late-global',
      message: `${assignment.directive} is ignored: a global directive does nothing after the first section`,
      place: assignment.namePlace,
      fix: 'move it above the first section, or into one',
    });
  }
  for (const name of switches) {
    const fix = name.length > 3 && !file.sections.has(name) ? didYouMean(name, sections) : undefined;
    if (fix) report({ severity: 'warning', code: 'unknown-section', message: `-${name} selects no section`, fix });
  }

  if (problems.length > 0) throw new UnigenError(problems);
  const selectedBy = named.length > 0 ? 'arguments' : 'DefaultConfigSection';
  return { values: layers.values, steps: layers.steps, selected, selectedBy, sections };
}
