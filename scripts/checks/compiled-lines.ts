// Holds the lines that unigen calls compiled against those that the target's `gcc -E` keeps, for every source of a
// build: with the compiler's macros, with a recording of them, and with no compiler.
// npm run check -- compiled-lines [TREE TARGET [CONFIGURE-ARG...]]
// Without arguments it takes the cases below. The compiler's answers take minutes, and are kept in .cache/check-lines
// with a copy of the tree. Remove that folder when either changes.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { cached } from '../../src/collections';
import { RealHost } from '../../src/host/files/real-host';
import { stageBuild } from '../../src/pipeline/staged-build';
import { filesOf, Preprocessor, type Unit } from '../../src/preprocessor/index';
import { readCompileCommand } from '../../src/shipping/compile-command';
import { foreseenMacros } from '../../src/shipping/foreseen-macros';
import { Compilers } from '../../src/shipping/system-macros';
import { machineOf } from '../../src/shipping/target-machine';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';
import { askCompiler, type Command, type Reference } from './compiled-lines/reference';

const MINIMAL =
  'no-shared no-asm no-threads no-deprecated no-engine no-ec no-dsa no-dh no-sock no-comp no-err no-ocsp no-cms';
const CASES = [
  ...['3.5', '1.1.1'].flatMap((tree) => [
    `${tree} linux-x86_64`,
    `${tree} linux-x86_64 ${MINIMAL}`,
    `${tree} linux-aarch64 --cross-compile-prefix=aarch64-linux-gnu-`,
    `${tree} mingw64 --cross-compile-prefix=x86_64-w64-mingw32-`,
  ]),
  '3.5 linux-x86_64 enable-fips',
];
const MODES = ['asked', 'recorded', 'absent'] as const;
const env = new Map([['PATH', process.env.PATH ?? '']]);

function prepare(tree: string, args: readonly string[], root: string): { commands: Command[]; reference: Reference } {
  const stored = `${root}.json`;
  if (existsSync(stored)) return JSON.parse(readFileSync(stored, 'utf8'));
  const build = join(root, 'build');
  rmSync(root, { recursive: true, force: true });
  cpSync(tree, join(root, 'source'), {
    recursive: true,
    dereference: true,
    filter: (path) => !/\/(?:corpora|\.git)$/.test(path),
  });
  const unigen = [
    resolve(__dirname, '../../bin/unigen.js'),
    'generate',
    '-s',
    'source',
    '-o',
    'build',
    '--compile-commands',
  ];
  execFileSync(process.execPath, [...unigen, '--', ...args], { cwd: root, stdio: 'pipe' });
  const entries: { file: string; arguments: string[] }[] = JSON.parse(
    readFileSync(join(build, 'compile_commands.json'), 'utf8'),
  );
  const distinct = new Map<string, Command>();
  for (const { file, arguments: all } of entries.filter((entry) => !entry.file.endsWith('.s'))) {
    const words = all.filter((word, at) => !/^-(?:c|o|MMD|M[FT])$/.test(word) && !/^-(?:o|M[FT])$/.test(all[at - 1]));
    distinct.set(words.join(' '), { source: relative(build, file), words });
  }
  const commands = [...distinct.values()];
  const generated = /^GENERATED=((?:.*\\\n)*.*)/m.exec(readFileSync(join(build, 'Makefile'), 'latin1'))?.[1] ?? '';
  const needed = [...(generated.match(/\S+\.(?:h|inc)\b/g) ?? []), ...commands.map(({ source }) => source)];
  for (const goals of [['build_generated'], needed.filter((path) => !existsSync(join(build, path)))]) {
    if (goals.length > 0) execFileSync('make', ['-s', ...goals], { cwd: build, stdio: 'pipe' });
  }
  const result = { commands, reference: askCompiler(root, commands) };
  writeFileSync(stored, JSON.stringify(result));
  return result;
}

