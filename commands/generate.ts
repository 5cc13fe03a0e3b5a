import { Args, Flags, type Interfaces } from '@oclif/core';
import { batchFlags } from '../src/cli/batch';
import { UnigenCommand } from '../src/cli/command';
import { formatFlag, sourceFlag, treeCodeFlags } from '../src/cli/flags';
import { selfCommand } from '../src/cli/invocation';
import { perlNamed, treeRequest } from '../src/cli/tree-request';
import { generateWithOutputs, OUTPUTS } from '../src/export/outputs';
import { conventionsOf } from '../src/host/platform/index';
import { CapturedStreams } from '../src/host/processes/streams';
import { flagOf, withPaths } from '../src/types/output';
import type { OutputChoices } from '../src/types/request';

const outputFlags: Interfaces.FlagInput = Object.fromEntries(
  Object.entries(OUTPUTS).map(([name, { summary, file }]) => [
    flagOf(name),
    file ? Flags.boolean({ summary }) : Flags.string({ helpValue: 'FILE', summary }),
  ]),
);

export default class Generate extends UnigenCommand {
  static override strict = false;
  static override summary = 'Configure a source tree and write its build files.';
  static override usage = 'generate [-s DIR] [-o DIR] [WORD...] [-- CONFIGURE-ARG...]';
  static override description = `Does what 'perl Configure ARGS' does in the build directory, without Perl.

The target, no-X, enable-X and VAR=value can be given directly. Put Configure options that start with a dash after '--'. Nothing is written unless everything succeeds.`;
  static override examples = [
    '<%= config.bin %> generate',
    '<%= config.bin %> generate -s openssl -o build linux-x86_64 no-shared CC=clang',
    '<%= config.bin %> generate -s openssl -o build -- linux-aarch64 --cross-compile-prefix=aarch64-linux-gnu-',
    '<%= config.bin %> generate -s openssl -o build --backend ninja --perl builtin --compile-commands',
    '<%= config.bin %> generate -s openssl -o build reconfigure',
    '<%= config.bin %> generate -s openssl -o builds --all-targets no-tests',
    '<%= config.bin %> generate -o builds --matrix cases.yaml --shard 2/4',
  ];
  static override args = {
    word: Args.string({ description: 'The target, a feature option or VAR=value.' }),
  };
  static override flags = {
    ...sourceFlag,
    build: Flags.string({
      char: 'o',
      helpValue: 'DIR',
      default: '.',
      summary: 'The build directory; created if missing.',
    }),
    backend: Flags.option({ options: ['make', 'ninja'] as const })({
      summary: "The build tool to write for; by default the one that the target's build_file names.",
    }),
    perl: Flags.string({
      helpValue: 'PATH|builtin',
      summary:
        'The Perl that the build runs; by default the one on PATH if it has the modules that the tree needs, or else the builtin Perl.',
    }),
    ...outputFlags,
    force: Flags.boolean({ summary: 'Let the build replace files that it did not write, such as a Makefile.' }),
    ...formatFlag('text', 'json', 'yaml'),
    ...treeCodeFlags,
    'all-targets': Flags.boolean({
      helpGroup: batchFlags.jobs.helpGroup,
      exclusive: ['matrix'],
      summary: 'Configure every target, each in a subdirectory of the build directory.',
    }),
    matrix: Flags.string({
      helpGroup: batchFlags.jobs.helpGroup,
      helpValue: 'FILE',
      summary: 'Configure every case of a YAML manifest, each in a subdirectory of the build directory.',
    }),
    ...batchFlags,
  };

  async run(): Promise<void> {
    const { flags, words, rest } = await this.commandLine(Generate);
    const given = flags as unknown as OutputChoices;
    const outputs = Object.fromEntries(Object.keys(OUTPUTS).map((name) => [name, given[flagOf(name)]]));
    const request = {
      ...treeRequest(flags, [...words, ...rest], this.cwd),
      build: this.path(flags.build),
      backend: flags.backend,
      perl: flags.perl && perlNamed(flags.perl, this.cwd, flags['host-os']),
      outputs: withPaths(outputs, (path) => this.path(path)),
      force: flags.force,
    };
    if (flags['all-targets'] || flags.matrix !== undefined) {
      for (const [name, path] of Object.entries(outputs)) {
        if (typeof path === 'string' && conventionsOf(undefined).hasFolder(path))
          throw this.usageError(`with many cases, --${flagOf(name)} is a file name for each case's folder`);
      }
      const { generateMany, summaryText } =
        require('../src/cli/generate-many') as typeof import('../src/cli/generate-many');
      const options = { matrix: this.path(flags.matrix), jobs: flags.jobs, shard: flags.shard };
      const summary = await generateMany({ ...request, outputs }, options, this.report);
      this.print(summary, (colours) => summaryText(summary, colours));
      this.status = summary.failed > 0 ? 1 : 0;
      return;
    }
    if (flags.shard) throw this.usageError('--shard needs --all-targets or --matrix');
    const streams = new CapturedStreams();
    const { configuration, changed } = generateWithOutputs(request, {
      report: this.report,
      streams,
      self: selfCommand(),
    });
    const { target, buildFile } = configuration;
    this.streams.error(streams.stderr);
    this.print({ target: target?.name, buildFile, changed, output: streams.stdout }, () => streams.stdout);
  }
}
