// A digest of what Perl code does. Comments, spacing, the names of its own variables and branches for other operating
// systems do not count.

import { type Expr, type If, type Statement, unwrapped } from '../../../perl/syntax/ast';
import type { CodeSite } from '../../../perl/syntax/code-file';
import type { Routine, Variable } from '../../../perl/syntax/scope';
import { sha256 } from '../../../text/digest';

export interface Fingerprint {
  readonly digest: string;
  /** The qualified names of the subs that the code mentions, and the names of the methods that it calls. */
  readonly subs: ReadonlySet<string>;
  readonly methods: ReadonlySet<string>;
}

/**
 * The fields of a syntax node that do not count: its position, and what a string `eval` may see. Every other field
 * counts, so that one which is added later cannot be overlooked.
 */
const IGNORED: ReadonlySet<string> = new Set(['at', 'end', 'site', 'package', 'scope']);
/** The effect of these lasts until their block ends, so the braces around them cannot be left out. */
const BLOCK_SCOPED: ReadonlySet<string> = new Set(['local', 'match', 'substitute']);

/** Spells a syntax tree out, one way for all code that means the same. */
export class Speller {
  readonly subs = new Set<string>();
  readonly methods = new Set<string>();
  private readonly numbers = new Map<Variable, number>();
  private readonly prefix: string;
  private blockScoped = 0;

  /** `home` is the code's package, and `system` the value of `$^O`. */
  constructor(
    home: string,
    private readonly system: string,
  ) {
    this.prefix = home === 'main' ? '\0' : `${home}::`;
  }

  statements(body: readonly Statement[]): string {
    let text = '';
    for (let i = 0; i < body.length; i++) {
      const spelt = this.statement(body[i]);
      // The last statement gives the value of a sub, even if it does nothing.
      text += spelt === '' && i === body.length - 1 ? 'idle;' : spelt;
    }
    return text;
  }

  /** Gives the empty string for a statement that does nothing on this operating system. */
  statement(statement: Statement): string {
    if (statement.label !== undefined) return `${this.fields(statement)};`;
    if (statement.kind === 'if') return this.branches(statement);
    if (statement.kind !== 'expression') return `${this.fields(statement)};`;
    return this.known(statement.expr) === undefined ? `${this.any(statement.expr)};` : '';
  }

  private branches({ branches, otherwise }: If): string {
    let text = '';
    let last = otherwise;
    for (const { test, negated, body } of branches) {
      const holds = this.known(test);
      if (holds === undefined) text += `${negated ? 'unless' : 'if'}(${this.any(test)}){${this.statements(body)}}`;
      else if (holds !== negated) {
        last = body;
        break;
      }
    }
    if (!last) return text && `${text};`;
    const before = this.blockScoped;
    const rest = this.statements(last);
    return text === '' && this.blockScoped === before ? rest : `${text}else{${rest}};`;
  }

  /** The truth of a test that depends on the operating system alone. */
  private known(written: Expr): boolean | undefined {
    const test = unwrapped(written);
    if (test.kind === 'binary' && (test.operator === 'eq' || test.operator === 'ne')) {
      const { left, right } = test;
      if (left.kind !== 'global' || left.name !== 'main::^O' || right.kind !== 'constant') return undefined;
      return (right.value === this.system) === (test.operator === 'eq');
    }
    if (test.kind === 'not') {
      const inner = this.known(test.operand);
      return inner === undefined ? undefined : !inner;
    }
    if (test.kind !== 'logical' || test.operator === '//') return undefined;
    const left = this.known(test.left);
    return left === (test.operator === '&&') ? this.known(test.right) : left;
  }

  private any(value: unknown): string {
    if (typeof value === 'string') return `${value.length}'${value}`;
    if (typeof value !== 'object' || value === null) return String(value);
    if (value instanceof Map) return this.any([...value]);
    if (!Array.isArray(value)) return this.expression(value as Expr);
    if (value[0]?.end !== undefined) return `{${this.statements(value)}}`;
    let text = '[';
    for (let i = 0; i < value.length; i++) text += `${this.any(value[i])},`;
    return `${text}]`;
  }

  private expression(node: Expr): string {
    switch (node.kind) {
      case 'lexical':
        return node.sigil + this.variable(node.variable, node.declares);
      case 'global': {
        if (node.sigil === '&') this.subs.add(node.name);
        const name = node.name.startsWith(this.prefix) ? node.name.slice(this.prefix.length) : node.name;
        return `${node.sigil}::${this.any(name)}`;
      }
      case 'constant':
        return this.any(node.value);
      case 'dereference':
        return `${node.sigil}${node.symbols === undefined ? '' : '?'}(${this.any(node.reference)})`;
      case 'anonymousSub':
        return this.routine(node.routine);
      case 'literalData':
        return `data${this.any(node.site.tokens())}`;
      case 'evalString':
        return `eval(${this.any(node.text)}${this.any(node.variables.map(({ name }) => name))})`;
      case 'method':
        if (node.method.kind === 'constant') this.methods.add(String(node.method.value));
        break;
      case 'ternary': {
        const holds = this.known(node.test);
        if (holds !== undefined) return this.any(holds ? node.yes : node.no);
        break;
      }
      case 'logical':
        if (node.operator !== '//' && this.known(node.left) === (node.operator === '&&')) return this.any(node.right);
    }
    if (BLOCK_SCOPED.has(node.kind)) this.blockScoped++;
    return this.fields(node);
  }

  routine({ prototype, body }: Routine): string {
    return `sub${this.any(prototype)}{${this.statements(body)}}`;
  }

  private fields(node: object): string {
    let text = '(';
    for (const key in node) {
      const value = (node as Record<string, unknown>)[key];
      if (value !== undefined && value !== false && !IGNORED.has(key)) text += `${key}=${this.any(value)},`;
    }
    return `${text})`;
  }

  /**
   * Variables are numbered, so that renaming one changes nothing. One that a named sub shares keeps its name, since the
   * name is what joins the two pieces of code.
   */
  protected variable(variable: Variable, declares: boolean): string {
    if (declares && !variable.sharedWithNamedSub) this.numbers.set(variable, this.numbers.size);
    const name = this.numbers.get(variable) ?? variable.name;
    return declares ? `${variable.isState ? 'state' : 'my'} ${name}` : `${name}`;
  }
}

export function digestOf(text: string): string {
  return sha256(text, 16);
}

/** A sub, the top level of a file, or one statement. */
export type Syntax = Routine | Statement;

/** A batch reuses each parsed file for many runs, so the digests are kept with the syntax trees. */
const fingerprints = new WeakMap<Syntax, Fingerprint & { readonly system: string }>();

export function fingerprintOf(syntax: Syntax, site: CodeSite, system: string): Fingerprint {
  const known = fingerprints.get(syntax);
  if (known?.system === system) return known;
  const speller = new Speller(site.file.packageAt(site.start), system);
  const digest = digestOf('kind' in syntax ? speller.statement(syntax) : speller.routine(syntax));
  const fingerprint = { digest, subs: speller.subs, methods: speller.methods, system };
  fingerprints.set(syntax, fingerprint);
  return fingerprint;
}
