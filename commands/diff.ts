import { Args, Flags, type Interfaces } from '@oclif/core';
import { batchFlags, runBatch } from '../src/cli/batch';
import { UnigenCommand } from '../src/cli/command';
import { formatFlag, sourceFlag, treeCodeFlags } from '../src/cli/flags';
import { processEnvironment } from '../src/cli/invocation';
import { treeRequest } from '../src/cli/tree-request';
import { type Reporter, UnigenError } from '../src/diagnostics/diagnostic';
import { didYouMean, editDistance } from '../src/diagnostics/nearest';
import type { Palette } from '../src/diagnostics/palette';
import { CONFIGURED, changeOf, type Subject } from '../src/diff/change';
import { Filter, type Selection } from '../src/diff/filter';
import { diffBuilds, diffParity } from '../src/diff/index';
import { colouredPatch } from '../src/diff/patch';
import { gapText } from '../src/diff/render/summary';
import { comparisonText } from '../src/diff/render/text';
import { type DiffRequest, type SideRequest, UnconfigurableSide } from '../src/diff/sides/index';
import { endsOfRange } from '../src/diff/sides/revision';
import { isSubject, SUBJECTS, traitsOf } from '../src/diff/subjects/index';
import { UNTESTABLE, type Verdict, type VerdictOptions, verdictOf } from '../src/diff/verdict';
import { RealHost } from '../src/host/files/real-host';
import { conventionsOf } from '../src/host/platform/index';
import { splitWords } from '../src/shell/calls';
import { readNeeds } from '../src/shipping/abi/needs';
import { toUtf8 } from '../src/text/bytes';

type DiffFlags = Interfaces.InferredFlags<typeof Diff.flags & typeof Diff.baseFlags>;

const SIDES = 'WHAT TO COMPARE';
const VERDICT = 'SCRIPTS AND CI';
const GOLDEN = 'GOLDEN FILES';
const BREAKING = 'breaking';

const markdown = (): typeof import('../src/diff/render/markdown') => require('../src/diff/render/markdown');
const pages = (): typeof import('../src/diff/render/html') => require('../src/diff/render/html');

/** A comment must be UTF-8, whatever the trees' files are in. */
function inUtf8<Data>(data: Data, flags: DiffFlags): Data {
  return JSON.parse(toUtf8(conventionsOf(flags['host-os']).decode(JSON.stringify(data))));
}

