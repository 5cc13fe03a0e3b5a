// The commands (commands/NAME.ts) and batch jobs (src/NAME.job.ts). The code of each runs only when it is asked for.

import type { Job } from '../batch/job';
import { didYouMean } from '../diagnostics/nearest';
import type { CommandClass } from './command';
import { UsageError } from './command-line';
import { buildFacts } from './invocation';

export function loadCommand(name: string): CommandClass {
  const { commands } = buildFacts();
  if (!commands.includes(name)) {
    const fix = didYouMean(name, commands) ?? `the commands are ${commands.join(', ')}`;
    throw new UsageError({ code: 'unknown-command', message: `unknown command '${name}'`, fix });
  }
  const command: CommandClass = require(`../../commands/${name}.ts`).default;
  command.id = name;
  return command;
}

export function loadJob(name: string): Job<unknown, unknown> {
  return require(`../${name}.job.ts`).job;
}
