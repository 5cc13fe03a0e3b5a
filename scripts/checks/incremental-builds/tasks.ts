// Installs, tests and cleans in a folder that Ninja has built.

import { join } from 'node:path';
import { differing, digestsOf, runIn, stepsIn } from '../../../src/reference/folders';

export interface BuiltFolder {
  readonly build: string;
  /** For the installed files. */
  readonly work: string;
  readonly jobs: string;
  /** What a clean build makes. */
  readonly expected: ReadonlyMap<string, string>;
  /** Configures it again, with the tests. */
  withTests(): void;
  check(title: string, faults: readonly string[]): void;
}

/** It runs none of the programs, which the stand-in compiler only pretends to make. */
const PERL_ONLY_TEST = 'test_ordinals';

export function checkTasks({ build, work, jobs, expected, withTests, check }: BuiltFolder): void {
  const rebuilt = (output: string): string[] => output.match(/^step: (?:COMPILE|COPY|GENERATE|MAKE) .*/gm) ?? [];
  const [byNinja, byMake] = ['by-ninja', 'by-make'].map((name) => join(work, name));
  const installing = runIn(build, ['ninja', jobs, 'install_sw'], { DESTDIR: byNinja });
  check('ninja install_sw rebuilds nothing', rebuilt(installing));

  runIn(build, ['make', jobs, 'build_sw']);
  runIn(build, ['make', 'install_sw', `DESTDIR=${byMake}`]);
  const changed = differing(expected, digestsOf(build)).filter((name) => expected.has(name));
  check('make after Ninja leaves the same files', changed);
  const installed = digestsOf(byNinja);
  const faults = installed.size > 0 ? differing(installed, digestsOf(byMake)) : ['nothing was installed'];
  check(`make installs the same ${installed.size} files as Ninja`, faults);

  withTests();
  const test = (): string => runIn(build, ['ninja', jobs, 'test'], { TESTS: PERL_ONLY_TEST });
  const first = test();
  const hasRun = /^Files=1,/m.test(first) && /^Result: PASS/m.test(first);
  check(`ninja test runs TESTS alone: ${stepsIn(first)}`, hasRun ? [] : [first.slice(-500)]);
  check('a second ninja test rebuilds nothing', rebuilt(test()));

  runIn(build, ['ninja', 'clean']);
  check(
    'ninja clean',
    [...digestsOf(build).keys()].filter((name) => /\.(?:o|a|so)$|^apps\/openssl$/.test(name)),
  );
}
