// Comparisons that hold a given text in every field.

import { type Change, comparisonOf } from '../../src/diff/change';
import { SUBJECTS } from '../../src/diff/subjects/index';

export const MARKUP = '</details></title><img src=x onerror="alert(1)">[a](b) @team `\n```\n# **x**';

/** `text` stands wherever a tree's text can. */
export function comparisons(text: string, count: number) {
  const origins = [
    { side: 'new' as const, file: text, line: 1, text, certain: false },
    { side: 'old' as const, text, certain: true },
  ];
  const changes = SUBJECTS.flatMap((subject) =>
    Array.from({ length: count }, (_, at): Change => {
      const kind = (['changed', 'renamed', 'reordered'] as const)[at % 3];
      const recipe = subject === 'goal' ? { old: [text], new: [text] } : undefined;
      const lists = { removed: [text + at], added: [at + text], outputs: [text], products: [text] };
      const commits = [{ id: 'abc', title: text }];
      const code = subject === 'code' && {
        verdict: 'depends' as const,
        lines: { new: [1, 1] as const },
        reason: text,
        functions: [text],
        commits,
      };
      return { subject, name: text + at, kind, ...lists, recipe, origins, ...code };
    }),
  );
  const gaps = changes.map(({ subject }) => ({ subject, name: text, cause: text, targets: [text] }));
  const groups = changes.map((change) => ({ targets: [text], changes: [change] }));
  const refused = [{ target: text, cause: text, compared: true }];
  const lists = { added: [text], removed: [text], unaffected: [text] };
  const side = { version: text, target: text, args: [text], mergeBaseOf: [text, text] as const };
  const sides = { old: side, new: side };
  return {
    pair: { ...comparisonOf(text, text, changes, gaps), sides },
    targets: { old: text, new: text, same: false, ...lists, groups, refused, gaps, sides },
  };
}
