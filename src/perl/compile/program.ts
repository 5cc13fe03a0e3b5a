// A parsed file or string, as one interpreter runs it.

import type { Source } from '../../diagnostics/source';
import type { Interpreter } from '../interpreter';
import type { Site } from '../runtime/site';
import {
  Code,
  PerlArray,
  type PerlHash,
  type Reference,
  type Result,
  type Scalar,
  type SubBody,
  VOID,
  type Want,
} from '../runtime/values';
import { CodeSite } from '../syntax/code-file';
import type { Routine, Variable } from '../syntax/scope';
import type { Unit } from '../syntax/unit';
import { emptyVariable } from './context';
import { type ReadOptions, readUnit } from './reading';
import { compileIntercepted, compileRoutine, compileStatement, type Maker } from './routine';

export interface Lexicals {
  /** The `my` or `our` variable of that name, such as `%target`, that the statement sees or declares. */
  get(name: string): Scalar | PerlArray | PerlHash | undefined;
}

export type Interceptor = (lexicals: Lexicals, runOriginal: () => void) => void;

/** The lexical variables around a string `eval`, by their position in its scope. */
export type OuterVariables = (index: number) => Reference;

export interface LoadOptions extends ReadOptions {
  readonly variables?: OuterVariables;
}

export class Program {
  /** Set by the compiled top level: the present instances of `fileVariables`. */
  readVariables: () => Reference[] = () => [];
  readonly unit: Unit;
  private readonly makers: Map<Routine, Maker> = new Map();
  /** The first instance of each variable that named subs share, and whether its `my` has taken it. */
  private readonly firstInstances: Map<number, { instance: Reference; taken: boolean }> = new Map();
  private readonly interceptors: Map<number, Interceptor[]> = new Map();
  private sites: CodeSite[] | undefined;
  private start: Maker | undefined = undefined;

  constructor(
    readonly perl: Interpreter,
    source: Source,
    private readonly options: LoadOptions,
  ) {
    this.unit = readUnit(perl, this, source, options);
  }

  /** The syntax tree of the top level. Its body lines up with `statements`. */
  get main(): Routine {
    return this.unit.main;
  }

  /** The top-level statements. */
  get statements(): readonly Site[] {
    this.sites ??= this.unit.main.body.map(({ at, end }) => new CodeSite(this.unit.file, at, end));
    return this.sites;
  }

  /** Runs `interceptor` in place of a top-level statement. A later one wraps an earlier one. */
  intercept(site: Site, interceptor: Interceptor): void {
    const index = this.statements.indexOf(site);
    this.interceptors.set(index, [...(this.interceptors.get(index) ?? []), interceptor]);
  }

  /** The text of a string `eval` may be run again, with other `variables` around it. */
  run(want: Want = VOID, args: PerlArray = new PerlArray(), variables = this.options.variables): Result {
    const { perl } = this;
    const { file, at, pad } = perl;
    try {
      this.start ??= this.prepare();
      return this.start(this.firstInstancesFor(this.main, variables))(args, want);
    } catch (thrown) {
      throw this.options.scope ? perl.located(thrown) : perl.escaped(thrown);
    } finally {
      perl.file = file;
      perl.at = at;
      perl.pad = pad;
    }
  }

  private prepare(): Maker {
    if (this.interceptors.size === 0) return compileRoutine(this, this.main);
    return compileIntercepted(this, this.interceptors.keys(), this.fileVariables());
  }

  /** A named sub or a BEGIN block. */
  subroutine(routine: Routine): Code {
    return this.closure(routine, this.firstInstancesFor(routine));
  }

  closure(routine: Routine, captured: readonly Reference[]): Code {
    let body: SubBody | undefined = this.makers.get(routine)?.(captured);
    const compileOnCall: SubBody = (args, want) => {
      body ??= this.makerOf(routine)(captured);
      if (code.body === compileOnCall) code.body = body;
      return body(args, want);
    };
    const code = new Code(body ?? compileOnCall, routine.name, routine.site, captured);
    if (routine.prototype !== undefined) code.prototype = routine.prototype;
    return code;
  }

  /** What `my` gives for a variable that named subs share: the instance they hold, and after that new ones. */
  fresh(variable: Variable): Reference {
    const first = this.firstInstance(variable);
    if (first.taken) return emptyVariable(variable.name[0]);
    first.taken = true;
    this.perl.reachability.kept.delete(first.instance);
    return first.instance;
  }

  runIntercepted(index: number, inline: (() => void) | undefined, args: PerlArray): void {
    const { main } = this.unit;
    const compileAndRun = (): void => {
      compileStatement(this, main.body[index], this.fileVariables())(this.readVariables())(args, VOID);
    };
    const lexicals = { get: (name: string) => this.lexical(name, index) };
    const wrap = (inner: () => void, interceptor: Interceptor) => (): void => interceptor(lexicals, inner);
    (this.interceptors.get(index) ?? []).reduce(wrap, inline ?? compileAndRun)();
  }

  private lexical(name: string, index: number): ReturnType<Lexicals['get']> {
    const binding = this.unit.declarations.findLast((each) => each.name === name && each.statement <= index)?.binding;
    if (typeof binding === 'string') {
      const glob = this.perl.glob(binding);
      return name[0] === '$' ? glob.scalar : name[0] === '@' ? glob.array : glob.hash;
    }
    return binding && (this.readVariables()[this.fileVariables().indexOf(binding)] as Scalar | PerlArray | PerlHash);
  }

  private fileVariables(): Variable[] {
    return this.unit.declarations.flatMap(({ binding }) => (typeof binding === 'string' ? [] : binding));
  }

  private makerOf(routine: Routine): Maker {
    const maker = this.makers.get(routine) ?? compileRoutine(this, routine);
    this.makers.set(routine, maker);
    return maker;
  }

  private firstInstancesFor(routine: Routine, outer = this.options.variables): Reference[] {
    const instances: Reference[] = [];
    for (const variable of routine.captures) {
      instances.push(
        outer && variable.outerIndex >= 0 ? outer(variable.outerIndex) : this.firstInstance(variable).instance,
      );
    }
    return instances;
  }

  private firstInstance(variable: Variable): { instance: Reference; taken: boolean } {
    let first = this.firstInstances.get(variable.id);
    if (first === undefined) {
      first = { instance: emptyVariable(variable.name[0]), taken: false };
      this.firstInstances.set(variable.id, first);
      // A BEGIN block may put a handle in it.
      this.perl.reachability.kept.add(first.instance);
    }
    return first;
  }
}
