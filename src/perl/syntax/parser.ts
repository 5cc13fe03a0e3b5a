// The parser's state: scopes, pragmas and compile-time actions. The grammar is in the files beside this one.

import { UnigenError } from '../../diagnostics/diagnostic';
import { didYouMean } from '../../diagnostics/nearest';
import { MAX_SYNTAX_DEPTH } from '../runtime/limits';
import { qualify } from '../runtime/package';
import { type Expr, global, type Sigil, type Statement, type VariableExpr } from './ast';
import { type CodeFile, CodeSite } from './code-file';
import { Scanner } from './scanner';
import { type Binding, type EvalScope, type Hints, Routine, Scope, type Variable } from './scope';
import type { Action, CompileTime, ParseEvent, SymbolFacts, Unit } from './unit';

export class Parser extends Scanner {
  hints: Hints;
  routine: Routine;
  readonly steps: ParseEvent[] = [];
  readonly declarations: Unit['declarations'][number][] = [];
  readonly topStatements: Statement[] = [];

  private readonly outerScope: Scope = new Scope(undefined);
  private readonly fileScope: Scope = new Scope(this.outerScope);
  private scope: Scope = this.fileScope;
  /** Declared in the statement being read, and so not yet visible. */
  private pending: [string, Binding][] = [];
  private readonly answers: Map<string, SymbolFacts> = new Map();
  private variableCount: number = 0;
  private depth: number = 0;

  constructor(
    file: CodeFile,
    private readonly around: EvalScope,
    private readonly compileTime: CompileTime,
  ) {
    super(file);
    this.hints = around.hints;
    this.routine = new Routine('(eval)', undefined, false, new CodeSite(file, 0, this.text.length));
  }

  get atFileLevel(): boolean {
    return this.scope === this.fileScope;
  }

  perform(action: Action): void {
    this.steps.push(action);
    if (action.kind === 'sub') this.answers.delete(action.routine.name);
    else this.answers.clear();
    this.compileTime.perform(action, this.file);
  }

  facts(name: string): SymbolFacts {
    let answer = this.answers.get(name);
    if (answer === undefined) {
      answer = this.compileTime.facts(name);
      this.answers.set(name, answer);
      this.steps.push({ kind: 'question', name, answer });
    }
    return answer;
  }

  qualified(name: string): string {
    return qualify(name, this.hints.package);
  }

  setPackage(name: string): void {
    this.hints = { ...this.hints, package: name };
    this.file.enterPackage(this.at, name);
  }

  /** Guards a recursion of the grammar; pair it with `leave`. */
  enter(): void {
    if (++this.depth > MAX_SYNTAX_DEPTH) this.error(`code nested more than ${MAX_SYNTAX_DEPTH} levels deep`);
  }

  leave(): void {
    this.depth--;
  }

  inScope<T>(read: () => T): T {
    const { scope, hints, pending } = this;
    this.enter();
    this.scope = new Scope(scope);
    this.pending = [];
    const result = read();
    if (this.hints.package !== hints.package) this.file.enterPackage(this.at, hints.package);
    this.scope = scope;
    this.hints = hints;
    this.pending = pending;
    this.leave();
    return result;
  }

  inRoutine(name: string, isAnonymous: boolean, start: number, read: (routine: Routine) => Statement[]): Routine {
    const outer = this.routine;
    const routine = new Routine(name, outer, isAnonymous, new CodeSite(this.file, start, start));
    this.routine = routine;
    routine.body = this.inScope(() => read(routine));
    routine.site.end = this.lastTokenEnd();
    this.routine = outer;
    return routine;
  }

  declare(keyword: string, sigil: Sigil, name: string): VariableExpr {
    if (keyword === 'our') {
      // It is visible at once, unless that would hide a `my` variable from the rest of its statement.
      if (typeof this.scope.find(sigil + name) === 'object') this.pending.push([sigil + name, this.qualified(name)]);
      else this.bind(sigil + name, this.qualified(name));
      return global(sigil, this.qualified(name));
    }
    const variable = this.newVariable(sigil + name, this.routine, keyword === 'state', -1);
    this.routine.locals.push(variable);
    this.pending.push([variable.name, variable]);
    return { kind: 'lexical', sigil, variable, declares: true };
  }

  /** Makes the variables declared so far visible. */
  introduce(): void {
    if (this.pending.length === 0) return;
    for (const [name, binding] of this.pending) this.bind(name, binding);
    this.pending = [];
  }

  private bind(name: string, binding: Binding): void {
    this.scope.bind(name, binding);
    if (this.atFileLevel) this.declarations.push({ name, binding, statement: this.topStatements.length });
  }

  private newVariable(name: string, owner: Routine | undefined, isState: boolean, outerIndex: number): Variable {
    return { id: this.variableCount++, name, owner, isState, outerIndex, sharedWithNamedSub: false };
  }

  private find(name: string): Binding | undefined {
    const binding = this.scope.find(name);
    if (binding !== undefined) return binding;
    const outer = this.around.names.get(name);
    if (typeof outer !== 'number') return outer;
    const variable = this.newVariable(name, undefined, false, outer);
    this.outerScope.bind(name, variable);
    return variable;
  }

  variable(sigil: Sigil, name: string, at: number): VariableExpr {
    const binding = this.find(sigil + name);
    if (typeof binding === 'string') return global(sigil, binding);
    if (binding !== undefined) {
      this.routine.use(binding);
      return { kind: 'lexical', sigil, variable: binding, declares: false };
    }
    const full = this.qualified(name);
    if (this.hints.strictVars && sigil !== '&' && sigil !== '*') this.checkDeclared(sigil, name, full, at);
    return global(sigil, full);
  }

  private checkDeclared(sigil: Sigil, name: string, full: string, at: number): void {
    const isExempt = name.includes('::') || qualify(name, '') !== `::${name}` || /^\$[ab]$/.test(sigil + name);
    if (isExempt || this.facts(full).imported.includes(sigil)) return;
    const shown = sigil + name;
    const message = `Global symbol "${shown}" requires explicit package name (did you forget to declare "my ${shown}"?)`;
    this.error(message, at, () => didYouMean(shown, this.visibleNames()));
  }

  dereference(sigil: Sigil, reference: Expr): VariableExpr {
    return { kind: 'dereference', sigil, reference, symbols: this.hints.strictRefs ? undefined : this.hints.package };
  }

  private visibleNames(): Set<string> {
    return new Set([...this.around.names.keys(), ...this.scope.visibleNames()]);
  }

  /** A string `eval` here. Its code could use any variable in sight, so it captures them all. */
  evalOf(text: Expr): Expr {
    const names = new Map<string, number | string>();
    const variables: Variable[] = [];
    for (const name of this.visibleNames()) {
      const binding = this.find(name) as Binding;
      if (typeof binding !== 'string') this.routine.use(binding);
      names.set(name, typeof binding === 'string' ? binding : variables.push(binding) - 1);
    }
    return { kind: 'evalString', text, scope: { names, hints: this.hints }, variables };
  }

  unsupported(what: string, at: number = this.at): never {
    const message = `the embedded Perl does not support ${what}`;
    throw new UnigenError({ code: 'perl-unsupported', message, place: this.file.placeAt(at) });
  }
}
