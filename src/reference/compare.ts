// Runs real `perl Configure` and unigen on one case, and says how their outputs differ.
// Only benchmarks and checks come here, at the user's request. Paths are ordinary text.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { leavesListsUnsorted, normaliseOutput, OUTPUT_FILES } from './normalise';

export interface Trial {
  readonly tree: string;
  /** Emptied before each run. Both programs use it, as outputs hold the path from there to the tree. */
  readonly build: string;
  readonly args: readonly string[];
  readonly env: NodeJS.ProcessEnv;
}

export interface Run {
  readonly succeeded: boolean;
  readonly milliseconds: number;
  readonly errorOutput: string;
}

export function configureCommand({ tree, build, args }: Trial): string[] {
  return ['perl', relative(build, join(tree, 'Configure')), ...args];
}

export function unigenCommand(
  unigen: readonly string[],
  { tree, build, args }: Trial,
  flags: readonly string[] = [],
): string[] {
  return [...unigen, 'generate', '--source', tree, '--build', build, ...flags, '--', ...args];
}

/** Runs a whole process in an empty build folder. */
export function runAfresh([program, ...args]: readonly string[], { build, env }: Trial): Run {
  rmSync(build, { recursive: true, force: true });
  mkdirSync(build, { recursive: true });
  const started = performance.now();
  const { status, stderr, error } = spawnSync(program, args, { cwd: build, env, stdio: ['ignore', 'ignore', 'pipe'] });
  if (error) throw error;
  return { succeeded: status === 0, milliseconds: performance.now() - started, errorOutput: stderr.toString() };
}

interface Outputs {
  readonly run: Run;
  readonly files: ReadonlyMap<string, string>;
  readonly folders: ReadonlySet<string>;
}

function foldersBelow(root: string, path: string): string[] {
  return readdirSync(join(root, path), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => [join(path, name), ...foldersBelow(root, join(path, name))]);
}

function outputsOf(command: readonly string[], trial: Trial): Outputs {
  const run = runAfresh(command, trial);
  const unsorted = leavesListsUnsorted(readFileSync(join(trial.tree, 'Configure'), 'latin1'));
  const files = new Map<string, string>();
  for (const name of OUTPUT_FILES) {
    const path = join(trial.build, name);
    if (existsSync(path)) files.set(name, normaliseOutput(name, readFileSync(path, 'latin1'), unsorted));
  }
  return { run, files, folders: new Set(foldersBelow(trial.build, '')) };
}

export function fileDifference(name: string, expected: string, actual: string | undefined): string[] {
  if (actual === expected) return [];
  if (actual === undefined) return [`${name} is missing`];
  const theirs = expected.split('\n');
  const ours = actual.split('\n');
  let line = 0;
  while (theirs[line] === ours[line]) line++;
  const shown = (text: string = '(end of file)'): string => text.slice(0, 200);
  return [`${name} differs\n  Configure: ${shown(theirs[line])}\n  unigen:    ${shown(ours[line])}`];
}

export interface Comparison {
  /** Empty if the two agree. */
  readonly differences: readonly string[];
  /** Whether Configure refused the case. */
  readonly refused: boolean;
}

export function compareWithConfigure(unigen: readonly string[], trial: Trial): Comparison {
  const theirs = outputsOf(configureCommand(trial), trial);
  const ours = outputsOf(unigenCommand(unigen, trial), trial);
  const refused = !theirs.run.succeeded;
  if (theirs.run.succeeded !== ours.run.succeeded) {
    const [who, { errorOutput }] = refused ? ['Configure', theirs.run] : ['unigen', ours.run];
    return { refused, differences: [`only ${who} refuses:\n${errorOutput.slice(-1500).trim()}`] };
  }
  if (refused) return { refused, differences: [] };
  const differences = [...theirs.files].flatMap(([name, text]) => fileDifference(name, text, ours.files.get(name)));
  const missing = [...theirs.folders].filter((folder) => !ours.folders.has(folder));
  if (missing.length > 0) differences.push(`folders are missing, ${missing.length} in all, such as ${missing[0]}`);
  return { refused, differences };
}
