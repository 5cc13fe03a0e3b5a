// Finds the statements of Configure at which its private variables can be seen, and reads those variables. Statements
// are found by what they mention, so that forks have them too. If one is missing, the outputs are the same: the run
// only is slower or explains less.

import { distinct } from '../collections';
import type { Lexicals, Program } from '../perl/interpreter';
import { str } from '../perl/runtime/convert';
import { stringsOf } from '../perl/runtime/data';
import type { Site } from '../perl/runtime/site';
import { PerlArray, PerlHash, Scalar } from '../perl/runtime/values';

const OPTION_LOOP = /^(?:while|foreach|for)\s*\(\s*@argvcopy\s*\)/;
const IMPLIED_OPTIONS = /\bunshift\W+@argvcopy\b/;
const TARGET_RESOLUTION = /^(?:my|our)\s+%target\s*=\s*&?resolve_config\b/;
const EMITTING = /^(?:system\b|\$\w+->fill_in\b|\$builders\b)/;
const GRAPH_DECLARATION = /^(?:my|our)\s+%unified_info\b/;
const GRAPH_READING = /^if\s*\(\s*\$builder\s+eq\s+["']unified["']/;

export class Landmarks {
  readonly optionLoop: Site | undefined;
  /** Where Configure adds options of its own, for folders that the tree lacks. */
  readonly impliedOptions: Site | undefined;
  readonly graphReading: Site | undefined;
  /** What the option loop went through: the typed or recorded arguments, after any that Configure adds. */
  arguments: readonly string[] = [];
  /** The target as typed, or '' if there was none. */
  typedTarget = '';
  private isInOptionLoop = false;
  private lexicals: Lexicals | undefined;

  constructor(private readonly program: Program) {
    const find = (pattern: RegExp): Site | undefined => program.statements.find((site) => pattern.test(site.text()));
    this.optionLoop = find(OPTION_LOOP);
    this.impliedOptions = find(IMPLIED_OPTIONS);
    this.graphReading = find(GRAPH_READING);
    this.intercept(this.optionLoop, (runOriginal) => {
      this.arguments = this.strings('@argvcopy');
      this.isInOptionLoop = true;
      runOriginal();
      this.isInOptionLoop = false;
      this.typedTarget = this.text('$target');
    });
    // At these two statements nothing is done but to get at the variables that have been declared since.
    const resolution = find(TARGET_RESOLUTION);
    const afterResolution = resolution && program.statements[program.statements.indexOf(resolution) + 1];
    for (const statement of [afterResolution, find(GRAPH_DECLARATION)]) this.intercept(statement, (run) => run());
  }

  /** Runs `action` in place of a top-level statement. From then on, variables are looked up as that statement sees them. */
  intercept(statement: Site | undefined, action: (runOriginal: () => void) => void): void {
    if (!statement) return;
    this.program.intercept(statement, (lexicals, runOriginal) => {
      this.lexicals = lexicals;
      action(runOriginal);
    });
  }

  /** The statements after the graph that fill a template, or start a script that does. */
  emitting(): Site[] {
    const { statements } = this.program;
    const later = this.graphReading ? statements.slice(statements.indexOf(this.graphReading) + 1) : [];
    return later.filter((site) => EMITTING.test(site.text()));
  }

  /** The argument that the option loop is at, or died at. */
  currentArgument(): string | undefined {
    if (!this.isInOptionLoop) return undefined;
    return this.arguments[this.arguments.length - (this.array('@argvcopy')?.items.length ?? 0) - 1];
  }

  hash(name: string): PerlHash | undefined {
    const variable = this.lexicals?.get(name);
    const hash = variable instanceof Scalar ? variable.value : variable;
    return hash instanceof PerlHash ? hash : undefined;
  }

  /** `%disabled`: each feature that is off, with a word on why. */
  disabled(): PerlHash {
    return this.hash('%disabled') ?? new PerlHash();
  }

  array(name: string): PerlArray | undefined {
    const variable = this.lexicals?.get(name);
    return variable instanceof PerlArray ? variable : undefined;
  }

  strings(name: string): string[] {
    return stringsOf(this.array(name));
  }

  text(name: string): string {
    const variable = this.lexicals?.get(name);
    return variable instanceof Scalar ? str(variable.value) : '';
  }

  /** The names of the features. Older trees list some as patterns, of which only the fixed start is taken. */
  features(): string[] {
    return distinct(this.strings('@disablables').map((name) => name.replace(/\(.*|\\/g, '')));
  }
}
