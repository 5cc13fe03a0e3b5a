// npm run check -- generated-files [SERIES:TARGET...] [--every N] [--times] [--unigen PROGRAM] [--keep FOLDER]
// Makes the generated sources, headers and scripts of OpenSSL with real Perl and with the embedded one,
// and checks that they are the same byte for byte. --times compares their CPU times too, and needs GNU time.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { configureCommand, runAfresh, type Trial, unigenCommand } from '../../src/reference/compare';
import { runScript } from '../lib/script';
import { treesFolder } from '../lib/trees';

const OTHER_TARGETS =
  'linux-x86 linux-aarch64 linux-armv4 linux-ppc64le linux64-s390x linux64-riscv64 darwin64-arm64 mingw64';
const USUAL_CASES = [
  ...['1.1.1', '3.0', '3.5', '4.0'].map((series) => `${series}:linux-x86_64`),
  ...OTHER_TARGETS.split(' ').map((target) => `3.5:${target}:no-tests`),
];
const MANUAL_PAGE = /^doc\/(?:html|man)\//;
const TIMES = 'recipe-times';
const SLOWEST = 10;

interface Made {
  /** The CPU seconds of each file's recipe, if they were asked for. */
  readonly seconds: readonly number[];
  readonly contents: readonly string[];
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function runIn({ build, env }: Trial, program: string, args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: build,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`${program} failed in ${build}: ${error?.message ?? stderr.slice(-2000)}`);
  return stdout;
}

function configure(command: string[], trial: Trial): void {
  const { succeeded, errorOutput } = runAfresh(command, trial);
  if (!succeeded) throw new Error(`${command.join(' ')} failed: ${errorOutput}`);
}

/** The files that a rule of the Makefile makes with Perl. */
function generatedFiles(trial: Trial): string[] {
  const listing = 'print for keys %{$unified_info{generate}}, @{$unified_info{scripts}}';
  const known = new Set(runIn(trial, 'perl', ['-I.', '-Mconfigdata', '-le', listing]).split('\n'));
  const makefile = readFileSync(join(trial.build, 'Makefile'), 'latin1').replaceAll('\\\n', '');
  const rules = [...makefile.matchAll(/^([^\s:]+):.*\n((?:\t.*\n)+)/gm)];
  const names = rules
    .filter(([, name, recipe]) => known.has(name) && recipe.includes('$(PERL)'))
    .map(([, name]) => name);
  return [...new Set(names)].filter((name) => !MANUAL_PAGE.test(name)).sort();
}

function make(trial: Trial, files: string[], isTimed: boolean): Made {
  const [interpreter] = /(?<=^PERL=).*/m.exec(readFileSync(join(trial.build, 'Makefile'), 'latin1')) ?? [''];
  const timing = isTimed ? [`SHELL=time -a -o ${TIMES} -f %U,%S,$@ /bin/sh`] : [];
  runIn(trial, 'make', ['-j1', ...timing, ...files]);
  const log = isTimed ? readFileSync(join(trial.build, TIMES), 'latin1') : '';
  const commands = log.split('\n').map((line) => line.split(','));
  const seconds = files.map((file) =>
    sum(commands.filter(([, , made]) => made === file).map(([user, system]) => Number(user) + Number(system))),
  );
  // Scripts name their interpreter.
  const read = (file: string): string =>
    readFileSync(join(trial.build, file), 'latin1').replaceAll(interpreter, 'PERL');
  return { seconds, contents: files.map(read) };
}

function firstDifference(real: string, ours: string): string {
  const [expected, actual] = [real.split('\n'), ours.split('\n')];
  const line = actual.findIndex((text, index) => text !== expected[index]);
  const at = line < 0 ? actual.length : line;
  return `line ${at + 1}\n    perl:   ${expected[at]}\n    unigen: ${actual[at]}`;
}

/** For all files, and for those on which either Perl spent most. */
function timeLines(files: readonly string[], real: Made, ours: Made): string[] {
  const line = (what: string, theirs: number, own: number): string =>
    `  ${what}: perl ${theirs.toFixed(2)} s, unigen ${own.toFixed(2)} s, ${(theirs / own).toFixed(2)} times as fast`;
  const longer = (index: number): number => Math.max(real.seconds[index], ours.seconds[index]);
  const slowest = [...files.keys()].sort((a, b) => longer(b) - longer(a)).slice(0, SLOWEST);
  return [
    line('all', sum(real.seconds), sum(ours.seconds)),
    ...slowest.map((index) => line(files[index], real.seconds[index], ours.seconds[index])),
  ];
}

runScript(async () => {
  const text = { type: 'string' } as const;
  const options = { every: text, unigen: text, keep: text, times: { type: 'boolean', default: false } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const every = Number(values.every ?? 1);
  const unigen = [resolve(values.unigen ?? join(__dirname, '../../bin/unigen.js'))];
  if (values.keep) mkdirSync(values.keep, { recursive: true });
  const scratch = realpathSync(mkdtempSync(join(values.keep ?? tmpdir(), 'unigen-generated-')));
  // Without HASHBANGPERL, a script's first line names the builtin Perl on purpose.
  const env = {
    ...process.env,
    HASHBANGPERL: '/usr/bin/env perl',
    SOURCE_DATE_EPOCH: '1700000000',
    NODE_EXTRA_CA_CERTS: undefined,
  };
  const counts = { passed: 0, failed: 0, skipped: 0 };
  try {
    for (const name of positionals.length > 0 ? positionals : USUAL_CASES) {
      const [series, ...args] = name.split(':');
      const tree = join(treesFolder(), series);
      if (!existsSync(join(tree, 'Configure'))) {
        console.log(`${name}: skipped, as there is no tree at ${tree}`);
        counts.skipped++;
        continue;
      }
      // Both runs use one folder, since its path ends up in some files.
      const trial: Trial = { tree: realpathSync(tree), build: join(scratch, 'build'), args, env };
      configure(configureCommand(trial), trial);
      const files = generatedFiles(trial).filter((_, index) => index % every === 0);
      if (files.length === 0) throw new Error(`${name} has no generated files`);
      const real = make(trial, files, values.times);
      renameSync(trial.build, join(scratch, `${name}.perl`));
      configure(unigenCommand(unigen, trial).toSpliced(2, 0, '--perl', 'builtin'), trial);
      const ours = make(trial, files, values.times);
      renameSync(trial.build, join(scratch, `${name}.unigen`));

      const differences = files.flatMap((file, i) =>
        real.contents[i] === ours.contents[i]
          ? []
          : `  ${file}: ${firstDifference(real.contents[i], ours.contents[i])}`,
      );
      const times = values.times ? timeLines(files, real, ours) : [];
      const summary = `${name}: ${files.length - differences.length} of ${files.length} files the same`;
      console.log([summary, ...differences, ...times].join('\n'));
      counts[differences.length > 0 ? 'failed' : 'passed']++;
    }
  } finally {
    if (!values.keep) rmSync(scratch, { recursive: true, force: true });
  }
  console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
  return counts.failed === 0 && counts.passed > 0;
});
