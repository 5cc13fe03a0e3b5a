// Bounds on tables, far above real use. docs/safety.md lists them.

export const MAX_INHERITANCE_DEPTH = 1000;
/** Each wrong one is reported with a search for the nearest name. */
export const MAX_KEYS_OR_PARENTS = 10_000;
/** Lists inside lists, and subs that return subs. */
export const MAX_VALUE_NESTING = 100;
/** A value that every level of a diamond inherits twice doubles each time. */
export const MAX_VALUE_BYTES = 256 * 1024;
export const MAX_LIST_ITEMS = 50_000;
export const MAX_TABLE_FILE_BYTES = 64 * 1024 * 1024;
