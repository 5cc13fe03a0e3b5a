// Holds the lines that unigen calls compiled against those that the target's `gcc -E` keeps, for every source of the
// installed files: with the compiler's macros, with a recording of them, and with no compiler.
// unigen makes the generated files in memory, as `explain` does; the compiler reads those that make wrote.
// npm run check -- compiled-lines [TREE TARGET [CONFIGURE-ARG...]]
// Without arguments it takes the cases below. The compiler's answers take minutes, and are kept in .cache/check-lines
// with a copy of the tree. Remove that folder when either changes.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { languageOf } from '../../src/actions/file-names';
import { append, cached, distinct, sameItems } from '../../src/collections';
import { stageBuild } from '../../src/pipeline/staged-build';
import type { Unit } from '../../src/preprocessor/index';
import { splitWords } from '../../src/shell/calls';
import { type CodeUnit, ShippedCode, verdictOf } from '../../src/shipping/code/index';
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
/** Of so many files, one has a line asked about. */
const SAMPLE = 3;
const env = new Map([['PATH', process.env.PATH ?? '']]);

/** The commands of `compile_commands.json`, and make's for the assembler that is preprocessed; without their outputs. */
function entriesIn(build: string): (Command & { output: string })[] {
  const entries: { file: string; arguments: string[] }[] = JSON.parse(
    readFileSync(join(build, 'compile_commands.json'), 'utf8'),
  );
  const objects = readFileSync(join(build, 'Makefile'), 'latin1').match(/^\S+\.o(?=: \S+\.S\b)/gm) ?? [];
  const printed =
    objects.length > 0 ? execFileSync('make', ['-n', ...objects], { cwd: build, encoding: 'latin1' }) : '';
  const assembled = (printed.match(/^.* -c .*\.S$/gm) ?? []).map((line) => splitWords(line) as string[]);
  return [
    ...entries,
    ...assembled.map((words) => ({ file: resolve(build, words[words.length - 1]), arguments: words })),
  ]
    .filter(({ file }) => !file.endsWith('.s'))
    .map(({ file, arguments: all }) => ({
      source: relative(build, file),
      output: all[all.indexOf('-o') + 1],
      words: all.filter((word, at) => !/^-(?:c|o|MMD|M[FT])$/.test(word) && !/^-(?:o|M[FT])$/.test(all[at - 1])),
    }));
}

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
  const commands = [
    ...new Map(entriesIn(build).map(({ source, words }) => [words.join(' '), { source, words }])).values(),
  ];
  const generated = /^GENERATED=((?:.*\\\n)*.*)/m.exec(readFileSync(join(build, 'Makefile'), 'latin1'))?.[1] ?? '';
  const needed = [...(generated.match(/\S+\.(?:h|inc)\b/g) ?? []), ...commands.map(({ source }) => source)];
  for (const goals of [['build_generated'], needed.filter((path) => !existsSync(join(build, path)))]) {
    if (goals.length > 0) execFileSync('make', ['-s', ...goals], { cwd: build, stdio: 'pipe' });
  }
  const result = { commands, reference: askCompiler(root, commands) };
  writeFileSync(stored, JSON.stringify(result));
  return result;
}

type Kept = Reference['kept'][number];

interface Tally {
  judged: number;
  wrong: number;
  open: number;
  /** For each file and line, over all units: 0 if it is not compiled, 1 if it depends, and 2 if it is compiled. */
  readonly best: Map<string, Uint8Array>;
}

function compare(unit: Unit, root: string, kept: Kept, marks: Reference['marks'], tally: Tally): void {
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

/** Holds the answers of `explain --file PATH:LINE` against the compiler's: for every file the units, and for some a line. */
function wrongAnswers(
  code: ShippedCode,
  root: string,
  seen: ReadonlyMap<CodeUnit, Kept>,
  marks: Reference['marks'],
  isExact: boolean,
): number {
  const readers = new Map<string, CodeUnit[]>();
  for (const [unit, { files }] of seen) for (const name of files) append(readers, name, unit);
  let wrong = 0;
  const fail = (text: string): void => void (wrong++ < 5 && console.log(`  ${text}`));
  for (const [at, [name, units]] of [...readers].entries()) {
    const path = join(root, name);
    const candidates = new Set(isExact ? code.unitsReaching([path]) : units);
    if (!units.every((unit) => candidates.has(unit))) fail(`a source that reads ${name} is passed over`);
    const guarded = marks[name].flatMap((mark, index) => (mark > 0 ? index : []));
    if (at % SAMPLE > 0 || guarded.length === 0) continue;
    const index = guarded[(at * 7919) % guarded.length];
    const keeping = units.filter((unit) => seen.get(unit)?.marks.includes(marks[name][index]));
    const wanted = distinct(keeping.flatMap(({ holders }) => holders.map(({ installed }) => installed))).sort();
    const { findings } = code.judge(path, index + 1);
    const { verdict, installed } = verdictOf(findings.filter(({ unit }) => unit?.action));
    const isRight = isExact
      ? verdict !== 'depends' && sameItems(installed, wanted)
      : wanted.every((file) => installed.includes(file)) && (verdict !== 'ships' || wanted.length > 0);
    if (!isRight) fail(`${name}:${index + 1} is in [${wanted}], and not "${verdict}" in [${installed}]`);
  }
  return wrong;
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
  const request = { source: join(root, 'source'), build: folder, args, env };
  const staged = stageBuild(request, () => {});
  const indexes = new Map(commands.map(({ words }, at) => [words.join(' '), at]));
  const kept = new Map(
    entriesIn(folder).map(({ output, words }) => [output, reference.kept[indexes.get(words.join(' ')) as number]]),
  );
  const earlier = new Map();
  console.log(`${name} ${given.join(' ')}`);
  const verdicts = MODES.map((mode) => {
    // A request with a recording makes the system's headers unknown, whoever then answers.
    const probes = mode === 'recorded' ? 'a recording' : undefined;
    const code = new ShippedCode(staged, { ...request, probes }, { earlier, asksCompiler: mode !== 'absent' });
    if (code.installation().doubt) throw new Error(code.installation().doubt);
    const tally: Tally = { judged: 0, wrong: 0, open: 0, best: new Map() };
    const seen = new Map<CodeUnit, Kept>();
    const compared = new Set<Unit>();
    for (const unit of code.units().filter(({ action }) => action)) {
      const reading = code.read(unit);
      if (reading.kind === 'plain' || languageOf(unit.source) === 'resources') continue;
      if (reading.kind === 'unread' || (reading.doubt && mode !== 'absent')) throw new Error(reading.doubt);
      seen.set(unit, kept.get(unit.action?.product ?? '') as Kept);
      if (compared.size < compared.add(reading.unit).size)
        compare(reading.unit, root, seen.get(unit) as Kept, reference.marks, tally);
    }
    tally.wrong += wrongAnswers(code, root, seen, reference.marks, mode === 'asked');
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