export default class Diff extends UnigenCommand {
  static override failureStatus = 2;
  static override strict = false;
  static override summary = 'Show how two builds differ, and which lines cause it.';
  static override usage = [
    'diff A B [WORD...] [-- CONFIGURE-ARG...]',
    'diff --targets A B [-s DIR] [WORD...] [-- CONFIGURE-ARG...]',
    'diff --old-args ARGS --new-args ARGS [-s DIR] [-- CONFIGURE-ARG...]',
    'diff --git A [B] [-s DIR] [-- CONFIGURE-ARG...]',
    'diff --git A..B [-s DIR] [WORD...] [-- CONFIGURE-ARG...]',
    'diff --patch FILE [-s DIR] [WORD...] [-- CONFIGURE-ARG...]',
    'diff --parity A B [-- PARITY-ARG...]',
    'diff --golden DIR [--update] [--strict] [--filter PATTERN]',
  ];
  static override description =
    `A and B are source trees, build directories or build files. Nothing is compiled, and neither side is modified.

The exit status is 0 if the builds are equivalent, 1 if they differ, and 2 after an error.

A subject is a kind of change, such as soname, symbol, installed, code, feature, setting, source or command. docs/diff.md lists them all.`;
  static override examples = [
    '<%= config.bin %> diff openssl-3.0 openssl-3.5 linux-x86_64',
    '<%= config.bin %> diff build-old build-new --format unified',
    '<%= config.bin %> diff --targets linux-x86_64 linux-x86_64-clang -s openssl',
    "<%= config.bin %> diff --new-args 'no-sock --debug' -s openssl -- linux-x86_64",
    '<%= config.bin %> diff old new linux-x86_64 --fail-on breaking --needed-by /usr/bin/ssh',
    '<%= config.bin %> diff --patch fix.patch -s openssl --fail-on code -- linux-x86_64',
    '<%= config.bin %> diff --git HEAD --all-targets',
    '<%= config.bin %> diff --git main...HEAD --fail-on soname,symbol --format markdown -- linux-x86_64',
    "<%= config.bin %> diff --golden golden --filter 'linux-*'",
  ];
  static override args = {
    a: Args.string({ description: 'The old side.' }),
    b: Args.string({ description: 'The new side. Any further arguments are passed to Configure.' }),
  };
  static override flags = {
    ...sourceFlag,
    targets: Flags.boolean({
      helpGroup: SIDES,
      exclusive: ['git', 'parity', 'all-targets'],
      summary: 'A and B are targets of one tree.',
    }),
    git: Flags.boolean({
      helpGroup: SIDES,
      exclusive: ['parity'],
      summary: 'A and B are git revisions; B defaults to the working tree.',
    }),
    patch: Flags.string({
      helpGroup: SIDES,
      helpValue: 'FILE',
      multiple: true,
      multipleNonGreedy: true,
      exclusive: ['git', 'targets', 'parity'],
      summary: 'Compare the tree before and after this patch. Implies --code. Repeat it for a series.',
    }),
    code: Flags.boolean({
      helpGroup: SIDES,
      exclusive: ['parity'],
      summary: 'Also compare the source code, and say which changes are compiled into installed files.',
    }),
    parity: Flags.boolean({
      helpGroup: SIDES,
      exclusive: ['all-targets'],
      summary: 'A and B are configuration files of parity.',
    }),
    'old-args': Flags.string({
      helpGroup: SIDES,
      helpValue: 'ARGS',
      summary: 'Configure arguments for the old side only, quoted as for a shell.',
    }),
    'new-args': Flags.string({
      helpGroup: SIDES,
      helpValue: 'ARGS',
      summary: 'Configure arguments for the new side only.',
    }),
    golden: Flags.string({
      helpGroup: GOLDEN,
      helpValue: 'DIR',
      exclusive: [
        'targets',
        'git',
        'patch',
        'code',
        'parity',
        'old-args',
        'new-args',
        'all-targets',
        'probes',
        'record-probes',
        'only',
        'ignore',
        'fail-on',
        'needed-by',
        'bisect',
      ],
      summary: 'Check the cases in this directory against their stored results.',
    }),
    update: Flags.boolean({
      helpGroup: GOLDEN,
      dependsOn: ['golden'],
      summary: "Store new results. For a case that stores digests, this runs the real 'perl Configure'.",
    }),
    strict: Flags.boolean({ helpGroup: GOLDEN, dependsOn: ['golden'], summary: 'Fail a case that would be skipped.' }),
    filter: Flags.string({
      helpGroup: GOLDEN,
      helpValue: 'PATTERN',
      dependsOn: ['golden'],
      summary: 'Check only the cases whose names contain this; * and ? are wildcards.',
    }),
    only: Flags.string({
      helpGroup: VERDICT,
      helpValue: 'WHAT',
      multiple: true,
      multipleNonGreedy: true,
      summary:
        'Compare only these subjects, or the products and paths that match these globs. Separate them with commas.',
    }),
    ignore: Flags.string({
      helpGroup: VERDICT,
      helpValue: 'WHAT',
      multiple: true,
      multipleNonGreedy: true,
      summary: 'Leave out these subjects, or the products and paths that match these globs.',
    }),
    'fail-on': Flags.string({
      helpGroup: VERDICT,
      helpValue: 'SUBJECT',
      multiple: true,
      multipleNonGreedy: true,
      summary:
        "Show everything, but exit with 1 only if these subjects change. 'breaking' means a lost soname, symbol or installed file.",
    }),
    'needed-by': Flags.string({
      helpGroup: VERDICT,
      helpValue: 'FILE',
      multiple: true,
      exclusive: ['parity'],
      summary:
        'Compare only the sonames and symbols that these programs use. A FILE may also be a list of symbols. Takes every argument up to the next flag.',
    }),
    quiet: Flags.boolean({ char: 'q', helpGroup: VERDICT, summary: 'Print nothing but errors.' }),
    bisect: Flags.boolean({
      helpGroup: VERDICT,
      summary: "Exit with 125 if a side cannot be configured, so that 'git bisect run' skips the commit.",
    }),
    ...formatFlag('text', 'json', 'yaml', 'unified', 'markdown', 'html'),
    ...treeCodeFlags,
    'all-targets': Flags.boolean({
      helpGroup: batchFlags.jobs.helpGroup,
      summary: 'Compare every target, and group those that have the same changes.',
    }),
    exhaustive: Flags.boolean({
      helpGroup: batchFlags.jobs.helpGroup,
      dependsOn: ['all-targets'],
      summary: 'With --all-targets: also configure the targets that the edit cannot affect.',
    }),
    ...batchFlags,
  };

