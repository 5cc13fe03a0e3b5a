// Works out one key of one table from its own value and its parents' values, keeping the pieces apart.

import { UnigenError } from '../diagnostics/diagnostic';
import type { Interpreter } from '../perl/interpreter';
import { refName, str } from '../perl/runtime/convert';
import { type Code, PerlArray, SCALAR, type Scalar, toScalars, type Value } from '../perl/runtime/values';
import type { DroppedPiece, Piece } from '../types/resolved-target';
import type { Table } from '../types/table';
import { MAX_LIST_ITEMS, MAX_VALUE_BYTES, MAX_VALUE_NESTING } from './limits';
import { isOptions, type Operand, type Recipe, recipes, separatorIn } from './recipe';
import type { Replay } from './replay';
import { isUnchanged, piecesOf, type Traced, type TracedText } from './traced';
import { WordPool } from './word-pool';

/** How a value came into its table. `fromInherited` is for the result of a sub that looks at its arguments. */
interface Route extends Pick<Piece, 'how' | 'conditions' | 'decidedBy'> {
  readonly fromInherited?: boolean;
}

/** A Perl value that has not been looked at yet. After `force`, it is undefined or a reference of no use in a table. */
interface Raw {
  readonly kind: 'raw';
  readonly value: Value;
  readonly route: Route;
}

type Forced = Raw | TracedText | { readonly kind: 'list'; readonly items: readonly Forced[] };

