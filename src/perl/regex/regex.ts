// What the runtime needs of a compiled Perl pattern.

/** Element 0 is the matched text, the others are Perl's numbered groups. */
export interface Match extends Array<string | undefined> {
  0: string;
  index: number;
  input: string;
}

export interface Regex {
  /** The pattern after interpolation, and its flags among `imsxn`. */
  readonly source: string;
  readonly flags: string;
  /** The groups that bear each name. */
  readonly names: ReadonlyMap<string, readonly number[]>;
  /** Whether the pattern holds `\G`, which stands for `from`. */
  readonly usesPosition: boolean;
  /** The first match at or after `from`. With `notEmptyAtStart`, an empty match at `from` does not count. */
  exec(subject: string, from: number, notEmptyAtStart?: boolean): Match | null;
  /** Where each group of a match of this pattern starts and ends, for `@-` and `@+`. */
  offsets(match: Match): ([number, number] | undefined)[];
}
