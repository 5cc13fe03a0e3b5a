// npm run measure -- fork-cost TREE [--unigen PATH]
// What a fork pays for a new statement keyword in Configure's build.info block, in CPU time against the unchanged tree.

import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { median } from '../../bench/statistics';
import { makeScratchFolder, removeScratchFolder } from '../../src/host/files/scratch-folder';
import { ROOT } from '../lib/bundle';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';

const ROUNDS = 5;
const LAST_HANDLER = '"OTHERWISE" => sub';
const HANDLER = 'qr/^\\s*ALSO=(.*)/ => sub { push @{$sources{libssl}}, $1 },';

function addKeyword(tree: string): void {
  const script = readFileSync(join(tree, 'Configure'), 'latin1');
  if (!script.includes(LAST_HANDLER)) throw new Error('this Configure has no place for a new keyword');
  writeFileSync(join(tree, 'Configure'), script.split(LAST_HANDLER).join(`${HANDLER} ${LAST_HANDLER}`), 'latin1');
  appendFileSync(join(tree, 'build.info'), 'ALSO=also.c\n');
  writeFileSync(join(tree, 'also.c'), '');
}

/** User and system time, with that of the probes. */
function cpuSeconds(unigen: string, source: string, build: string): number {
  rmSync(build, { recursive: true, force: true });
  const script = '"$0" generate -s "$1" -o "$2" linux-x86_64 >/dev/null && times';
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script, unigen, source, build], { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].reduce(
    (sum, [, minutes, seconds]) => sum + 60 * +minutes + +seconds,
    0,
  );
}

/** The two take turns, so that a busy machine slows both. Tells whether the keyword's file has its line. */
function measureFork(tree: string, unigen: string, say: (line: string) => void): boolean {
  const scratch = makeScratchFolder('reference');
  try {
    const [plain, fork, build] = ['same', 'fork', 'build'].map((name) => join(scratch, name));
    for (const copy of [plain, fork]) cpSync(tree, copy, { recursive: true });
    addKeyword(fork);
    const rounds = Array.from({ length: ROUNDS }, () =>
      [plain, fork].map((source) => cpuSeconds(unigen, source, build)),
    );
    const [before, after] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    say(
      `unchanged ${before.toFixed(2)} s, with a new keyword ${after.toFixed(2)} s: ${(after / before).toFixed(2)} times (medians of ${ROUNDS})`,
    );
    const question = ['explain', '-s', fork, 'linux-x86_64', '--file', 'also.c', '--format', 'json'];
    const { statements } = JSON.parse(
      execFileSync(unigen, question, { cwd: scratch, encoding: 'utf8', stdio: 'pipe' }),
    );
    const place = statements[0]?.place;
    say(place ? `its file comes from ${place.file}:${place.line}` : 'its file has no origin');
    return place !== undefined;
  } finally {
    removeScratchFolder(scratch);
  }
}

runScript(async () => {
  const options = { unigen: { type: 'string', default: join(ROOT, 'dist/unigen') } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  return measureFork(namedTree(positionals[0]), resolve(values.unigen), console.log);
});
