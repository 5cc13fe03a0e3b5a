// How much a tree may ask of the reader and of the rule walk. Each limit is far above what real trees use.

export const LIMITS = {
  /** Bytes of one build.info, before and after its fragments are filled in. */
  fileSize: 32 * 1024 * 1024,
  /** IFs inside one another. */
  nesting: 200,
  /** Bytes of one value after its variables are expanded. */
  valueSize: 16 * 1024 * 1024,
  /** Bytes that variables may add to one build.info in all. */
  expansion: 128 * 1024 * 1024,
  /** Pairs of an item in brackets and a word of the value, in one build.info. */
  edges: 5_000_000,
  /** How often SUBDIRS may lead to one folder. */
  visits: 100,
  /** Steps to put one product's inputs in order. Only loops and repeats take more steps than there are edges. */
  linkSteps: 5_000_000,
} as const;
