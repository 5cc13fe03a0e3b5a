// Reads a `.num` file: the symbols of a release's library, each with the platforms and features that it needs.

export interface Ordinal {
  readonly name: string;
  readonly line: number;
  /** False for a symbol that an earlier release had. */
  readonly exists: boolean;
  /** As written, such as `VMS` or `!VMS`. */
  readonly platforms: readonly string[];
  /** As in their macros, such as `EC2M`. */
  readonly features: readonly string[];
  /** The release that deprecated it, such as `3.0`. */
  readonly deprecatedIn?: string;
}

const ENTRY = /^(\w+)\s+\S+\s+\S+\s+(NO)?EXIST:([^:]*):\w*:(\S*)/;
const DEPRECATION = /^DEPRECATEDIN_(.*)/;

/** A name may have several entries, each for other platforms. */
export function readOrdinals(text: string): Ordinal[] {
  return text.split('\n').flatMap((written, at) => {
    const [, name, isGone, platforms, conditions] = ENTRY.exec(written) ?? [];
    if (name === undefined) return [];
    const words = conditions.split(',').filter(Boolean);
    return {
      name,
      line: at + 1,
      exists: !isGone,
      platforms: platforms.split(',').filter(Boolean),
      features: words.filter((word) => !DEPRECATION.test(word)),
      deprecatedIn: words.flatMap((word) => DEPRECATION.exec(word)?.[1].replaceAll('_', '.') ?? [])[0],
    };
  });
}
