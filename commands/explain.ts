import { Args, Flags, type Interfaces } from '@oclif/core';
import { UnigenCommand } from '../src/cli/command';
import { ownArguments } from '../src/cli/command-line';
import { formatFlag, sourceFlag, treeCodeFlags } from '../src/cli/flags';
import { treeRequest } from '../src/cli/tree-request';
import { UnigenError } from '../src/diagnostics/diagnostic';
import { answerOfTree, explainWhoSets, overviewOfTree } from '../src/explain/index';
import { QUESTIONS } from '../src/explain/questions/index';
import { backgroundOf } from '../src/explain/questions/overview';
import { Page } from '../src/explain/render/page';
import { explanationText } from '../src/explain/render/text';
import type { Explanation } from '../src/explain/types';
import { RealHost } from '../src/host/files/real-host';
import type { StagedRequest } from '../src/pipeline/staged-build';
import { storedRequest } from '../src/pipeline/stored-request';
import type { TreeRequest } from '../src/pipeline/tree';
import { flagOf } from '../src/types/output';

const ASKING = Object.entries(QUESTIONS).flatMap(([name, { flag }]) => (flag ? { name, ...flag } : []));
const EXCLUSIVE = [...ASKING.map(({ name }) => flagOf(name)), 'who-sets', 'parity'];
const alone = (name: string): { exclusive: string[] } => ({ exclusive: EXCLUSIVE.filter((other) => other !== name) });
const questionFlags: Interfaces.FlagInput = Object.fromEntries(
  ASKING.map(({ name, summary, helpValue, multiple }) => {
    const shared = { summary, ...alone(flagOf(name)) };
    if (multiple) return [flagOf(name), Flags.string({ helpValue, multiple, ...shared })];
    return [flagOf(name), helpValue ? Flags.string({ helpValue, ...shared }) : Flags.boolean(shared)];
  }),
);
const LOADING_STATUS = { loads: 0, fails: 1, unknown: 2 } as const;
const CONFIGURE_WORD = /^(?:no|enable|disable)-|=/;
const BUILD_FORM = "'unigen explain --build .' explains the build that is configured in this folder";

export default class Explain extends UnigenCommand {
  static override strict = false;
  static override summary = 'Trace a value, feature, file, flag or symbol to its cause.';
  static override usage = [
    'explain TARGET [NAME] [-s DIR] [-- CONFIGURE-ARG...]',
    'explain TARGET --features [-s DIR] [-- CONFIGURE-ARG...]',
    'explain TARGET --feature NAME [-s DIR] [-- CONFIGURE-ARG...]',
    'explain TARGET --file PATH [-s DIR] [-- CONFIGURE-ARG...]',
    'explain TARGET --flag=TEXT [-s DIR] [-- CONFIGURE-ARG...]',
    'explain TARGET --symbol NAME [-s DIR] [-- CONFIGURE-ARG...]',
    'explain TARGET --needed-by FILE... [--shrink [--keep FEATURE,...]] [-s DIR] [-- CONFIGURE-ARG...]',
    'explain --build DIR [NAME | --features | --feature NAME | --file PATH | ...]',
    'explain --who-sets KEY [-s DIR]',
    'explain --parity FILE [DIRECTIVE] [-- PARITY-ARG...]',
  ];
  static override description =
    `Configures the tree in memory, and writes no files. Given only a target or a template, it shows the tables that it inherits from, and the table that sets each key. Long lists are shortened unless you give --verbose.

With --needed-by, the exit status is 1 if a program would not load, and 2 if unigen cannot tell.`;
  static override examples = [
    '<%= config.bin %> explain linux-x86_64 -s openssl',
    '<%= config.bin %> explain linux-x86_64 LIB_CFLAGS -- --debug',
    '<%= config.bin %> explain linux-x86_64 --feature quic -- no-sock',
    '<%= config.bin %> explain linux-x86_64 --file crypto/aes',
    '<%= config.bin %> explain linux-x86_64 --flag=-pthread --format json',
    '<%= config.bin %> explain linux-x86_64 --symbol ENGINE_init -- no-deprecated',
    '<%= config.bin %> explain linux-x86_64 --needed-by /usr/bin/ssh --shrink',
    '<%= config.bin %> explain --build build libdir',
    '<%= config.bin %> explain linux-x86_64 --format html > target.html',
    '<%= config.bin %> explain --parity parity.conf OptimizeLevel -- -x64',
  ];
  static override args = {
    target: Args.string({ description: 'A target or a template. Leave it out with --build.' }),
    name: Args.string({
      description: 'A table key, a setting or a Makefile variable. Any further arguments are passed to Configure.',
    }),
  };
  static override flags = {
    ...sourceFlag,
    build: Flags.string({
      helpValue: 'DIR',
      summary: 'Take the tree, target, arguments and environment from a build directory.',
      exclusive: ['parity'],
    }),
    ...questionFlags,
    shrink: Flags.boolean({
      summary: 'With --needed-by: print the options that turn off what the programs do not need.',
    }),
    keep: Flags.string({
      helpValue: 'FEATURE',
      multiple: true,
      summary: 'With --shrink: the features to leave on, separated by commas.',
    }),
    'who-sets': Flags.string({ helpValue: 'KEY', summary: 'List the tables that set a key.', ...alone('who-sets') }),
    parity: Flags.string({
      helpValue: 'FILE',
      summary: 'Explain a configuration file of parity.',
      ...alone('parity'),
    }),
    ...formatFlag('text', 'json', 'yaml', 'html', 'dot', 'svg'),
    ...treeCodeFlags,
  };

