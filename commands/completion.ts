import { Args, Flags } from '@oclif/core';
import { candidates } from '../src/cli/candidates';
import { UnigenCommand } from '../src/cli/command';
import { COMPLETION_SCRIPTS } from '../src/cli/completion-scripts';

const SHELLS = Object.keys(COMPLETION_SCRIPTS);

export default class Completion extends UnigenCommand {
  static override summary = 'Print the Tab completion script for a shell.';
  static override usage = `completion ${SHELLS.join('|')}`;
  static override description =
    'Completes commands, flags, and the targets and features of the tree that --source names. The tree is read in the sandbox.';
  static override examples = [
    'source <(<%= config.bin %> completion bash)',
    '<%= config.bin %> completion zsh > ~/.zfunc/_unigen',
    '<%= config.bin %> completion fish > ~/.config/fish/completions/unigen.fish',
  ];
  static override args = { shell: Args.string({ description: 'The shell.', options: SHELLS }) };
  static override flags = {
    // What the scripts call, with the words typed so far after `--`. It fails if there is nothing to offer.
    candidates: Flags.boolean({ hidden: true }),
  };

  async run(): Promise<void> {
    const { args, flags, rest } = await this.commandLine(Completion);
    if (flags.candidates) {
      const words = candidates(rest);
      this.streams.output(words.map((word) => `${word}\n`).join(''));
      this.status = words.length > 0 ? 0 : 1;
    } else if (args.shell) this.streams.output(COMPLETION_SCRIPTS[args.shell]);
    else throw this.usageError(`name a shell: ${SHELLS.join(', ')}`);
  }
}
