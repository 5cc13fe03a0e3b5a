// Makes random one-line edits to a real tree's tables and build.info files, and checks `diff` against the real Configure:
// it must report just the edits that change Configure's output, and name the edited line.
// npm run check -- diff-edits SERIES COUNT SEED TARGET [CONFIGURE-ARG...]

import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../bench/random';
import { UnigenError } from '../../src/diagnostics/diagnostic';
import { compareBuilds } from '../../src/diff/compare';
import { digestsOf, portableOutputs } from '../../src/golden/portable';
import { configuresResult } from '../../src/golden/results';
import { makeScratchFolder, removeScratchFolder } from '../../src/host/files/scratch-folder';
import type { Build } from '../../src/shipping/build';
import { runScript } from '../lib/script';
import { treesFolder } from '../lib/trees';
import {
  buildIn,
  editText,
  type Line,
  linesToEdit,
  pickEdit,
  REWRITES,
  SEARCH_PATH,
  withEdit,
} from './diff-edits/edits';

const [series, count, seed, ...args] = process.argv.slice(2);
const random = new Random(Number(seed));

function theirs(source: string): string {
  const result = configuresResult({ source, args, env: SEARCH_PATH }, process.env.PATH ?? '', (host, folders) => {
    // The stored form of an old release leaves the order of include folders out.
    const makefile = join(folders.build, 'Makefile');
    const includes = host.kind(makefile) ? host.read(makefile).match(/ -I\S+/g) : null;
    return new Map([...portableOutputs(host, folders), ['includes', includes?.join('') ?? '']]);
  });
  if (!result) throw new Error('there is no perl on PATH');
  return result.refusal === undefined ? [...digestsOf(result.files)].join() : 'refused';
}

function verdict(
  original: Build,
  copy: string,
  expected: 'same' | 'different' | 'refused',
  { file, line }: Line,
): string {
  try {
    const { changes } = compareBuilds(original, buildIn(copy, args));
    if (expected !== (changes.length === 0 ? 'same' : 'different')) return `WRONG: ${changes.length} changes`;
    const naming = changes.filter(({ origins }) =>
      origins?.some((origin) => origin.file === file && origin.line === line),
    );
    return changes.length > 0 && naming.length === 0
      ? 'WRONG: the line is not named'
      : `right, ${naming.length} of ${changes.length} changes name it`;
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    return expected === 'refused' ? 'right' : `WRONG: ${error.message}`;
  }
}

runScript(async () => {
  const scratch = makeScratchFolder('reference');
  try {
    const [tree, copy] = [join(treesFolder(), series), join(scratch, 'tree')];
    cpSync(tree, copy, { recursive: true });
    // A second, idle edit keeps `diff` from naming a line merely because no other differs.
    writeFileSync(join(copy, 'Configurations/99-idle.conf'), '("idle" => { template => 1 });\n');
    const [original, baseline] = [buildIn(tree, args), theirs(copy)];
    const { own, tables, buildInfo } = linesToEdit(original);
    const pools = [own, tables, buildInfo, buildInfo];
    let wrong = 0;
    for (let done = 0; done < Number(count); done++) {
      const edit = pickEdit(random, tree, pools[done % pools.length], REWRITES);
      await withEdit(tree, copy, edit, () => {
        const digests = theirs(copy);
        const expected = digests === baseline ? 'same' : digests === 'refused' ? 'refused' : 'different';
        const outcome = verdict(original, copy, expected, edit);
        if (outcome.startsWith('WRONG')) wrong++;
        console.log(editText(edit, `${expected}: ${outcome}`));
      });
    }
    console.log(`${Number(count) - wrong} of ${count} right`);
    return wrong === 0;
  } finally {
    removeScratchFolder(scratch);
  }
});