interface Tally {
  judged: number;
  wrong: number;
  open: number;
  /** For each file and line, over all units: 0 if it is not compiled, 1 if it depends, and 2 if it is compiled. */
  readonly best: Map<string, Uint8Array>;
}

function compare(
  unit: Unit,
  root: string,
  kept: Reference['kept'][number],
  marks: Reference['marks'],
  tally: Tally,
): void {
  const reached = new Set([0, ...kept.marks]);
  const ours = unit.files().flatMap((path) => (path.startsWith(root) ? path.slice(root.length + 1) : []));
  for (const name of new Set([...kept.files, ...ours])) {
    const lineMarks = marks[name];
    const isRead = kept.files.includes(name);
    const best = cached(tally.best, name, () => new Uint8Array(lineMarks.length));
    const stretches = unit.lines(join(root, name));
    if (stretches.at(-1)?.last !== lineMarks.length)
      throw new Error(`${name} has ${lineMarks.length} lines, not ${stretches.at(-1)?.last}`);
    for (const { first, last, verdict } of stretches) {
      const rank = verdict === 'compiled' ? 2 : verdict === 'depends' ? 1 : 0;
      tally.judged += last - first + 1;
      if (rank === 1) tally.open += last - first + 1;
      for (let at = first - 1, mark = -1, isKept = false; at < last; at++) {
        if (lineMarks[at] !== mark) isKept = isRead && reached.has(lineMarks[at]);
        mark = lineMarks[at];
        best[at] = Math.max(best[at], rank);
        if (rank === (isKept ? 0 : 2) && tally.wrong++ < 5)
          console.log(`  ${kept.files[0]}: ${name}:${at + 1} is not "${verdict}"`);
      }
    }
  }
}

function check([name, ...given]: readonly string[]): boolean {
  const tree = namedTree(name);
  const args = [...given, 'no-tests'];
  const key = createHash('sha256')
    .update([tree, ...args].join('\0'))
    .digest('hex')
    .slice(0, 12);
  const root = resolve(__dirname, '../../.cache/check-lines', key);
  const { commands, reference } = prepare(tree, args, root);
  const folder = join(root, 'build');
  const { configuration, host, inputs } = stageBuild(
    { source: join(root, 'source'), build: folder, args, env },
    () => {},
  );
  if (!configuration.target) throw new Error('no target was configured');
  const machine = machineOf(configuration.target);
  console.log(`${name} ${given.join(' ')}: ${commands.length} compilations`);
  const verdicts = MODES.map((mode) => {
    const compilers = new Compilers({ host, folder, env, machine, isReplay: mode === 'recorded' });
    const preprocessor = new Preprocessor(filesOf(new RealHost()), foreseenMacros(host, inputs, machine));
    const tally: Tally = { judged: 0, wrong: 0, open: 0, best: new Map() };
    for (const [at, { source, words }] of commands.entries()) {
      const command = readCompileCommand(words, source);
      if (!command) throw new Error(`${source} is in no known language`);
      const answer = mode === 'absent' ? undefined : compilers.ask(command);
      if (answer?.doubt) throw new Error(answer.doubt);
      const unit = preprocessor.read({ ...command, source, folder, system: answer?.system });
      compare(unit, root, reference.kept[at], reference.marks, tally);
    }
    const lines = [...tally.best.values()].flatMap((ranks) => [...ranks]);
    const share = lines.filter((rank) => rank === 1).length / lines.length;
    const isRight = tally.judged > 0 && tally.wrong === 0 && (mode !== 'asked' || tally.open === 0);
    const depends = `${(share * 100).toFixed(2)}% of ${lines.length} lines depend`;
    console.log(
      `  ${isRight ? 'ok' : 'FAILED'}: compiler ${mode}: ${tally.wrong} wrong and ${tally.open} open of ${tally.judged} verdicts; ${depends}`,
    );
    return isRight;
  });
  return verdicts.every(Boolean);
}

runScript(async () => {
  const words = process.argv.slice(2);
  return (words.length > 0 ? [words] : CASES.map((text) => text.split(' '))).map(check).every(Boolean);
});
