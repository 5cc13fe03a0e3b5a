// The commands: one for each file in commands/. A command's code runs only when it is asked for.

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

export function loadAllCommands(): CommandClass[] {
  return buildFacts().commands.map(loadCommand);
}
