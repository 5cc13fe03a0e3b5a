// Makes random one-line edits to a real tree. For each, `diff --all-targets` must give the JSON that it gives with
// `--exhaustive`.
// npm run check -- diff-pruning [--unigen PROGRAM] TREE COUNT SEED SHARD [CONFIGURE-ARG...]

import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { Random } from '../../bench/random';
import type { TargetsComparison } from '../../src/diff/targets/index';
import { makeScratchFolder, removeScratchFolder } from '../../src/host/files/scratch-folder';
import { readFacts } from '../../src/shipping/facts';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';
import {
  buildIn,
  type Edit,
  editText,
  type Line,
  linesToEdit,
  pickEdit,
  REWRITES,
  type Rewrite,
  withEdit,
} from './diff-edits/edits';

/** A table's code acts on other targets: when its file is read, or when a target inherits from it. */
const SIDE_EFFECTS: readonly Rewrite[] = [
  (line) => line.replace(/^(\s*\w+\s*=>\s*)(".*"),$/, '$1do { $disabled{idea} = "seeded"; $2 },'),
  (line) => line.replace(/^(\s*\w+\s*=>\s*)(".*"),$/, '$1sub { $disabled{idea} = "seeded"; $2 },'),
];
const DROP_FOLDER: Rewrite = (line) => line.replace(/^(\s*SUBDIRS\s*=\s*)\S+/, '$1');

const words = process.argv.slice(2);
const program = words[0] === '--unigen' ? words.splice(0, 2)[1] : posix.join(__dirname, '../../bin/unigen.js');
const [name = '', count, seed, shard, ...args] = words;

/** The JSON, or the error. */
function allTargets(old: string, now: string, ...flags: string[]): string {
  const command = ['diff', old, now, '--all-targets', `--shard=${shard}`, '--format=json', ...flags, '--', ...args];
  const { stdout, stderr, error } = spawnSync(program, command, { encoding: 'utf8', maxBuffer: 1 << 30 });
  if (error) throw error;
  return stdout || stderr;
}

/** Puts a statement for a product of another folder before a comment or an empty line. */
function foreignEdit(random: Random, tree: string, lines: readonly Line[], products: readonly string[]): Edit {
  const edit = pickEdit(random, tree, lines, [(line) => (/^(?:#|$)/.test(line) ? `${line} ` : line)]);
  const folder = posix.dirname(edit.file);
  const product = random.pick(products.filter((each) => posix.dirname(each) !== folder));
  return { ...edit, is: `DEFINE[${posix.relative(`/${folder}`, `/${product}`)}]=SEEDED=1` };
}

function outcomeOf(pruned: string, whole: string): string {
  if (pruned !== whole) {
    const [ours, theirs] = [pruned.split('\n'), whole.split('\n')];
    const at = theirs.findIndex((line, index) => line !== ours[index]);
    return `WRONG from line ${at + 1}: ${ours[at]?.trim()} for ${theirs[at]?.trim()}`;
  }
  if (whole[0] !== '{') return 'equal, an error';
  const { groups, unaffected }: TargetsComparison = JSON.parse(whole);
  return `equal, ${groups.flatMap(({ targets }) => targets).length} affected, ${unaffected.length} unaffected`;
}

runScript(async () => {
  const tree = namedTree(name);
  const random = new Random(Number(seed));
  const copy = makeScratchFolder('reference');
  try {
    cpSync(realpathSync(tree), copy, { recursive: true });
    const { unaffected, refused }: TargetsComparison = JSON.parse(allTargets(tree, copy));
    const usable = unaffected.filter((target) => !refused.some((each) => each.target === target));
    let equal = 0;
    for (let done = 0; done < Number(count); done++) {
      const build = buildIn(tree, [random.pick(usable), ...args]);
      const { own, tables, buildInfo } = linesToEdit(build);
      const products = [...readFacts('configdata.pm', build.configdata ?? '').sources.keys()];
      // Releases before 3.0 have no SUBDIRS.
      const hasFolders = /^\s*SUBDIRS/m.test(readFileSync(posix.join(tree, 'build.info'), 'latin1'));
      const kinds = [
        (): Edit => pickEdit(random, tree, own, REWRITES),
        (): Edit => foreignEdit(random, tree, buildInfo, products),
        (): Edit => pickEdit(random, tree, tables, SIDE_EFFECTS),
        (): Edit => pickEdit(random, tree, buildInfo, hasFolders ? [DROP_FOLDER] : REWRITES),
        (): Edit => pickEdit(random, tree, tables, REWRITES),
        (): Edit => pickEdit(random, tree, buildInfo, REWRITES),
      ];
      const edit = kinds[done % kinds.length]();
      const outcome = await withEdit(tree, copy, edit, () =>
        outcomeOf(allTargets(tree, copy), allTargets(tree, copy, '--exhaustive')),
      );
      if (outcome.startsWith('equal')) equal++;
      console.log(editText(edit, outcome));
    }
    console.log(`${equal} of ${count} equal`);
    return equal === Number(count);
  } finally {
    removeScratchFolder(copy);
  }
});
