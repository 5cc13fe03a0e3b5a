import { Args, Flags } from '@oclif/core';
import { UnigenCommand } from '../src/cli/command';
import { formatFlag, sourceFlag, treeCodeFlags } from '../src/cli/flags';
import { treeRequest } from '../src/cli/tree-request';
import { RealHost } from '../src/host/files/real-host';
import { listTargets, resolveAll, resolveOne } from '../src/pipeline/resolve';
import { asTables, targetText } from '../src/targets/print';
import { VERSION_LINE } from '../src/targets/yaml-version';

export default class Resolve extends UnigenCommand {
  static override strict = false;
  static override summary = "Print a target's table, with the values that it inherits.";
  static override usage = [
    'resolve TARGET [-s DIR] [WORD...] [-- CONFIGURE-ARG...]',
    'resolve --list | --all [-s DIR] [-- CONFIGURE-ARG...]',
    'resolve --parity FILE [-- PARITY-ARG...]',
  ];
  static override description =
    "Writes no files. Configure's arguments affect the result, because a table can depend on the build type and on features.";
  static override examples = [
    '<%= config.bin %> resolve linux-x86_64 -s openssl',
    '<%= config.bin %> resolve linux-x86_64 --format json -- --debug no-threads',
    '<%= config.bin %> resolve --list -- --config=my-targets.conf',
    '<%= config.bin %> resolve --all --format yaml > tables.yaml',
    '<%= config.bin %> resolve --parity parity.conf -- -x64 -cfg "OptimizeLevel = 2"',
  ];
  static override args = {
    target: Args.string({ description: 'The target. Any further arguments are passed to Configure.' }),
  };
  static override flags = {
    ...sourceFlag,
    list: Flags.boolean({ summary: 'Print the names of all targets.', exclusive: ['all', 'parity'] }),
    all: Flags.boolean({ summary: 'Resolve every target, and mark those that fail.', exclusive: ['parity'] }),
    parity: Flags.string({ helpValue: 'FILE', summary: 'Resolve a configuration file of parity instead.' }),
    ...formatFlag('text', 'json', 'yaml'),
    ...treeCodeFlags,
  };

  async run(): Promise<void> {
    const { flags, words, rest } = await this.commandLine(Resolve);
    const args = [...words, ...rest];
    if (flags.parity !== undefined) {
      if (words.length > 0) throw this.usageError(`--parity takes no target, but '${words[0]}' was given`);
      const { parityText, readParity } = require('../src/parity') as typeof import('../src/parity');
      const { values } = readParity(new RealHost(), this.path(flags.parity), rest, this.report);
      this.print({ values }, () => parityText(values));
    } else if (flags.list) {
      const names = listTargets(treeRequest(flags, args, this.cwd), this.report);
      this.print(names, () => names.map((name) => `${name}\n`).join(''));
    } else if (flags.all) {
      const outcomes = resolveAll(treeRequest(flags, args, this.cwd), this.report);
      const isYaml = flags.format === 'yaml';
      if (isYaml) this.streams.output(VERSION_LINE);
      this.print(isYaml ? asTables(outcomes) : outcomes, (colours) =>
        outcomes.map((outcome) => targetText(outcome, colours)).join('\n'),
      );
    } else {
      if (words.length === 0) throw this.usageError('name a target, or give --list, --all or --parity');
      const resolved = resolveOne(words[0], treeRequest(flags, args.slice(1), this.cwd), this.report);
      this.print(resolved, (colours) => targetText(resolved, colours));
    }
  }
}
