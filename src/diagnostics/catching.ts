// Turns one expected kind of failure into a missing value.

/** The result of `action`, or `undefined` if it throws a `Failure`. Anything else that it throws is passed on. */
export function unlessThrown<Result>(
  Failure: new (...args: never[]) => unknown,
  action: () => Result,
): Result | undefined {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof Failure) return undefined;
    throw thrown;
  }
}
