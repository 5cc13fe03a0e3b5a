// Reads the commands of goals such as `install` out of an nmake file, under the environment of this run.

import { existsSync, readFileSync } from 'node:fs';
import { PER_RUN_VARIABLES } from '../../buildfiles/make/marks';
import { readMakefile } from '../../buildfiles/make/read';
import { refuseUnread } from '../../buildfiles/refusal';
import { UnigenError } from '../../diagnostics/diagnostic';
import type { Commands, TaskRecipe } from '../../emit/ninja/windows/recipe';
import type { Environment } from '../../host/host';
import { platform } from '../../host/platform/index';
import { toText } from '../../text/bytes';
import type { BuildRules } from '../../types/rule';
import { processEnvironment, workingFolder } from '../invocation';

function graphOf({ list }: BuildRules): string {
  return JSON.stringify(list.map(({ output, inputs }) => [output, inputs]));
}

export function taskCommands({ makefile, goals }: TaskRecipe): Commands {
  const { decode, spell } = platform.conventions;
  const text = decode(readFileSync(makefile, 'latin1'));
  const exists = (path: string): boolean => existsSync(toText(path));
  const read = (env: Environment): BuildRules =>
    readMakefile(makefile, text, { env, folder: spell(workingFolder()), exists });
  const env = processEnvironment();
  const rules = read(env);
  refuseUnread(rules, goals, 'Ninja cannot run it', 'run this goal with nmake');

  const usual = new Map([...env].filter(([name]) => !PER_RUN_VARIABLES.has(name.toUpperCase())));
  if (usual.size < env.size && graphOf(read(usual)) !== graphOf(rules)) {
    const message = `the names of files in ${makefile} depend on ${[...PER_RUN_VARIABLES].join(' or ')}`;
    throw new UnigenError({ code: 'unread-make-construct', message, fix: 'run this goal with nmake' });
  }
  const [commands, mayFail]: [string[], number[]] = [[], []];
  for (const goal of goals) {
    const rule = rules.list.find(({ output }) => output === goal);
    if (!rule) {
      const message = `${makefile} has no goal '${goal}', which build.ninja names`;
      throw new UnigenError({ code: 'bad-recipe', message, fix: "run 'unigen generate reconfigure'" });
    }
    mayFail.push(...rule.mayFail.map((index) => index + commands.length));
    commands.push(...rule.commands.map(toText));
  }
  return { commands, mayFail };
}