  async run(): Promise<void> {
    const { flags, words, rest } = await this.commandLine(Explain).catch((error) => this.withFlagMeant(error));
    const { 'who-sets': setKey, parity, build, format, verbose = false } = flags;
    const given = flags as unknown as Record<string, string | string[] | boolean | undefined>;
    const asking = EXCLUSIVE.find((name) => given[name] !== undefined);
    if (asking && String(given[asking]).trim() === '') throw this.usageError(`--${asking} needs a value`);
    const { shrink, keep } = flags;
    if (shrink && asking !== 'needed-by') throw this.usageError('--shrink goes with --needed-by FILE...');
    if (keep && !shrink) throw this.usageError('--keep goes with --shrink');
    const more = [...words];
    const target = build === undefined && setKey === undefined ? more.shift() : undefined;
    const isOpen = asking === undefined;
    const key = isOpen && more.length > 0 && !CONFIGURE_WORD.test(more[0]) ? more.shift() : undefined;
    const isWhole = isOpen && key === undefined;
    if ((format === 'dot' || format === 'svg') && !isWhole)
      throw this.usageError(`--format ${format} shows a whole target, so it takes only a target`);
    if (format === 'html' && (parity ?? setKey) !== undefined)
      throw this.usageError(`--format html is for questions about a target, and --${asking} has none`);
    if (parity !== undefined) {
      if (more.length > 0)
        throw this.usageError("--parity takes one directive at most; parity's arguments go after --");
      this.explainParity(this.path(parity), target, rest, verbose);
      return;
    }
    if (setKey !== undefined && more.some((word) => !CONFIGURE_WORD.test(word))) {
      throw this.usageError('--who-sets looks at all tables, so it takes no target');
    }
    const typed = treeRequest(flags, [...more, ...rest], this.cwd);
    const request = build === undefined ? typed : this.requestIn(this.path(build), typed);
    if (setKey !== undefined) {
      // Of a build's arguments, only those that add tables matter here.
      const args = build === undefined ? request.args : request.args.filter((word) => word.startsWith('--config='));
      this.show(explainWhoSets(setKey, { ...request, args }, this.report), verbose);
      return;
    }
    if (build === undefined) this.pointToBuildForm(target);
    if (format === 'html' && (isWhole || asking === 'features')) {
      const { overviewPage } = require('../src/explain/render/html') as typeof import('../src/explain/render/html');
      this.print(undefined, () => overviewPage(overviewOfTree(target, request, this.report)));
      return;
    }
    const question = Object.fromEntries(ASKING.map(({ name }) => [name, given[flagOf(name)]]));
    const programs = given['needed-by'] as string[] | undefined;
    const neededBy = build === undefined ? programs : programs?.map((file) => this.path(file));
    const { explanation, traced } = answerOfTree(
      target,
      { ...question, key, neededBy, shrink, keep },
      request,
      this.report,
      verbose,
    );
    if (explanation.kind === 'needs') this.status = LOADING_STATUS[explanation.verdict];
    if ((format === 'dot' || format === 'svg') && explanation.kind === 'target') {
      const { dotOf, svgOf } =
        require('../src/explain/render/drawing') as typeof import('../src/explain/render/drawing');
      this.print(undefined, () => (format === 'dot' ? dotOf : svgOf)(explanation.tables));
    } else if (format === 'html') {
      const { answerPage } =
        require('../src/explain/render/html-answer') as typeof import('../src/explain/render/html-answer');
      this.print(undefined, () => answerPage(explanation, backgroundOf(traced, request.args), verbose));
    } else this.show(explanation, verbose);
  }

