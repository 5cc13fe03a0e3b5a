// A configured build, on disk or in memory, and the rules of its build file.

import { withCopiesCompiled } from '../actions/ninja-copies';
import { readMakefile } from '../buildfiles/make/read';
import { readNinja } from '../buildfiles/ninja/read';
import { UnigenError } from '../diagnostics/diagnostic';
import type { Host } from '../host/host';
import type { StagedBuild, StagedRequest } from '../pipeline/staged-build';
import type { BuildRules } from '../types/rule';

export interface Build {
  readonly label: string;
  /** Absolute. */
  readonly folder: string;
  /** The source tree, as far as the build names it. */
  readonly source: string;
  /** Sees the build's files, and is only read. */
  readonly host: Host;
  /** Holds the tree's code to the limits of a sandbox. */
  confine<Result>(work: () => Result): Result;
  /** The build file's name, and its text. */
  readonly file: string;
  readonly text: string;
  readonly configdata?: string;
  /** Whatever else was written, such as headers. */
  readonly others: ReadonlyMap<string, string>;
  /** The rules as the run that configured the build reads them, which spares a simulation its own reading. */
  readonly configured?: () => BuildRules;
  /** For a source tree. */
  readonly staged?: StagedBuild & StagedRequest;
}

export function rulesOf({ file, text, label }: Build): BuildRules {
  const isNinja = /\.ninja$/.test(file) || /^rule \S+\n +\w+ = /m.test(text);
  const read = (): BuildRules => (isNinja ? withCopiesCompiled(readNinja(file, text)) : readMakefile(file, text));
  const rules = text.includes('\0') ? undefined : read();
  if (rules?.list.some(({ commands }) => commands.length > 0)) return rules;
  const fix = 'name a source tree, a build folder or a build file; for parity files, add --parity';
  throw new UnigenError({
    code: 'nothing-to-compare',
    message: `${label} is no build file: it has no rule with a command`,
    fix,
  });
}
