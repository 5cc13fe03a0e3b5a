// The program's entry: picks the command, runs it, and turns what it throws into a message and an exit status.
// oclif's own `run` first searches the disk for plugins, manifests and themes. A single binary has none.

import type { Config } from '@oclif/core';
import { UsageError } from './command-line';
import { DiagnosticLog } from './diagnostic-log';
import { buildFacts, processArguments, WORKER_FLAG } from './invocation';
import { STDOUT, write } from './output';
import { loadCommand, loadJob } from './registry';

const USAGE_STATUS = 2;
const HELP_FLAGS = ['--help', '-h'];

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

async function main([name = 'help', ...argv]: string[]): Promise<number> {
  let log = DiagnosticLog.forArguments(argv);
  let failureStatus = 1;
  try {
    if (name === 'help' || HELP_FLAGS.includes(name)) return await showHelp(argv.find((arg) => !arg.startsWith('-')));
    if (name === WORKER_FLAG) return await workForBatch();
    if (name === '--version') {
      write(STDOUT, `unigen ${buildFacts().version}\n`);
      return 0;
    }
    const Command = loadCommand(name);
    failureStatus = Command.failureStatus;
    if (Command.passThrough) log = DiagnosticLog.forArguments([]);
    const own = argv.slice(0, Command.passThrough ? 1 : [...argv, '--'].indexOf('--'));
    if (own.some((arg) => HELP_FLAGS.includes(arg))) return await showHelp(name);
    const command = new Command(argv, { bin: 'unigen' } as Config, (diagnostic) => log.report(diagnostic));
    await command.run();
    return command.status;
  } catch (error) {
    log.reportThrown(error);
    return error instanceof UsageError ? USAGE_STATUS : failureStatus;
  } finally {
    log.close();
  }
}

// All output is synchronous, so there is nothing to wait for.
main(processArguments()).then((status) => process.exit(status));
