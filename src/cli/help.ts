// Writes the text of `--help`, using oclif's layout.

import { type Command, CommandHelp, Config, Help, type Interfaces } from '@oclif/core';
import { toBytes } from '../text/bytes';
import { wrapped } from '../text/wrap';
import type { CommandClass } from './command';
import { buildFacts } from './invocation';
import { coloursFor, STDOUT, widthOf } from './output';
import { loadCommand } from './registry';

const USUAL_WIDTH = 80;
const ABOUT_PARITY =
  "parity is a compiler wrapper that builds Unix software with Microsoft's tools. --parity reads its configuration files, such as parity.conf.";

class CommandPage extends CommandHelp {
  /** oclif measures each line with a placeholder in it, and so breaks those that would fit. */
  protected override usage(): string {
    const lines = [this.command.usage ?? this.defaultUsage()].flat().map((line) => `$ unigen ${line}`);
    return wrapped(lines.join('\n'), this.opts.maxWidth - this.indentSpacing, '  ');
  }
}

class HelpPages extends Help {
  protected override CommandHelpClass: typeof CommandHelp = CommandPage;

  overview(commands: Command.Loadable[]): string {
    const more = this.section('MORE', "'unigen COMMAND --help' gives a command's flags, with examples.");
    return `${this.formatRoot()}\n\n${this.formatCommands(commands)}\n\n${more}\n`;
  }

  page(command: Command.Loadable): string {
    // With a summary, oclif repeats it at the head of the description.
    const sections = this.formatCommand({ ...command, summary: undefined });
    return `${this.summary(command)}\n\n${sections}\n`;
  }
}

/** The help of one command, or the overview. */
export function helpText(command: CommandClass | undefined): string {
  const { version, description, commands } = buildFacts();
  const pjson = { name: 'unigen', version, description, oclif: { bin: 'unigen' } } as Interfaces.PJSON;
  const config = Object.assign(new Config({ root: '' }), { bin: 'unigen', pjson, userAgent: version });
  const maxWidth = Number(process.env.OCLIF_COLUMNS) || (widthOf(STDOUT) ?? USUAL_WIDTH);
  const pages = new HelpPages(config, { maxWidth, stripAnsi: coloursFor(STDOUT).bold('.') === '.' });
  const text = command ? pages.page(described(command)) : pages.overview(commands.map(loadCommand).map(described));
  return toBytes(wrapped(text.replace(/ +$/gm, ''), maxWidth, '    '));
}

/** What oclif would otherwise read from a manifest file. */
function described(command: CommandClass): Command.Loadable {
  const named = (definitions: object = {}): object =>
    Object.fromEntries(Object.entries(definitions).map(([name, definition]) => [name, { ...definition, name }]));
  const { id, summary, usage, examples } = command;
  const description = [command.description, command.flags?.parity ? ABOUT_PARITY : []].flat().join('\n\n');
  // Otherwise oclif shows each argument as a list of values.
  const strict = true;
  const flags = command.passThrough ? {} : named({ ...command.flags, ...command.baseFlags });
  const args = named(command.args);
  return { id, summary, description, usage, examples, strict, flags, args, aliases: [] } as unknown as Command.Loadable;
}
