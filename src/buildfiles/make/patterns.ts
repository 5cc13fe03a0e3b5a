// Make's pattern rules (`%.o: %.c`), and the search for the one that makes a file.

import type { WrittenRule } from './rules';

/** What `%` stands for when `pattern` matches `path`, and the folder that goes before the inputs made from it. */
export interface Match {
  readonly stem: string;
  readonly folder: string;
}

export interface PatternRule {
  readonly pattern: string;
  readonly rule: WrittenRule;
}

const LONGEST_CHAIN = 6;

/** A pattern with no slash is matched against the base name, unless it is `whole`. Only then may the stem be empty. */
export function matchPattern(pattern: string, path: string, whole: boolean = false): Match | undefined {
  const at = pattern.indexOf('%');
  const suffix = pattern.slice(at + 1);
  if (!path.endsWith(suffix)) return undefined;
  const folder = whole || pattern.includes('/') ? '' : path.slice(0, path.lastIndexOf('/') + 1);
  const name = path.slice(folder.length);
  const fits =
    name.length >= pattern.length - (whole || folder !== '' ? 1 : 0) && name.startsWith(pattern.slice(0, at));
  return fits ? { stem: name.slice(at, name.length - suffix.length), folder } : undefined;
}

export function instanceOf(rule: WrittenRule, { stem, folder }: Match): WrittenRule {
  const fill = (pattern: string): string =>
    pattern.includes('%') ? folder + pattern.replace('%', () => stem) : pattern;
  return { ...rule, inputs: rule.inputs.map(fill), orderOnly: rule.orderOnly.map(fill), stem: folder + stem };
}

export class PatternSearch {
  private readonly byPattern = new Map<string, WrittenRule[]>();
  private readonly order = new Map<WrittenRule, number>();

  constructor(
    patterns: readonly PatternRule[],
    /** A file with one of these is not made by a rule for `%` alone. */
    private readonly suffixes: readonly string[],
    /** Whether the file exists, or the Makefile names it. */
    private readonly isAtHand: (path: string) => boolean,
  ) {
    for (const { pattern, rule } of patterns) {
      this.byPattern.set(pattern, [...(this.byPattern.get(pattern) ?? []), rule]);
      this.order.set(rule, this.order.size);
    }
  }

  /** The rule for `file`, and then those for the files that it needs and that nothing else makes. */
  chainFor(file: string, used: readonly WrittenRule[] = []): [file: string, rule: WrittenRule][] | undefined {
    const candidates = this.candidatesFor(file, used);
    const missingOf = ({ inputs, orderOnly }: WrittenRule): string[] =>
      [...inputs, ...orderOnly].filter((input) => !this.isAtHand(input));
    const direct = candidates.find(({ instance }) => missingOf(instance).length === 0);
    if (direct) return [[file, direct.instance]];
    for (const { rule, instance } of used.length < LONGEST_CHAIN ? candidates : []) {
      if (rule.isDouble) continue;
      const chains = missingOf(instance).map((input) => this.chainFor(input, [...used, rule]));
      if (chains.every((chain) => chain !== undefined)) return [[file, instance], ...chains.flat()];
    }
    return undefined;
  }

  /** The shortest stem comes first, and then the order of the file. */
  private candidatesFor(file: string, used: readonly WrittenRule[]): { rule: WrittenRule; instance: WrittenRule }[] {
    const found: { rule: WrittenRule; instance: WrittenRule }[] = [];
    const add = (rules: readonly WrittenRule[], match: Match): void => {
      for (const rule of rules) {
        if (rule.recipe.length > 0 && !used.includes(rule)) found.push({ rule, instance: instanceOf(rule, match) });
      }
    };
    let isSpecific = used.length > 0 || this.suffixes.some((suffix) => file.endsWith(suffix) && file !== suffix);
    for (const [pattern, rules] of this.byPattern) {
      const match = pattern === '%' ? undefined : matchPattern(pattern, file);
      if (!match) continue;
      isSpecific ||= rules.some(({ inputs, recipe }) => recipe.length > 0 || inputs.length === 0);
      add(rules, match);
    }
    const general = (this.byPattern.get('%') ?? []).filter(({ isDouble }) => isDouble || !isSpecific);
    const match = general.length > 0 ? matchPattern('%', file) : undefined;
    if (match) add(general, match);
    const rank = ({ rule }: { rule: WrittenRule }): number => this.order.get(rule) ?? 0;
    return found.sort((a, b) => (a.instance.stem?.length ?? 0) - (b.instance.stem?.length ?? 0) || rank(a) - rank(b));
  }
}
