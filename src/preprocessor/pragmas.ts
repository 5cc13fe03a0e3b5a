// The pragmas that act on includes and macros: `once`, `push_macro` and `pop_macro`.

import { cached } from '../collections';
import { type Condition, NEVER } from './conditions';
import { spell } from './lexer';
import { BUILT_IN, type Macros, type State, UNKNOWN } from './macros';
import type { Outline, Step } from './outline';

const ACTING = /^(?:once\b|(push|pop)_macro ?\( ?"([\w$]+)" ?\))/;

/** Serves one walk. */
export class Pragmas {
  private readonly pushed = new Map<number, { state: State; when: Condition }[]>();

  constructor(private readonly macros: Macros) {}

  /** The macros that a pop may have set. */
  touched(): number[] {
    return [...this.pushed.keys()];
  }

  apply(outline: Outline, step: Step, when: Condition): void {
    const { macros } = this;
    if (step.pragma === undefined) step.pragma = ACTING.exec(spell(outline.operandOf(step.directive)));
    if (step.pragma === null) return;
    const [, action, name] = step.pragma;
    if (action === undefined) {
      macros.set(outline.once, BUILT_IN, when);
      return;
    }
    const macro = macros.numberOf(name);
    const saved = cached(this.pushed, macro, () => []);
    if (action === 'push') saved.push({ state: macros.get(macro), when });
    else if (saved.at(-1)?.when === when) macros.set(macro, (saved.pop() as { state: State }).state, when);
    else if (saved.length > 0) {
      // Pushes and pops under different conditions leave the whole stack in doubt.
      saved.fill({ state: UNKNOWN, when: NEVER });
      macros.set(macro, UNKNOWN, when);
    }
  }
}