  async run(): Promise<void> {
    const line = await this.commandLine(Diff);
    const { words, rest } = line;
    const flags = line.flags as DiffFlags;
    const many = flags.golden !== undefined ? '--golden' : flags['all-targets'] ? '--all-targets' : undefined;
    if (many && flags.format === 'unified')
      throw this.usageError(`--format unified shows one pair of builds, and ${many} has many`);
    if (!many && flags.shard) throw this.usageError('--shard needs --all-targets or --golden');
    const isPage = flags.format === 'markdown' || flags.format === 'html';
    if (flags.golden !== undefined && isPage) throw this.usageError(`--golden has no --format ${flags.format}`);
    if (flags.format === 'unified' && (flags.only || flags.ignore))
      throw this.usageError('--format unified shows whole files, and so takes neither --only nor --ignore');
    if (flags.golden !== undefined) return this.golden(flags.golden, flags, [...words, ...rest]);

    const named = this.terms(flags['fail-on'], '--fail-on');
    const sides = { ...this.request(flags, words, rest), turnedOn: this.turnedOn(flags, named) };
    const gate = this.gate(named, sides, flags);
    const verdict = { ...gate, bisect: flags.bisect };
    const neededBy = flags['needed-by']?.map((file) => readNeeds(new RealHost(), this.path(file), file));
    const asked = { ...sides, ...gate, neededBy };
    // What is neither shown nor decides the status need not be worked out.
    const request = flags.quiet ? { ...asked, only: asked.only ?? verdict.failOn, isQuiet: true } : asked;
    const report: Reporter = (diagnostic) => (flags.quiet ? undefined : this.report(diagnostic));
    try {
      await (many ? this.allTargets(request, flags, verdict, report) : this.pair(request, flags, verdict, report));
    } catch (error) {
      if (!flags.bisect || !(error instanceof UnconfigurableSide)) throw error;
      for (const diagnostic of error.diagnostics) this.report(diagnostic);
      this.status = UNTESTABLE;
    }
  }

  /** A patch is mostly code, so that is compared wherever it can be shown. */
  private turnedOn(flags: DiffFlags, named: readonly string[] = []): Subject[] {
    const asking = flags.code ? '--code' : named.includes('code') ? '--fail-on code' : undefined;
    const obstacle = flags['all-targets']
      ? '--all-targets'
      : flags.parity
        ? '--parity'
        : flags.format === 'unified' && '--format unified';
    if (asking && obstacle)
      throw this.usageError(
        `${asking} does not go with ${obstacle}`,
        'code is compared for one target at a time, and has no patch of its own',
      );
    return asking || (flags.patch && !obstacle) ? ['code'] : [];
  }

