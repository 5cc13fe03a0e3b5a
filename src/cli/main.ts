// The program's entry: picks the command, runs it, and turns what it throws into a message and an exit status.
// oclif's own `run` first searches the disk for plugins, manifests and themes. A single binary has none.

import type { Config } from '@oclif/core';
import type { Reporter } from '../diagnostics/diagnostic';
import { BATCH_FLAG, SHELL_FLAG } from '../emit/ninja/unix/step-protocol';
import { RECIPE_FLAG } from '../emit/ninja/windows/recipe';
import { ownArguments, UsageError } from './command-line';
import { DiagnosticLog } from './diagnostic-log';
import { buildFacts, processArguments, startedName, startsPerlCommandLine, WORKER_FLAG } from './invocation';
import { isStatusShown, STDOUT, showStatus, write } from './output';
import { showProgress } from './progress';
import { loadCommand, loadJob } from './registry';

const USAGE_STATUS = 2;
const HELP_FLAGS = ['--help', '-h'];

/** The steps for which a Ninja build starts unigen. */
const STEPS = new Map<string, (argument: string, report: Reporter) => number>([
  [
    RECIPE_FLAG,
    (file) => (require('./steps/windows-recipe') as typeof import('./steps/windows-recipe')).runRecipeFile(file),
  ],
  [BATCH_FLAG, (file, report) => (require('./steps/batch') as typeof import('./steps/batch')).runBatch(file, report)],
  [
    SHELL_FLAG,
    (text, report) => (require('./steps/shell') as typeof import('./steps/shell')).runShellCommand(text, report),
  ],
]);

async function showHelp(name: string | undefined): Promise<number> {
  const { helpText } = require('./help') as typeof import('./help');
  write(STDOUT, await helpText(name === undefined ? undefined : loadCommand(name)));
  return 0;
}

async function workForBatch(): Promise<number> {
  const { serveAssignments } = require('../batch/worker') as typeof import('../batch/worker');
  await serveAssignments(loadJob, (line) => write(STDOUT, line));
  return 0;
}

/** A build starts its Perl hundreds of times, so that path does without oclif. */
function perlArguments(words: string[]): string[] | undefined {
  const name = startedName();
  if (/^perl(?:5[\d.]*)?$/.test(name)) return words;
  if (/^pod2(?:man|html)$/.test(name)) return ['-S', name, ...words];
  const [first, ...rest] = words;
  // From `#!/path/unigen perl -w`. Perl reads the switches from the line itself.
  if (first?.startsWith('perl ')) return rest;
  if (first === 'perl') return HELP_FLAGS.includes(rest[0]) ? undefined : rest;
  if (first === undefined || first === 'help' || buildFacts().commands.includes(first)) return undefined;
  return startsPerlCommandLine(first) ? words : undefined;
}

async function main(words: string[]): Promise<number> {
  const [name = 'help', ...argv] = words;
  const forPerl = perlArguments(words);
  const log = DiagnosticLog.forArguments(forPerl ? [] : argv);
  const report: Reporter = (diagnostic) => log.report(diagnostic);
  let failureStatus = 1;
  try {
    if (forPerl) return (require('./as-perl') as typeof import('./as-perl')).runPerlCommand(forPerl, report);
    if (name === 'help' || HELP_FLAGS.includes(name)) return await showHelp(argv.find((arg) => !arg.startsWith('-')));
    if (name === WORKER_FLAG) return await workForBatch();
    if (STEPS.has(name)) return STEPS.get(name)?.(argv[0], report) as number;
    if (name === '--version') {
      write(STDOUT, `unigen ${buildFacts().version}\n`);
      return 0;
    }
    const Command = loadCommand(name);
    failureStatus = Command.failureStatus;
    if (ownArguments(argv).some((arg) => HELP_FLAGS.includes(arg))) return await showHelp(name);
    const command = new Command(argv, { bin: 'unigen' } as Config, report);
    showProgress();
    await command.run();
    return command.status;
  } catch (error) {
    log.reportThrown(error);
    return error instanceof UsageError ? USAGE_STATUS : failureStatus;
  } finally {
    if (isStatusShown()) showStatus('');
    log.close();
  }
}

// All output is synchronous, so there is nothing to wait for.
main(processArguments()).then((status) => process.exit(status));