const WRITTEN: Route = { how: 'set', conditions: [] };
const COMPUTED: Route = { how: 'computed', conditions: [], fromInherited: true };
const READS_ARGUMENTS = /@_|\$_\[|\$#_|\b(?:shift|pop)\b|&\$?\w+\s*[;}]|^sub\s*\([^)]*\w/;

function raw(value: Value, route: Route): Raw {
  return { kind: 'raw', value, route };
}

function perlValueOf(forced: Forced): Value {
  return forced.kind === 'list' ? PerlArray.of(forced.items.map(perlValueOf)) : forced.value;
}

/** The route of what a sub returns. */
function routeThrough(code: Code, route: Route, getsInherited: boolean): Route {
  const fromInherited = getsInherited && READS_ARGUMENTS.test(code.site?.text() ?? '@_');
  return { ...route, how: route.how === 'set' ? 'computed' : route.how, fromInherited };
}

export class Evaluation {
  /** Shared by every sub that runs for this key, as one may edit its arguments in place. */
  private readonly arguments: Scalar[];
  private readonly unmet: Piece[] = [];
  private pool: WordPool | undefined;
  private keptInherited = false;

  /** `known` tells the pieces of each `inherited` value. Without a table, no pieces are made. `replay` tells what decided each `sub`. */
  constructor(
    private readonly perl: Interpreter,
    private readonly table: Table | undefined,
    private readonly key: string,
    inherited: readonly Value[],
    private readonly known: readonly (Traced | undefined)[],
    private readonly replay?: Replay,
  ) {
    this.arguments = toScalars(inherited);
  }

  /** The key's final value, given what the table holds for it. */
  resolve(own: Value): Traced | undefined {
    return this.finish(raw(own, WRITTEN), 0);
  }

  /** The final value of a key that the table only inherits. */
  inherit(): Traced | undefined {
    return this.finish(this.combine({ operands: ['inherited'], separator: ' ' }, WRITTEN, true, 0), 0);
  }

  /** What a helper's sub returns to Perl code. */
  call(recipe: Recipe): Value {
    return perlValueOf(this.combine(recipe, WRITTEN, true, 0));
  }

  /** Traces a `result` that someone else's resolver made from `own`; `hasOwn` is false for an inherited key. */
  infer(result: Value, own: Value, hasOwn: boolean): Traced | undefined {
    const route = refName(own) === 'CODE' ? routeThrough(own as Code, WRITTEN, true) : hasOwn ? WRITTEN : COMPUTED;
    const inert = (value: Value, depth: number): Traced[] => {
      if (value === undefined) return [];
      if (refName(value) !== 'ARRAY') return [this.text(value, route)];
      this.checkNesting(depth);
      return [{ kind: 'list', items: (value as PerlArray).values().flatMap((item) => inert(item, depth + 1)) }];
    };
    return inert(result, 0)[0];
  }

  /** What did not reach `result`. */
  dropped(result: Traced | undefined): DroppedPiece[] {
    const by = this.table;
    if (!by) return [];
    const why = this.pool ? 'rewritten' : result ? 'overridden' : 'removed';
    const lost = this.keptInherited ? [] : (this.pool?.leftover() ?? this.inheritedPieces());
    return [
      ...lost.filter(({ text }) => text !== '').map((piece) => ({ piece, by, why }) as const),
      ...this.unmet.map((piece) => ({ piece, by, why: 'unmet' }) as const),
    ];
  }

  /** Subs inside lists run here, with the inherited values; subs inside helpers have run before, with none. */
  private finish(value: Forced, depth: number): Traced | undefined {
    const forced = this.force(value, true, depth);
    if (forced.kind === 'text') return forced;
    if (forced.kind === 'list') {
      return { kind: 'list', items: forced.items.flatMap((item) => this.finish(item, depth + 1) ?? []) };
    }
    if (forced.value === undefined) return undefined;
    throw this.refusal(
      'bad-table-value',
      `holds a ${refName(forced.value)} reference`,
      'a value is a string, a list in [ ] or a sub',
    );
  }

  private force(start: Forced, getsInherited: boolean, startDepth: number): Forced {
    let current = start;
    for (let depth = startDepth; current.kind === 'raw' && current.value !== undefined; depth++) {
      this.checkNesting(depth);
      const { value, route } = current;
      const type = refName(value);
      if (type === '') return this.text(value, route);
      if (type === 'ARRAY') return { kind: 'list', items: (value as PerlArray).values().map((v) => raw(v, route)) };
      if (type !== 'CODE') break;
      const recipe = recipes.get(value as Code);
      if (recipe) return this.combine(recipe, route, getsInherited, depth + 1);
      const args = new PerlArray(getsInherited ? [...this.arguments] : []);
      const call = (): Value => this.perl.call(value as Code, args, SCALAR) as Value;
      const { result, causes } = this.replay?.watch(value as Code, call) ?? { result: call(), causes: [] };
      const onward = routeThrough(value as Code, route, getsInherited);
      current = raw(
        result,
        causes.length > 0 ? { ...onward, decidedBy: [...(route.decidedBy ?? []), ...causes] } : onward,
      );
    }
    return current;
  }

  private combine(recipe: Recipe, route: Route, getsInherited: boolean, depth: number): Forced {
    const operands: Forced[] = [];
    for (const operand of recipe.operands) {
      if (operand !== 'inherited') this.take(operand, route, operands);
      else if (getsInherited) this.takeInherited(operands);
    }
    let separator = recipe.separator;
    const last = operands.at(-1);
    if (recipe.takesOptions && last?.kind === 'raw' && isOptions(last.value)) {
      separator = separatorIn(last.value);
      operands.pop();
    }

    const items: Forced[] = [];
    for (const operand of operands) {
      const forced = this.force(operand, false, depth);
      if (forced.kind === 'list') {
        separator = undefined;
        for (const item of forced.items) items.push(item);
      } else if (forced.value !== undefined) items.push(forced);
    }
    if (separator !== undefined) return this.join(items as (Raw | TracedText)[], separator);
    if (items.length > MAX_LIST_ITEMS) throw this.tooLarge(`${MAX_LIST_ITEMS} items`);
    return { kind: 'list', items };
  }

  private take({ value, how, condition }: Operand, outer: Route, operands: Forced[]): void {
    const route = {
      how: outer.how === 'set' || outer.how === 'computed' ? (how ?? outer.how) : outer.how,
      conditions: condition ? [...outer.conditions, condition.name] : outer.conditions,
      decidedBy: outer.decidedBy,
    };
    if (condition?.holds(this.perl) ?? true) operands.push(raw(value, route));
    else this.noteUnmet(value, route, 0);
  }

  /** Subs are left out: they must not run when their condition is false. */
  private noteUnmet(value: Value, route: Route, depth: number): void {
    const type = refName(value);
    if (!this.table || value === undefined || depth > 4) return;
    if (type === '') this.unmet.push(this.piece(this.table, str(value), route));
    else if (type === 'ARRAY') for (const item of (value as PerlArray).values()) this.noteUnmet(item, route, depth + 1);
    else if (type === 'CODE') {
      for (const operand of recipes.get(value as Code)?.operands ?? []) {
        if (operand !== 'inherited') this.noteUnmet(operand.value, route, depth + 1);
      }
    }
  }

  private takeInherited(operands: Forced[]): void {
    let unchanged = true;
    this.arguments.forEach(({ value }, index) => {
      const known = this.known[index];
      const isKnown = known !== undefined && isUnchanged(known, value);
      operands.push(isKnown ? known : raw(value, COMPUTED));
      unchanged &&= isKnown;
    });
    this.keptInherited ||= unchanged;
  }

  private join(items: readonly (Raw | TracedText)[], separator: string): TracedText {
    const texts: string[] = [];
    const parts: (Piece | string)[] = [];
    for (const item of items) {
      const text = str(item.value);
      if (text === '') continue;
      if (texts.push(text) > 1) parts.push(separator);
      for (const part of (item.kind === 'text' ? item : this.text(text, item.route)).parts) parts.push(part);
    }
    const value = texts.join(separator);
    if (value.length > MAX_VALUE_BYTES) throw this.tooLarge(`${MAX_VALUE_BYTES / 1024} KiB`);
    if (texts.length > 0) return { kind: 'text', value, parts };
    // An empty value still has an author: the first table that made it so.
    return items[0]?.kind === 'text' ? items[0] : this.text('', WRITTEN);
  }

  private text(value: Value, route: Route): TracedText {
    if (!this.table) return { kind: 'text', value, parts: [] };
    const piece = this.piece(this.table, str(value), route);
    if (piece.text.length > MAX_VALUE_BYTES) throw this.tooLarge(`${MAX_VALUE_BYTES / 1024} KiB`);
    if (!route.fromInherited || this.known.length === 0) return { kind: 'text', value, parts: [piece] };
    this.pool ??= new WordPool(this.inheritedPieces());
    return { kind: 'text', value, parts: this.pool.attribute(piece.text, piece) };
  }

  private piece(table: Table, text: string, { how, conditions, decidedBy }: Route): Piece {
    const piece = { text, table, key: this.key, how, conditions };
    return decidedBy ? { ...piece, decidedBy } : piece;
  }

  private inheritedPieces(): Piece[] {
    return this.known.flatMap((known) => (known ? piecesOf(known) : []));
  }

  private checkNesting(depth: number): void {
    if (depth <= MAX_VALUE_NESTING) return;
    throw this.refusal(
      'limit',
      `nests more than ${MAX_VALUE_NESTING} lists or subs`,
      'look for a list that holds itself, or a sub that returns itself',
    );
  }

  private tooLarge(limit: string): UnigenError {
    return this.refusal(
      'limit',
      `grows beyond ${limit}`,
      'a value doubles wherever two parents share an ancestor; set the key in the table that joins them',
    );
  }

  private refusal(code: string, trouble: string, fix: string): UnigenError {
    const subject = this.table ? `'${this.key}' of table '${this.table.name}'` : 'a table value';
    const place = this.table?.placeOf(this.key) ?? this.perl.place();
    return new UnigenError({ code, message: `${subject} ${trouble}`, place, fix });
  }
}
