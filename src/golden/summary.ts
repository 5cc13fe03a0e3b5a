// How a case's files differ from the stored ones, as `diff` would say it.

import { unlessThrown } from '../diagnostics/catching';
import { UnigenError } from '../diagnostics/diagnostic';
import { withOrigins } from '../diff/blame/index';
import type { Change } from '../diff/change';
import { compareBuilds } from '../diff/compare';
import { BUILD_FILES, buildOfTree } from '../diff/sides/build';
import { MemoryHost } from '../host/files/memory-host';
import { CONFIGDATA } from '../pipeline/staged-build';
import type { Build } from '../shipping/build';
import type { Files } from './portable';
import { type CaseRequest, treeRequestOf } from './results';

const SHIPPED = ['symbol', 'installed'];

/** The stored form has marks for the folders and for Perl. */
function readable(text: string): string {
  return text
    .replace(/\{(?:absolute )?(?:source|build)\}(\/?)/g, (_, slash: string) => (slash ? '' : '.'))
    .replace(/=> \{perl\}$/m, '=> "perl",');
}

function buildOf(label: string, files: Files, hasFacts: boolean): Build {
  const others = new Map(Array.from(files, ([name, text]) => [name, readable(text)]));
  const file = BUILD_FILES.find((name) => others.has(name)) ?? '';
  const [text = '', configdata] = [others.get(file), others.get(CONFIGDATA)];
  for (const name of [...BUILD_FILES, CONFIGDATA]) others.delete(name);
  const where = { folder: '/', source: '/', host: new MemoryHost(), confine: <Result>(work: () => Result) => work() };
  return { ...where, label, file, text, configdata: hasFacts ? configdata : undefined, others };
}

/** Gives no changes if the files cannot be read as a build. They are blamed on lines of the tree as it is now. */
export function changesBetween(expected: Files, actual: Files, request: CaseRequest): Change[] {
  // An old release's configdata.pm is stored with its lines sorted, and so is no data any more.
  const compare = (hasFacts: boolean): readonly Change[] | undefined =>
    unlessThrown(
      UnigenError,
      () =>
        compareBuilds(buildOf('expected', expected, hasFacts), buildOf('unigen', actual, hasFacts), { ignore: SHIPPED })
          .changes,
    );
  const changes = compare(true) ?? compare(false) ?? [];
  const run =
    changes.length === 0
      ? undefined
      : unlessThrown(UnigenError, () => buildOfTree('', treeRequestOf(request), () => {}).staged);
  return run ? withOrigins(changes, { runs: { new: run } }) : [...changes];
}
