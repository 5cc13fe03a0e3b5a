// Makes each generated file twice: as unigen.exe configures and makes it, and as Strawberry Perl does.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMakefile } from '../../../src/buildfiles/make/read';
import { isBuildGoal, planNinja } from '../../../src/emit/ninja/plan';
import { windowsSteps } from '../../../src/emit/ninja/windows/steps';
import { withSlashes } from '../../../src/emit/ninja/windows/tools';
import { writeNinja } from '../../../src/emit/ninja/write';
import { strawberryLauncher, windowsPath } from '../../hosts/wine';
import type { Lab } from './lab';

/** As long as `build`, so that lines wrap alike. */
const REFERENCE = 'straw';
const MANUAL_PAGE = /\.(?:html|pod)$/;
/** Windows limits the length of a command line. */
const GOALS_AT_ONCE = 300;

/** There is no nmake here, so Ninja runs the commands of Strawberry's makefile too. Gives the files that it generates. */
function configureReference(lab: Lab): string[] {
  const folder = join(lab.folder, REFERENCE);
  mkdirSync(join(folder, '.unigen'), { recursive: true });
  if (!existsSync(join(folder, 'makefile')))
    lab.run(REFERENCE, ['..\\src\\Configure', ...lab.args], strawberryLauncher());
  const rules = readMakefile('makefile', readFileSync(join(folder, 'makefile'), 'latin1'));
  const plan = planNinja(rules, isBuildGoal, { isForWindows: true });
  const steps = windowsSteps([windowsPath(lab.unigenPath)], rules.file);
  const text = writeNinja({ ...plan, configurationInputs: [] }, { regenerate: 'cmd /c', inTree: false, steps });
  writeFileSync(join(folder, 'build.ninja'), text, 'latin1');
  const variables = rules.variables();
  const lists = ['GENERATED_MANDATORY', 'GENERATED', 'SCRIPTS'].map((name) => variables.get(name) ?? '');

  const pages = plan.edges.map(({ output }) => output).filter((output) => MANUAL_PAGE.test(output));
  return [...new Set([...withSlashes(lists.join(' ')).split(' ').filter(Boolean), ...pages])].sort();
}

export function checkGenerated(lab: Lab, every: number): void {
  const all = configureReference(lab);
  const pages = all.filter((file) => MANUAL_PAGE.test(file)).filter((_, index) => index % every === 0);
  const files = [...all.filter((file) => !MANUAL_PAGE.test(file)), ...pages];
  for (let at = 0; at < files.length; at += GOALS_AT_ONCE) {
    const goals = files.slice(at, at + GOALS_AT_ONCE);
    console.log(`     unigen.exe: ${lab.ninja('build', goals)}`);
    console.log(`     Strawberry: ${lab.ninja(REFERENCE, goals, strawberryLauncher().env)}`);
  }
  const textOf = (folder: string, file: string): string =>
    readFileSync(join(lab.folder, folder, file), 'latin1').replace(new RegExp(`(?<=[\\\\/])${folder}\\b`, 'g'), '\0');
  const isSame = (file: string): boolean =>
    textOf('build', file) === textOf(REFERENCE, file) ||
    readFileSync(join(lab.folder, 'build', file)).equals(readFileSync(join(lab.folder, REFERENCE, file)));
  lab.check(
    `${files.length} of the ${all.length} generated files, against Strawberry's`,
    files.filter((file) => !isSame(file)),
  );
}
