// npm run check -- incremental-builds TREE [--edits N] [--seed N] [--manuals] [--unigen PATH] [--jobs N] [--keep DIR]
// Edits a copy of OpenSSL again and again. After each edit, what Ninja rebuilds must equal a build from nothing, and a
// second run must have no work. At the end come the goals that install, test and clean, with Ninja and with make.
// With --manuals the build uses the builtin Perl and makes the manual pages, and those are edited too.

import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Random } from '../../bench/random';
import { differing, digestsOf, runIn, stepsIn } from '../../src/reference/folders';
import { ROOT } from '../lib/bundle';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';
import { EDITS, MANUAL_EDITS, MOST_COMPILATIONS, TARGET, writeTable } from './incremental-builds/edits';
import { checkTasks } from './incremental-builds/tasks';

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      edits: { type: 'string' },
      seed: { type: 'string', default: '1' },
      manuals: { type: 'boolean' },
      unigen: { type: 'string', default: join(ROOT, 'bin/unigen.js') },
      jobs: { type: 'string', default: String(availableParallelism()) },
      keep: { type: 'string' },
    },
  });
  if (positionals.length !== 1) throw new Error('name an OpenSSL tree of 3.0 or later, or a series such as 3.5');
  const work = realpathSync(mkdtempSync(join(values.keep ?? tmpdir(), 'unigen-edits-')));
  const [tree, kept, clean, compiler] = ['tree', 'kept', 'clean', 'stand-in-cc'].map((name) => join(work, name));
  const random = new Random(Number(values.seed));
  const options = ['no-tests', `CC=${compiler}`];
  const edits = values.manuals ? { ...EDITS, ...MANUAL_EDITS } : EDITS;
  const [flags, goals] = values.manuals ? [['--perl=builtin'], ['build_sw', 'build_docs']] : [[], []];
  const generate = (build: string): void => {
    mkdirSync(build, { recursive: true });
    runIn(build, [resolve(values.unigen), 'generate', '-s', tree, '--backend=ninja', ...flags, TARGET, ...options]);
  };
  const ninja = (build: string): string => stepsIn(runIn(build, ['ninja', `-j${values.jobs}`, ...goals]));
  let failures = 0;
  const check = (title: string, faults: readonly string[]): void => {
    console.log(`${faults.length === 0 ? 'ok  ' : 'FAIL'} ${title}`);
    for (const fault of faults.slice(0, 10)) console.log(`       ${fault}`);
    if (faults.length > 0) failures++;
  };
  try {
    cpSync(namedTree(positionals[0]), tree, { recursive: true, verbatimSymlinks: true });
    runIn(work, ['cc', '-O2', '-o', compiler, join(__dirname, 'incremental-builds/stand-in-cc.c')]);
    writeTable(tree, '-DUNEDITED');
    generate(kept);
    console.log(`     first build: ${ninja(kept)}`);
    let expected = digestsOf(kept);
    let kinds: string[] = [];
    for (let count = 1; count <= Number(values.edits ?? Object.keys(edits).length); count++) {
      // Each kind comes once before any comes again.
      if (kinds.length === 0) kinds = Object.keys(edits);
      const [kind] = kinds.splice(random.below(kinds.length), 1);
      const optionCount = options.length;
      const what = edits[kind]({ tree, random, mark: `edit_${count}`, options });
      if (options.length > optionCount) generate(kept);
      const [steps, again] = [ninja(kept), ninja(kept)];
      rmSync(clean, { recursive: true, force: true });
      generate(clean);
      ninja(clean);
      const before = expected;
      expected = digestsOf(clean);
      const changed = differing(expected, before).length;
      const faults = [
        // What an earlier configuration made may stay.
        ...differing(expected, digestsOf(kept)).filter((name) => expected.has(name)),
        ...(Number(/(\d+) compile/.exec(steps)?.[1]) > MOST_COMPILATIONS[kind] ? ['too many compilations'] : []),
        ...(again === 'no steps' ? [] : [`a second run: ${again}`]),
      ];
      check(`${kind} (${what}), which changes ${changed} of ${expected.size} files: ${steps}`, faults);
    }
    const withTests = (): void => {
      options.shift();
      generate(kept);
    };
    checkTasks({ build: kept, work, jobs: `-j${values.jobs}`, expected, withTests, check });
    return failures === 0;
  } finally {
    if (values.keep === undefined) rmSync(work, { recursive: true, force: true });
  }
});
