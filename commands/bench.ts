import { Args, Flags } from '@oclif/core';
import { UnigenCommand } from '../src/cli/command';
import { formatFlag, treeCodeFlags } from '../src/cli/flags';
import { selfCommand, workerCommand } from '../src/cli/invocation';
import { treeRequest } from '../src/cli/tree-request';
import { toText } from '../src/text/bytes';

export default class Bench extends UnigenCommand {
  static override strict = false;
  static override summary = 'Time each stage of configuring a source tree.';
  static override usage = 'bench [-s DIR] [TARGET] [WORD...] [-- CONFIGURE-ARG...]';
  static override description =
    `Prints the median time and the spread of each stage: parsing Perl, resolving all targets, evaluating the fragments and conditions of all build.info files, building the graph, emitting the rules, and all of these together without writing files. Parsing is timed in new processes, because a process parses each file only once. The other stages are timed after a warm-up.

It then prints each stage's share of one run in a new process. There, 'other' is mostly the tree's own option handling.

With --baseline, a stage counts as slower if its median has grown by more than 10%, by more than 1 ms, and by more than three times the sum of the two spreads.`;
  static override examples = [
    '<%= config.bin %> bench',
    '<%= config.bin %> bench -s openssl linux-x86_64 --against-perl',
    '<%= config.bin %> bench -s openssl linux-x86_64 no-tests --builds 1 --install -j 2',
    '<%= config.bin %> bench -s openssl linux-x86_64 --profile run.cpuprofile',
    '<%= config.bin %> bench --format json > before.json',
    '<%= config.bin %> bench --baseline before.json',
  ];
  static override args = {
    target: Args.string({ description: 'The target. Any further arguments are passed to Configure.' }),
  };
  static override flags = {
    source: Flags.string({ char: 's', helpValue: 'DIR', summary: 'The source tree; by default a bundled sample.' }),
    runs: Flags.integer({ min: 1, default: 7, helpValue: 'N', summary: 'How many times to run each benchmark.' }),
    'against-perl': Flags.boolean({
      exclusive: Object.keys(treeCodeFlags),
      summary: "Check that generate and the real 'perl Configure' write the same files, and time both.",
    }),
    builds: Flags.integer({
      min: 1,
      helpValue: 'N',
      exclusive: Object.keys(treeCodeFlags),
      summary: "Time N whole builds with Ninja and N with 'perl Configure && make', and compare their files.",
    }),
    install: Flags.boolean({
      dependsOn: ['builds'],
      summary: 'With --builds: also make the manual pages and install. The Ninja build uses the builtin Perl.',
    }),
    jobs: Flags.integer({
      char: 'j',
      min: 1,
      helpValue: 'N',
      dependsOn: ['builds'],
      summary: 'With --builds: the number of parallel jobs; by default one for each core.',
    }),
    profile: Flags.string({
      helpValue: 'FILE',
      summary: 'Write a .cpuprofile of one run, and print the functions that take the most time.',
    }),
    baseline: Flags.string({
      helpValue: 'FILE',
      summary: 'Exit with 1 if a stage is slower than in this JSON output of an earlier run.',
    }),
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
