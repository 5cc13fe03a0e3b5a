import { Args, Flags } from '@oclif/core';
import { batchFlags } from '../src/cli/batch';
import { UnigenCommand } from '../src/cli/command';
import { formatFlag, sourceFlag, treeCodeFlags } from '../src/cli/flags';

const listOf = (text: string | undefined): string[] | undefined => text?.split(',').map((item) => item.trim());

export default class Export extends UnigenCommand {
  static override strict = false;
  static override failureStatus = 2;
  static override summary = 'Write a directory that CMake or Meson builds without Perl or unigen.';
  static override usage = [
    'export [-s DIR] -o DIR --platforms TARGET,... [WORD...] [-- CONFIGURE-ARG...]',
    'export [-s DIR] -o DIR --matrix FILE',
    'export [-s DIR] -o DIR [--check]',
  ];
  static override description =
    `The directory contains the build files, the generated sources, and the source files that they need. It is the same on any machine.

The directory records the platforms and options, and the next export into it reuses them. --platforms or --matrix replaces both, so give the options again too.

The exit status is 1 if --check finds a difference, and 2 after an error.`;
  static override examples = [
    '<%= config.bin %> export -s openssl -o third_party/openssl --platforms linux-x86_64,VC-WIN64A -- no-deprecated',
    '<%= config.bin %> export -s openssl-new -o third_party/openssl',
    '<%= config.bin %> export -s openssl -o third_party/openssl --check',
  ];
  static override args = {
    word: Args.string({ description: 'A feature option or VAR=value, for every platform.' }),
  };
  static override flags = {
    ...sourceFlag,
    output: Flags.string({
      char: 'o',
      helpValue: 'DIR',
      required: true,
      summary: 'The directory to write; created if missing.',
    }),
    to: Flags.string({ helpValue: 'cmake,meson', summary: 'The build systems to write files for; by default both.' }),
    platforms: Flags.string({ helpValue: 'TARGET,...', exclusive: ['matrix'], summary: 'The targets to export.' }),
    matrix: Flags.string({
      helpValue: 'FILE',
      summary: 'A YAML manifest that gives each platform its own name and options.',
    }),
    assembler: Flags.string({
      helpValue: '[PLATFORM=]NAME:VERSION',
      multiple: true,
      multipleNonGreedy: true,
      summary:
        'The oldest assembler that must be able to build the export; by default gas:2.30, clang:12 or nasm:2.15.',
    }),
    name: Flags.string({
      helpValue: 'NAME',
      summary: "The package's name; by default OpenSSL, or a project's first library.",
    }),
    overlay: Flags.boolean({
      allowNo: true,
      summary: "Leave out the tree's own files, so that the export can be copied over an unpacked release.",
    }),
    check: Flags.boolean({ summary: 'Write nothing, and list the files that a new export would change.' }),
    force: Flags.boolean({ summary: 'Also replace files that an earlier export did not write.' }),
    ...formatFlag('text', 'json', 'yaml'),
    sandbox: treeCodeFlags.sandbox,
    jobs: batchFlags.jobs,
  };

  async run(): Promise<void> {
    const { flags, words, rest } = await this.commandLine(Export);
    const { exportTree, summaryText } = require('../src/cli/export') as typeof import('../src/cli/export');
    const options = {
      source: this.path(flags.source),
      folder: this.path(flags.output),
      matrix: this.path(flags.matrix),
      cwd: this.cwd,
      to: listOf(flags.to),
      platforms: listOf(flags.platforms),
      args: [...words, ...rest],
      assemblers: flags.assembler?.flatMap((text) => listOf(text) ?? []) ?? [],
      name: flags.name,
      overlay: flags.overlay,
      check: flags.check ?? false,
      force: flags.force ?? false,
      sandbox: flags.sandbox ?? false,
      jobs: flags.jobs,
    };
    const summary = await exportTree(options, this.report);
    this.print(summary, (colours) => summaryText(summary, colours));
    this.status = summary.differences?.length ? 1 : 0;
  }
}