  private pair(request: DiffRequest, flags: DiffFlags, verdict: VerdictOptions, report: Reporter): void {
    const { comparison, patch, linesOf } = (flags.parity ? diffParity : diffBuilds)(request, report);
    this.show(comparison, flags, (colours) => {
      if (flags.format === 'unified') return colouredPatch(patch(), colours);
      if (flags.format === 'markdown') return markdown().comparisonMarkdown(inUtf8(comparison, flags));
      if (flags.format === 'html') return pages().comparisonPage(comparison, linesOf);
      return comparisonText(comparison, colours, flags.verbose);
    });
    this.conclude(verdictOf(comparison.changes, comparison.gaps ?? [], verdict));
  }

  private conclude({ status, obstacle }: Verdict): void {
    this.status = status;
    if (obstacle)
      this.report({ severity: 'error', code: 'not-compared', message: `cannot compare ${gapText(obstacle)}` });
  }

  private show(data: unknown, { quiet }: DiffFlags, text: (colours: Palette) => string): void {
    if (!quiet) this.print(data, text);
  }

  private request(flags: DiffFlags, words: readonly string[], rest: readonly string[]): DiffRequest {
    const range = flags.git && words.length > 0 ? endsOfRange(words[0]) : undefined;
    const [a, b, ...more] = flags.patch
      ? [undefined, undefined, ...words]
      : range
        ? [...range, ...words.slice(1)]
        : words;
    const hasOwnArgs = flags['old-args'] !== undefined || flags['new-args'] !== undefined;
    const isComplete =
      b !== undefined ||
      flags.patch ||
      (flags.git ? a !== undefined : hasOwnArgs && a === undefined && !flags.targets && !flags.parity);
    if (!isComplete) {
      const what = flags.git
        ? 'one or two revisions'
        : flags.targets
          ? 'two targets'
          : flags.parity
            ? 'two parity files'
            : 'two source trees, build folders or build files';
      const fix =
        hasOwnArgs && a !== undefined
          ? `for one tree, name it with -s and put the common arguments after '--'`
          : undefined;
      throw this.usageError(`name ${what}`, fix);
    }
    const side = (name: string | undefined, flag: 'old-args' | 'new-args'): SideRequest => {
      const args = splitWords(flags[flag] ?? '');
      if (!args)
        throw this.usageError(
          `--${flag} needs a shell to be read`,
          "close its quotes, and put $ * ; and the like in '...'",
        );
      return { [flags.git ? 'revision' : flags.targets ? 'target' : 'path']: name, args };
    };
    const common = treeRequest(flags, [...(more as string[]), ...rest], this.cwd);
    const sides = [side(a, 'old-args'), { ...side(b, 'new-args'), patches: flags.patch }] as const;
    const [only, ignore] = [this.terms(flags.only, '--only'), this.terms(flags.ignore, '--ignore')];
    return { sides, common, env: processEnvironment(), only, ignore, excerpts: flags.format === 'html' };
  }

  /** What decides the status. A subject that is never compared would pass whatever differs, and so is refused. */
  private gate(
    named: readonly string[] | undefined,
    { only, ignore, turnedOn }: Selection,
    flags: DiffFlags,
  ): Selection {
    if (!named) return {};
    const filter = new Filter({ only, ignore, turnedOn, failOn: named.filter(isSubject) });
    const isLive = (subject: Subject): boolean =>
      filter.wants(subject) && (subject !== 'outcome' || !!flags['all-targets']);
    const losses = named.includes(BREAKING) ? SUBJECTS.filter((each) => traitsOf(each).isLoss && isLive(each)) : [];
    const dropped = named.find((term) => (isSubject(term) ? !filter.wants(term) : losses.length === 0));
    if (dropped !== undefined) {
      const flag = ignore?.includes(dropped) || !only ? '--ignore' : '--only';
      throw this.usageError(`--fail-on names ${dropped}, which ${flag} leaves out`, `change one of the two`);
    }
    if (!named.some((term) => (term === 'directive') === !!flags.parity))
      throw this.usageError(
        `--fail-on ${named} cannot fail: ${flags.parity ? 'parity files have only' : 'builds have no'} directives`,
      );
    const onlyLosses = losses.filter((subject) => !named.includes(subject));
    return { failOn: [...named.filter(isSubject), ...onlyLosses], onlyLosses };
  }

