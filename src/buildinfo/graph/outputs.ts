// Collects the names of the files that a project builds, so that a leftover in the source tree is never taken for one.

import { HostError } from '../../diagnostics/errno';
import type { Declaration } from '../syntax/statements';
import { objectName } from './declare-sources';
import { isHeader } from './file-kinds';
import type { Scope } from './scope';

function namesMadeBy({ meaning, index, words }: Declaration, { reading }: Scope): readonly string[] {
  switch (meaning.role) {
    case 'programs':
    case 'modules':
    case 'scripts':
    case 'overrides':
      return words;
    case 'libraries':
    case 'renames':
      return words.flatMap((word) => [word, `${word}.a`]);
    case 'generate':
      return index;
    case 'sources':
    case 'sharedSources':
      return words.flatMap((word) => objectName(word, word, reading.dialect) ?? []);
    default:
      return [];
  }
}

/** Adds them to the reading's, and warns of each generated file that an older one in the source tree competes with. */
export function noteOutputs(scope: Scope, declarations: readonly Declaration[], outputs: Set<string>): void {
  const { locator, findings } = scope.reading;
  const sources = declarations.filter(({ meaning }) => meaning.role === 'sources');
  const ownSources = new Set(sources.flatMap(({ index, words }) => (index.includes(words[0]) ? words[0] : [])));
  for (const statement of declarations) {
    for (const name of namesMadeBy(statement, scope)) {
      if (ownSources.has(name)) continue;
      try {
        const { path } = locator.file(scope.build, name, 'assume');
        outputs.add(path);
        if (statement.meaning.role !== 'generate') continue;
        const twin = scope.inSource(name);
        if (twin.path === path || !locator.isFile(twin)) continue;
        const effect = isHeader(name) ? `an #include "..." beside it finds that one first` : 'that one is not used';
        findings.warn({
          code: 'leftover',
          message: `'${path}' is generated, but the source tree has ${twin.path} too, and ${effect}`,
          place: statement.line.place(name),
          fix: 'remove it; if a build within the source tree left it, run `make distclean` there',
        });
      } catch (thrown) {
        // The statement is refused when it takes effect.
        if (!(thrown instanceof HostError)) throw thrown;
      }
    }
  }
}
