// Records what the subs of a table gave when a tree's own resolver ran them. Our resolver can then go through the same
// table to find where each value came from, without running any sub a second time.

import { UnigenError } from '../diagnostics/diagnostic';
import type { Interpreter } from '../perl/interpreter';
import { lastOf } from '../perl/runtime/containers';
import { Code, PerlArray, type Value } from '../perl/runtime/values';
import type { Cause } from '../types/settings';
import { recipes } from './recipe';
import { watchSub } from './watch';

class NeverRan {}

export class Replay {
  private readonly watched = new WeakSet<Code | PerlArray>();
  private readonly causes = new WeakMap<Code, readonly Cause[]>();
  private isPlaying = false;

  constructor(private readonly perl: Interpreter) {}

  /** In a replay, the causes are those that the sub had when it really ran. */
  watch(code: Code, call: () => Value): { result: Value; causes: readonly Cause[] } {
    return this.isPlaying ? { result: call(), causes: this.causes.get(code) ?? [] } : watchSub(this.perl, code, call);
  }

  /** From now on each sub in `value` keeps what it last gave. */
  record(value: Value): void {
    if (!(value instanceof Code || value instanceof PerlArray) || this.watched.has(value)) return;
    this.watched.add(value);
    const recipe = value instanceof Code ? recipes.get(value) : undefined;
    if (value instanceof PerlArray) for (const item of value.values()) this.record(item);
    else if (!recipe) this.recordSub(value);
    else for (const operand of recipe.operands) if (operand !== 'inherited') this.record(operand.value);
  }

  /** Gives nothing if `action` needs a sub that never ran, or refuses what the tree's resolver took. */
  play<T>(action: () => T): { readonly result: T } | undefined {
    this.isPlaying = true;
    try {
      return { result: action() };
    } catch (thrown) {
      if (thrown instanceof NeverRan || thrown instanceof UnigenError) return undefined;
      throw thrown;
    } finally {
      this.isPlaying = false;
    }
  }

  private recordSub(code: Code): void {
    const original = code.body;
    if (!original) return;
    let last: { readonly value: Value } | undefined;
    code.body = (args, want) => {
      if (this.isPlaying) {
        if (!last) throw new NeverRan();
        return last.value;
      }
      const { result, causes } = watchSub(this.perl, code, () => original(args, want));
      this.causes.set(code, causes);
      last = { value: lastOf(result) };
      this.record(last.value);
      return result;
    };
  }
}
