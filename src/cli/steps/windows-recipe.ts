// Runs one edge of a build.ninja for Windows: each command in a `cmd.exe` of its own, as nmake does.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { INLINE_FILE, readCommand } from '../../buildfiles/inline-files';
import { SETS_VARIABLE } from '../../buildfiles/make/nmake';
import { UnigenError } from '../../diagnostics/diagnostic';
import { PERL_OPTION } from '../../emit/ninja/perl-option';
import { CONFIGDATA_DIGEST, misreadIn } from '../../emit/ninja/syntax';
import { type Commands, type FileRecipe, RECIPE_VERSION, type Recipe } from '../../emit/ninja/windows/recipe';
import { withSlashes } from '../../emit/ninja/windows/tools';
import { READ_LIST } from '../../host/files/noting-host';
import { toBytes, toText } from '../../text/bytes';
import { STDERR, write } from '../output';

function readRecipe(path: string): Recipe {
  let recipe: Recipe | undefined;
  try {
    recipe = JSON.parse(readFileSync(path, 'utf8'));
  } catch {}
  if (recipe?.version === RECIPE_VERSION) return recipe;
  const message = `${toBytes(path)} is no recipe that this unigen can run`;
  throw new UnigenError({ code: 'bad-recipe', message, fix: "run 'unigen generate reconfigure' in the build folder" });
}

/** Microsoft's tools take a file without a byte order mark to be in the machine's code page. */
function inlineText(text: string): string {
  return `${/[^\0-\x7f]/.test(text) ? '\ufeff' : ''}${text.replaceAll('\n', '\r\n')}`;
}

/** Gives the exit status. Unnamed inline files get names that start with `scratch`. */
function runCommands({ commands, mayFail }: Commands, scratch: string, more: NodeJS.ProcessEnv = {}): number {
  const env = { ...process.env, ...more };
  const temporary: string[] = [];
  for (const [index, command] of commands.entries()) {
    const [, name, value] = SETS_VARIABLE.exec(command) ?? [];
    if (name !== undefined) {
      for (const other of Object.keys(env)) if (other.toUpperCase() === name.toUpperCase()) delete env[other];
      if (value !== '') env[name] = value.replace(/%(\w+)%/g, (whole, known: string) => process.env[known] ?? whole);
      continue;
    }
    const { line: written, files } = readCommand(command) ?? { line: command, files: [] };
    const line = written.replace(INLINE_FILE, () => {
      const [file] = files.splice(0, 1);
      const path = file.name || `${scratch}${index}-${files.length}`;
      writeFileSync(resolve(path), inlineText(file.text));
      if (!file.isKept) temporary.push(path);
      return path.includes(' ') ? `"${path}"` : path;
    });
    const shell = process.env.ComSpec ?? 'cmd.exe';
    const options = { env, stdio: 'inherit', windowsVerbatimArguments: true } as const;
    const { status, error } = spawnSync(shell, ['/d', '/s', '/c', `"${line}"`], options);
    if (error) throw new UnigenError({ code: 'no-cmd', message: toBytes(`${shell} did not start: ${error.message}`) });
    if (status === 0 || mayFail.includes(index)) continue;
    // Its inline files stay, so that the command can be tried by hand.
    write(STDERR, toBytes(`failed with status ${status}: ${line}\n`));
    return 1;
  }
  for (const path of temporary) rmSync(path, { force: true });
  return 0;
}

/** Writes the depfile that Ninja reads after `recipeFile` has run. Its choice of files is that of the Unix rules. */
function runNotingReads(commands: Commands, recipeFile: string, scratch: string): number {
  const list = resolve(`${scratch}read`);
  const PERL5OPT = `${process.env.PERL5OPT ?? ''} ${PERL_OPTION}`;
  const status = runCommands(commands, scratch, { [READ_LIST]: list, PERL5OPT });
  if (!existsSync(list)) return status;
  const began = statSync(recipeFile).mtimeMs;
  const lines = readFileSync(list, 'utf8')
    .split(/\r?\n/)
    .map((path) => (basename(path) === 'configdata.pm' ? CONFIGDATA_DIGEST : withSlashes(resolve(path))))
    .filter(
      (path) => !misreadIn(path) && existsSync(path) && statSync(path).isFile() && statSync(path).mtimeMs <= began,
    )
    .map((path) => `out: ${path.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$')}\n`);
  writeFileSync(recipeFile.replace(/\.rsp$|$/, '.d'), lines.join(''));
  rmSync(list);
  return status;
}

/** nmake would take what a failed command left for finished work. An output that the commands did not touch stays. */
function makeFile(recipe: FileRecipe, recipeFile: string, scratch: string): number {
  const { output, keepsSame } = recipe;
  const statusOf = () => statSync(output, { throwIfNoEntry: false });
  const before = statusOf();
  // Only a rename keeps a file's time exactly. An empty file may be a stamp, whose time is all its meaning.
  const old = keepsSame && before?.isFile() && before.size > 0 ? `${scratch}old` : undefined;
  if (old) rmSync(old, { force: true });
  if (old) renameSync(output, old);
  const status = runNotingReads(recipe, recipeFile, scratch);
  const isSame = old && status === 0 && existsSync(output) && readFileSync(output).equals(readFileSync(old));
  const isPartial = status !== 0 && statusOf()?.isFile() && (old || statusOf()?.mtimeMs !== before?.mtimeMs);
  if (isSame || isPartial) rmSync(output);
  if (isSame) renameSync(old, output);
  else if (old) rmSync(old);
  return status;
}

export function runRecipeFile(file: string = ''): number {
  const path = toText(file);
  const recipe = readRecipe(path);
  const scratch = `${path.replaceAll('/', process.platform === 'win32' ? '\\' : '/')}.`;
  if ('output' in recipe) return makeFile(recipe, path, scratch);
  if ('refusal' in recipe) {
    write(STDERR, toBytes(`${recipe.refusal}\n`));
    return 1;
  }
  const { taskCommands } = require('./task-commands') as typeof import('./task-commands');
  return runCommands(taskCommands(recipe), scratch);
}
