// Reads from the syntax tree what a Perl statement mentions: its strings, the settings and variables that it names, and
// the conditions that it stands under.

import { cached } from '../../collections';
import type { Expr, Statement } from '../../perl/syntax/ast';
import type { Variable } from '../../perl/syntax/scope';
import type { Unit } from '../../perl/syntax/unit';
import type { Scope } from '../../types/settings';

export interface SettingKey {
  readonly scope: Scope | 'disabled';
  readonly key: string;
}

/** A lexical variable, or a package variable's sigil and name. */
export type VariableName = Variable | string;

export interface Names {
  readonly settings: SettingKey[];
  readonly variables: Set<VariableName>;
}

export interface Literal {
  readonly text: string;
  /** The tests within the statement, such as that of a `?:`, which decide whether the string is used. */
  readonly tests: readonly Expr[];
}

export interface StatementFacts extends Names {
  readonly unit: Unit;
  readonly at: number;
  /** The strings that can become part of a value: no keys, patterns or operands of a test. */
  readonly literals: readonly Literal[];
  readonly assigns: ReadonlySet<VariableName>;
  /** The conditions and loop lists around it, with those of earlier branches. */
  readonly tests: readonly Expr[];
}

const SETTINGS = /::(config|target|withargs|disabled)$/;
const PUNCTUATION = /::(?:\W.*|\d+|_|OUT)$/;
const GROWS_FIRST_ARGUMENT = /^(?:push|unshift|splice)$/;

const isNode = (value: unknown): value is Expr => typeof value === 'object' && value !== null && 'kind' in value;
const isStatement = (value: unknown): value is Statement => isNode(value) && 'end' in value && 'label' in value;

/** A block of one expression runs as part of the statement around it. */
function operandsOf(expr: Expr): Expr[] {
  if (expr.kind === 'constant') return [];
  const only = 'block' in expr && expr.block?.length === 1 ? expr.block[0] : undefined;
  const operands = only?.kind === 'expression' ? [only.expr] : [];
  const add = (member: unknown): void => {
    if (Array.isArray(member)) member.forEach(add);
    else if (isNode(member) && !isStatement(member)) operands.push(member);
  };
  Object.values(expr).forEach(add);
  return operands;
}

function nameOf(expr: Expr): VariableName | undefined {
  if (expr.kind === 'lexical') return expr.variable;
  if (expr.kind !== 'global' || expr.sigil === '&' || PUNCTUATION.test(expr.name)) return undefined;
  return expr.sigil + expr.name;
}

function settingOf(expr: Expr): SettingKey | undefined {
  if (expr.kind !== 'element' || expr.key.kind !== 'constant') return undefined;
  const { container } = expr;
  const variable = container.sigil === '%' ? nameOf(container) : undefined;
  const name = typeof variable === 'object' ? `::${variable.name.slice(1)}` : variable;
  const scope = SETTINGS.exec(name ?? '')?.[1];
  return scope === undefined ? undefined : { scope: scope as Scope, key: String(expr.key.value) };
}

export function namesIn(exprs: readonly Expr[], names: Names = { settings: [], variables: new Set() }): Names {
  for (const expr of exprs) {
    const setting = settingOf(expr);
    const variable = nameOf(expr);
    if (setting) names.settings.push(setting);
    else if (variable !== undefined) names.variables.add(variable);
    else namesIn(operandsOf(expr), names);
  }
  return names;
}

function literalsIn(expr: Expr, tests: readonly Expr[]): Literal[] {
  switch (expr.kind) {
    case 'constant':
      return expr.value === undefined ? [] : [{ text: String(expr.value), tests }];
    case 'word':
      return [{ text: expr.name, tests }];
    case 'ternary':
      return [expr.yes, expr.no].flatMap((each) => literalsIn(each, [...tests, expr.test]));
    case 'logical':
      return [...literalsIn(expr.left, tests), ...literalsIn(expr.right, [...tests, expr.left])];
    case 'binary':
      return expr.operator === '.' || expr.operator === 'x'
        ? operandsOf(expr).flatMap((each) => literalsIn(each, tests))
        : [];
    case 'element':
      return literalsIn(expr.container, tests);
    case 'substitute':
      return [expr.subject ?? [], expr.replacement].flat().flatMap((each) => literalsIn(each, tests));
    case 'method':
      return expr.args.flatMap((each) => literalsIn(each, tests));
    case 'grep':
      return literalsIn(expr.items, tests);
    case 'match':
    case 'regex':
    case 'not':
      return [];
    default:
      return operandsOf(expr).flatMap((each) => literalsIn(each, tests));
  }
}

function assignedIn(expr: Expr): Expr[] {
  const grown = expr.kind === 'builtin' && GROWS_FIRST_ARGUMENT.test(expr.name) ? expr.args.slice(0, 1) : [];
  const target = expr.kind === 'assign' || expr.kind === 'modify' ? [expr.target] : grown;
  return [...target, ...operandsOf(expr).flatMap(assignedIn)];
}

