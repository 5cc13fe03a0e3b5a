import { Args, Flags } from '@oclif/core';
import { UnigenCommand } from '../src/cli/command';
import { formatFlag, treeCodeFlags } from '../src/cli/flags';
import { selfCommand, workerCommand } from '../src/cli/invocation';
import { treeRequest } from '../src/cli/tree-request';
import { toText } from '../src/text/bytes';

export default class Bench extends UnigenCommand {
  static override strict = false;
  static override summary = 'Time each stage of the pipeline on a tree.';
  static override usage = 'bench [-s DIR] [TARGET] [WORD...] [-- CONFIGURE-ARG...]';
  static override description =
    `Gives the median and spread of: parsing Perl, the inheritance of all targets, the fragments and conditions of all build.info files, the graph, emitting, and the whole pipeline up to the writing of files. Parsing is timed in new processes, since a process parses each text once; the rest are timed warm. Then comes each stage's share of one cold run, in which 'other' is mostly the tree's own option handling.

A benchmark is slower than its baseline if its median has grown by more than 10%, 1 ms, and three times the two spreads together.`;
  static override examples = [
    '<%= config.bin %> bench',
    '<%= config.bin %> bench -s openssl linux-x86_64 --against-perl',
    '<%= config.bin %> bench -s openssl linux-x86_64 no-tests --builds 1 --install -j 2',
    '<%= config.bin %> bench -s openssl linux-x86_64 --profile run.cpuprofile',
    '<%= config.bin %> bench --format json > before.json',
    '<%= config.bin %> bench --baseline before.json',
  ];
  static override args = {
    target: Args.string({ description: 'The target. Any further words are arguments for Configure.' }),
  };
  static override flags = {
    source: Flags.string({ char: 's', helpValue: 'DIR', summary: 'The source tree; by default a bundled sample.' }),
    runs: Flags.integer({ min: 1, default: 7, helpValue: 'N', summary: 'How often to run each benchmark.' }),
    'against-perl': Flags.boolean({
      exclusive: Object.keys(treeCodeFlags),
      summary: "Also time whole processes in turn with real 'perl Configure', once their outputs agree.",
    }),
    builds: Flags.integer({
      min: 1,
      helpValue: 'N',
      exclusive: Object.keys(treeCodeFlags),
      summary: "Also time N whole builds with Ninja in turn with 'perl Configure && make', and compare their files.",
    }),
    install: Flags.boolean({
      dependsOn: ['builds'],
      summary: 'Take each such build on to its manuals and its installation, with no Perl on the side of Ninja.',
    }),
    jobs: Flags.integer({
      char: 'j',
      min: 1,
      helpValue: 'N',
      dependsOn: ['builds'],
      summary: 'The jobs of each such build; by default one for each core.',
    }),
    profile: Flags.string({
      helpValue: 'FILE',
      summary: 'Write a .cpuprofile of a cold run; print its hottest functions.',
    }),
    baseline: Flags.string({ helpValue: 'FILE', summary: 'Fail on a slowdown since the JSON of an earlier run.' }),
    ...formatFlag('text', 'json'),
    ...treeCodeFlags,
  };

  async run(): Promise<void> {
    const { flags, words, rest } = await this.commandLine(Bench);
    const { runBench } = require('../bench/run') as typeof import('../bench/run');
    const { reportText } = require('../bench/report') as typeof import('../bench/report');
    const request = treeRequest({ ...flags, source: flags.source ?? '.' }, [...words, ...rest], this.cwd);
    const options = {
      sample: flags.source === undefined,
      runs: flags.runs,
      againstPerl: flags['against-perl'],
      builds: flags.builds,
      jobs: flags.jobs,
      install: flags.install,
      profile: this.path(flags.profile),
      baseline: this.path(flags.baseline),
      self: selfCommand().map(toText),
      workerCommand: workerCommand(),
    };
    const report = await runBench(request, options, this.report);
    this.print(report, (colours) => reportText(report, colours));
    this.status = Object.values(report.changes ?? {}).some(({ slower }) => slower) ? 1 : 0;
  }
}