  /** A misspelled subject would be a glob that matches nothing, and so a check that cannot fail. */
  private terms(given: readonly string[] | undefined, flag: string): string[] | undefined {
    const terms = given?.flatMap((list) => list.split(/,(?![^[]*\])/)).map((term) => term.trim());
    const usual = SUBJECTS.filter((subject) => !traitsOf(subject).isOffByDefault);
    for (const term of terms ?? []) {
      const takesGlobs = flag !== '--fail-on' && term !== '';
      const isMisspelled = /^\w+$/.test(term) && usual.some((subject) => editDistance(term, subject) === 1);
      if (isSubject(term) || (flag === '--fail-on' && term === BREAKING) || (takesGlobs && !isMisspelled)) continue;
      const known = flag === '--fail-on' ? [...SUBJECTS, BREAKING] : SUBJECTS;
      const fix = didYouMean(term, known) ?? `the subjects are ${known.join(', ')}`;
      throw this.usageError(`${flag} has no subject '${term}'`, takesGlobs ? `${fix} For a path, write ${term}/` : fix);
    }
    return terms;
  }

  private async allTargets(
    request: DiffRequest,
    flags: DiffFlags,
    verdict: VerdictOptions,
    report: Reporter,
  ): Promise<void> {
    const { diffAllTargets } = require('../src/diff/targets/index') as typeof import('../src/diff/targets/index');
    const { job } =
      require('../src/diff/targets/comparison.job') as typeof import('../src/diff/targets/comparison.job');
    const { targetsText } =
      require('../src/diff/render/targets-text') as typeof import('../src/diff/render/targets-text');
    const { shard, exhaustive, jobs } = flags;
    const { comparison, linesOf } = await diffAllTargets(
      request,
      { shard, exhaustive, runBatch: (inputs) => runBatch(job, inputs, { jobs, label: ({ target }) => target }) },
      report,
    );
    this.show(comparison, flags, (colours) => {
      if (flags.format === 'markdown') return markdown().targetsMarkdown(inUtf8(comparison, flags));
      if (flags.format === 'html') return pages().targetsPage(comparison, linesOf);
      return targetsText(comparison, colours, flags.verbose);
    });
    const { groups, added, removed, gaps = [] } = comparison;
    const outcomes = changeOf(
      'outcome',
      undefined,
      removed.map(() => CONFIGURED),
      added.map(() => CONFIGURED),
    );
    this.conclude(verdictOf([...groups.flatMap(({ changes }) => changes), ...outcomes], gaps, verdict));
  }

  private async golden(folder: string, flags: DiffFlags, words: readonly string[]): Promise<void> {
    if (words.length > 0)
      throw this.usageError(`the cases of a golden folder have their own arguments, but '${words[0]}' was given`);
    const { runGolden } = require('../src/golden/index') as typeof import('../src/golden/index');
    const { job } = require('../src/golden/case.job') as typeof import('../src/golden/case.job');
    const { goldenText } = require('../src/golden/text') as typeof import('../src/golden/text');
    const { update, strict, filter, shard, sandbox, verbose, jobs } = flags;
    const options = { update, strict, filter, shard, sandbox, verbose, native: !flags['no-native'] };
    const report = await runGolden(
      { ...options, folder: this.path(folder), env: processEnvironment() },
      (inputs, onOutcome) => runBatch(job, inputs, { jobs, label: ({ name }) => name, onOutcome }),
    );
    this.show(report, flags, (colours) => goldenText(report, colours, verbose));
    if (report.cases.length === 0 && !update)
      throw new UnigenError({
        code: 'no-cases',
        message: 'this shard has no case, so nothing was checked',
        fix: 'use fewer shards',
      });
    if (report.cases.length > 0 && report.skipped === report.cases.length) {
      const fix = "correct the cases' 'tree', or set their 'release' to the tree's and run with --update";
      throw new UnigenError({ code: 'all-skipped', message: 'every case was skipped, so nothing was checked', fix });
    }
    this.status = report.failed > 0 ? 1 : 0;
  }
}