/** The expressions of a statement: those that only decide what runs, and those that give values. */
function partsOf(statement: Statement): { tests: Expr[]; values: Expr[] } {
  if (statement.kind === 'expression') return { tests: [], values: [statement.expr] };
  if (statement.kind === 'foreach') return { tests: [], values: [statement.items] };
  if (statement.kind === 'if') return { tests: statement.branches.map(({ test }) => test), values: [] };
  return { tests: statement.kind === 'while' && statement.test ? [statement.test] : [], values: [] };
}

/** The statements of one file, by the offsets at which they start. */
class UnitIndex {
  readonly statements = new Map<number, { statement: Statement; tests: readonly Expr[]; facts?: StatementFacts }>();

  constructor({ main, steps }: Unit) {
    this.addAll(main.body, []);
    for (const step of steps) if (step.kind === 'sub') this.addAll(step.routine.body, []);
  }

  private addAll(body: readonly Statement[] | undefined, tests: readonly Expr[]): void {
    for (const statement of body ?? []) {
      // In `A if B`, the `if` and the statement A start at the same offset. A is added later, and is the one kept.
      this.statements.set(statement.at, { statement, tests });
      const parts = partsOf(statement);
      for (const expr of [...parts.tests, ...parts.values]) this.addBlocksOf(expr, tests);
      if (statement.kind === 'if') {
        for (const [at, branch] of statement.branches.entries()) {
          this.addAll(branch.body, [...tests, ...parts.tests.slice(0, at + 1)]);
        }
        this.addAll(statement.otherwise, [...tests, ...parts.tests]);
      } else if (statement.kind !== 'expression')
        this.addAll(statement.body, [...tests, ...parts.tests, ...parts.values]);
    }
  }

  private addBlocksOf(expr: Expr, tests: readonly Expr[]): void {
    if (expr.kind === 'anonymousSub') this.addAll(expr.routine.body, tests);
    else if ('block' in expr) this.addAll(expr.block, tests);
    for (const operand of operandsOf(expr)) this.addBlocksOf(operand, tests);
  }
}

const indexes = new WeakMap<Unit, UnitIndex>();

function indexOf(unit: Unit): UnitIndex {
  return cached(indexes, unit, () => new UnitIndex(unit));
}

/** The facts of the statement that starts at `at`, if one does. */
export function factsAt(unit: Unit, at: number): StatementFacts | undefined {
  const entry = indexOf(unit).statements.get(at);
  if (!entry || entry.facts) return entry?.facts;
  const { tests, values } = partsOf(entry.statement);
  const loopVariable = entry.statement.kind === 'foreach' ? [entry.statement.variable] : [];
  entry.facts = {
    unit,
    at,
    ...namesIn([...tests, ...values]),
    literals: values.flatMap((expr) => literalsIn(expr, [])),
    assigns: namesIn([...loopVariable, ...values.flatMap(assignedIn)]).variables,
    tests: entry.tests,
  };
  return entry.facts;
}

/** Adds to `names` the settings and variables from which any of `statements` computes one of its variables. */
export function namesBehind(names: Names, statements: readonly StatementFacts[]): Names {
  const settings = [...names.settings];
  const variables = new Set(names.variables);
  for (const variable of variables) {
    for (const each of statements.filter(({ assigns }) => assigns.has(variable))) {
      const tested = namesIn(each.tests);
      settings.push(...each.settings, ...tested.settings);
      for (const other of [...each.variables, ...tested.variables]) variables.add(other);
    }
  }
  return { settings: [...new Map(settings.map((each) => [`${each.scope} ${each.key}`, each])).values()], variables };
}

function constantsIn(expr: Expr): string[] {
  return expr.kind === 'constant' ? [String(expr.value)] : operandsOf(expr).flatMap(constantsIn);
}

export interface Deciders {
  readonly settings: readonly SettingKey[];
  /** The names of lexical variables. */
  readonly variables: readonly string[];
  /** The strings and patterns of the tests. */
  readonly literals: readonly string[];
}

/** What the statement at `at` depends on, within the top-level statement that holds it. */
export function decidersAt(unit: Unit, top: { start: number; end: number }, at: number): Deciders {
  const offsets = [...indexOf(unit).statements.keys()].filter((each) => each >= top.start && each < top.end);
  const statements = offsets.sort((a, b) => a - b).flatMap((each) => factsAt(unit, each) ?? []);
  const own = statements.findLast((each) => each.at <= at);
  if (!own) return { settings: [], variables: [], literals: [] };
  const { tests, values } = partsOf(indexOf(unit).statements.get(own.at)?.statement as Statement);
  const given = values.map((expr) => (expr.kind === 'assign' ? expr.value : expr));
  const { settings, variables } = namesBehind(namesIn([...tests, ...given, ...own.tests]), statements);
  return {
    settings,
    variables: [...variables].flatMap((variable) => (typeof variable === 'string' ? [] : variable.name)),
    literals: [...own.tests, ...tests, ...values].flatMap(constantsIn),
  };
}
