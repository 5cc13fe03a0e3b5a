// `local`: each function saves what it replaces, for the interpreter to put back when the block ends.

import type { Interpreter } from '../interpreter';
import { type Container, deleteElement, deleteSlice, hasElement, slice, slotOf } from './containers';
import { str } from './convert';
import { globTarget } from './methods';
import { clearGlob } from './references';
import { Stash } from './stash';
import { detachGlob, type Glob, moveGlob, PerlArray, PerlHash, Scalar, type Value } from './values';

function replace<Slot extends keyof Glob>(perl: Interpreter, glob: Glob, slot: Slot, fresh: Glob[Slot]): Glob[Slot] {
  const old = glob[slot];
  perl.save(old, () => {
    glob[slot] = old;
  });
  glob[slot] = fresh;
  return fresh;
}

export function localScalar(perl: Interpreter, glob: Glob): Scalar {
  return replace(perl, glob, 'scalar', new Scalar());
}

export function localArray(perl: Interpreter, glob: Glob): PerlArray {
  return replace(perl, glob, 'array', new PerlArray());
}

export function localHash(perl: Interpreter, glob: Glob): PerlHash {
  return replace(perl, glob, 'hash', new PerlHash());
}

export function localGlob(perl: Interpreter, glob: Glob): Glob {
  const saved = detachGlob(glob);
  perl.save(saved, () => {
    clearGlob(perl, glob);
    moveGlob(saved, glob);
  });
  return glob;
}

/** For variables such as `$|`, which must stay the same variable to keep their effect. */
export function localValue(perl: Interpreter, variable: Scalar): Scalar {
  const old = variable.value;
  perl.save(old, () => {
    variable.value = old;
  });
  variable.value = undefined;
  return variable;
}

export function localElement(perl: Interpreter, container: Container, key: Value): Scalar {
  if (container instanceof Stash) return globTarget(perl, localGlob(perl, container.globFor(str(key))));
  if (!hasElement(container, key)) {
    perl.save(undefined, () => deleteElement(container, key));
    return slotOf(container, key);
  }
  const slot = slotOf(container, key);
  const old = slot.value;
  perl.save(old, () => {
    slotOf(container, key).value = old;
  });
  slot.value = undefined;
  return slot;
}

/** `delete local`. */
export function localDeletion(perl: Interpreter, container: Container, keys: Value[]): Value[] {
  const values = slice(container, keys);
  localSlice(perl, container, keys);
  deleteSlice(container, keys);
  return values;
}

export function localSlice(perl: Interpreter, container: Container, keys: Value[]): Scalar[] {
  return keys.map((key) => localElement(perl, container, key));
}
