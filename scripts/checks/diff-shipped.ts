// Holds what `diff` says that a build ships against a real build: the files under DESTDIR, `nm -D` and `readelf -d`.
// npm run check -- diff-shipped [--staged DIR] TREE TARGET [CONFIGURE-ARG...]
// Without --staged, the DESTDIR of an earlier `make install`, it builds with the real Perl, which takes minutes.

import { execFileSync } from 'node:child_process';
import { lstatSync, mkdirSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { without } from '../../src/collections';
import { buildOfTree } from '../../src/diff/sides/build';
import { makeScratchFolder, removeScratchFolder } from '../../src/host/files/scratch-folder';
import { folderWithin } from '../../src/pipeline/staged-build';
import { hasComparedContent, tellingLines } from '../../src/shipping/contents';
import { readFacts } from '../../src/shipping/facts';
import { sharedObjectsOf } from '../../src/shipping/libraries';
import { LinkedLibrary } from '../../src/shipping/linked-library';
import { Simulation } from '../../src/shipping/simulation';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';

const output = (program: string, args: string[], cwd?: string): string =>
  execFileSync(program, args, { cwd, encoding: 'latin1', maxBuffer: 1 << 28, stdio: ['ignore', 'pipe', 'pipe'] });

function install(source: string, args: string[], scratch: string): string {
  const [build, stage] = [join(scratch, 'build'), join(scratch, 'stage')];
  mkdirSync(build);
  output('perl', [join(source, 'Configure'), ...args], build);
  output('make', ['-s', `-j${availableParallelism()}`], build);
  output('make', ['-s', 'install', `DESTDIR=${stage}`], build);
  return stage;
}

function agrees(what: string, ours: readonly string[], real: readonly string[]): boolean {
  const [extra, missing] = [without(ours, real), without(real, ours)];
  const isSame = extra.length + missing.length === 0 && real.length > 0;
  console.log(`${isSame ? 'same' : 'DIFFERENT'}: ${what} (${real.length})`);
  for (const item of extra.slice(0, 10)) console.log(`  only diff has ${item}`);
  for (const item of missing.slice(0, 10)) console.log(`  only the build has ${item}`);
  return isSame;
}

function check(source: string, args: string[], stage: string): boolean {
  const env = new Map([['PATH', process.env.PATH ?? '']]);
  const build = buildOfTree(source, { source, build: folderWithin(source), args, env }, () => {});
  const facts = readFacts('configdata.pm', build.configdata ?? '');
  const simulation = new Simulation(build, facts, new Map());
  const installed = [...simulation.installed()];
  const real = (readdirSync(stage, { recursive: true }) as string[]).flatMap((name) => {
    const status = lstatSync(join(stage, name));
    if (status.isDirectory()) return [];
    return status.isSymbolicLink() ? `/${name} -> ${readlinkSync(join(stage, name))}` : `/${name}`;
  });
  const paths = installed.map(([path, { target }]) => (target === undefined ? path : `${path} -> ${target}`));
  if (!agrees('installed files and links', paths, real)) return false;

  const generated = installed.filter(([path, { isGenerated }]) => isGenerated && hasComparedContent(path));
  const lines = (path: string, text: string = ''): string[] =>
    tellingLines(path, text).map((line) => `${path}: ${line}`);
  const verdicts = [
    agrees(
      `lines and macros of ${generated.length} generated files`,
      generated.flatMap(([path, file]) => lines(path, file.content())),
      generated.flatMap(([path]) => lines(path, readFileSync(join(stage, path), 'latin1'))),
    ),
  ];
  for (const [name, object] of sharedObjectsOf(simulation.rules, facts, (file) => simulation.textOf(file))) {
    const { file, soname } = object;
    const path = join(stage, installed.find(([each]) => basename(each) === basename(file))?.[0] ?? file);
    const recorded = /soname: \[(.*)\]/.exec(output('readelf', ['-d', path]))?.[1];
    verdicts.push(agrees(`soname of ${name}`, [soname ?? 'none'], [recorded ?? 'none']));
    const exports = new LinkedLibrary(object, simulation).exports();
    if (!exports.isClosed()) continue;
    const defined = output('nm', ['-D', '--defined-only', path]).match(/(?<= [^A] )\S+$/gm) ?? [];
    const listed = exports.names().flatMap((symbol) => {
      const version = exports.fateOf(symbol);
      return version === false ? [] : [symbol, version].filter(Boolean).join('@@');
    });
    verdicts.push(agrees(`symbols of ${name}`, listed, defined));
  }
  return verdicts.every(Boolean);
}

runScript(async () => {
  const words = process.argv.slice(2);
  const staged = words[0] === '--staged' ? words.splice(0, 2)[1] : undefined;
  const [tree = '', ...args] = words;
  const source = namedTree(tree);
  const scratch = makeScratchFolder('reference');
  try {
    return check(source, args, staged ?? install(source, args, scratch));
  } finally {
    removeScratchFolder(scratch);
  }
});