  private show(explanation: Explanation, verbose: boolean): void {
    this.print(explanation, (colours) => explanationText(explanation, colours, verbose));
  }

  /** A compiler's flag in the place of a name is what the question is about. */
  private withFlagMeant(error: unknown): never {
    const [problem] = error instanceof UnigenError ? error.diagnostics : [];
    const name = /has no flag (-[^-]\S*)$/.exec(problem?.message ?? '')?.[1];
    const word = name && ownArguments(this.argv).find((argument) => argument.startsWith(name));
    if (!word) throw error;
    throw this.usageError(
      problem.message,
      `to ask where it comes from, write --flag=${word}; to give it to Configure, put it after '--'`,
    );
  }

  private pointToBuildForm(target: string | undefined): void {
    const isConfigured = new RealHost().kind(`${this.cwd}/configdata.pm`) === 'file';
    if (target === undefined)
      throw this.usageError(
        'name a target, or give --build, --who-sets or --parity',
        isConfigured ? BUILD_FORM : undefined,
      );
    const message = 'the arguments that this folder was configured with are not used';
    if (isConfigured) this.report({ severity: 'notice', code: 'configured-folder', message, fix: BUILD_FORM });
  }

  /** Arguments that are typed are added to the folder's. */
  private requestIn(folder: string, typed: TreeRequest): StagedRequest {
    const stored = storedRequest(new RealHost(), folder, typed.env);
    if (!stored) {
      const fix = 'name the folder that holds configdata.pm, or name a target in place of --build';
      throw new UnigenError({ code: 'no-build', message: `${folder} is no build folder`, fix });
    }
    const { source, build, env, perl } = stored;
    const { unigenOf } = require('../src/diff/sides/build') as typeof import('../src/diff/sides/build');
    const { outdatedWarning } =
      require('../src/explain/evidence/outdated') as typeof import('../src/explain/evidence/outdated');
    const isSourceGiven = ownArguments(this.argv).some((word) => /^(?:-s|--source)(?:=|$)/.test(word));
    const request = {
      ...typed,
      ...{ build, env, perl },
      self: unigenOf(new RealHost(), build),
      hostOs: typed.hostOs ?? stored.hostOs,
      source: isSourceGiven ? typed.source : source,
      args: stored.args,
      sandbox: typed.sandbox || stored.sandbox,
      probes: typed.probes ?? stored.probes,
    };
    const warning = outdatedWarning({ ...request, recordProbes: undefined });
    if (warning) this.report(warning);
    return { ...request, args: [...stored.args, ...typed.args] };
  }

  private explainParity(path: string, directive: string | undefined, args: string[], verbose: boolean): void {
    const { readParity } = require('../src/parity') as typeof import('../src/parity');
    const { explainParity, writeParity } = require('../src/explain/parity') as typeof import('../src/explain/parity');
    const explanation = explainParity(readParity(new RealHost(), path, args, this.report), directive);
    this.print(explanation, (colours) => {
      const page = new Page(colours, verbose);
      writeParity(page, explanation);
      return page.text();
    });
  }
}
