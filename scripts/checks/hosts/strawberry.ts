// The cases of golden/windows-*: Strawberry Perl's Configure under Wine, unigen.exe there, `--host-os windows` here and
// the stored digests must all agree.

import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { processEnvironment } from '../../../src/cli/invocation';
import { type GoldenCase, readSuites, reasonToSkip, type Suite } from '../../../src/golden/cases';
import { digestsOf, portableOutputs } from '../../../src/golden/portable';
import { RealHost } from '../../../src/host/files/real-host';
import { conventionsOf } from '../../../src/host/platform/index';
import { fileDifference } from '../../../src/reference/compare';
import { leavesListsUnsorted, normaliseOutput } from '../../../src/reference/normalise';
import { toBytes, toText } from '../../../src/text/bytes';
import { type Launcher, launchToSucceed } from '../../hosts/launcher';
import { strawberryLauncher, windowsPath, wineLauncher } from '../../hosts/wine';
import { ROOT } from '../../lib/bundle';
import { type Check, emptyFolder, HERE, linkTree, type Workshop } from './check';

const FILES = ['makefile', 'configdata.pm', 'include/openssl/configuration.h'];
const PERL_FILE = 'perl';
/** Where the tree and the build folder lie, for the cases that build outside the tree. A golden is the same in any. */
const PLACES: Readonly<Record<string, readonly [string, string]>> = {
  'arm64-prefix': ['src', 'out/arm64'],
  'x64-accent': ['Mes projets/café', 'Mes projets/généré ici'],
};
const SAMPLE = 'windows-1.1.1/x64-accent';
const NASM_PROBES = 'with-nasm.json';
const NASM_SAYS = 'NASM version 2.16.01 compiled on Jan  1 2024';

/** Configure asks NASM only for its version. Gives the variables that put it on PATH, under Wine and here. */
export function withNasm(folder: string): NodeJS.ProcessEnv {
  const tools = join(folder, 'nasm');
  mkdirSync(tools, { recursive: true });
  writeFileSync(join(tools, 'nasm.bat'), `@echo ${NASM_SAYS}\r\n`);
  writeFileSync(join(tools, 'nasm'), `#!/bin/sh\necho '${NASM_SAYS}'\n`, { mode: 0o755 });
  return { WINEPATH: windowsPath(tools), PATH: tools };
}

class Trial {
  private readonly top: string;
  private readonly source: string;
  private readonly build: string;
  private readonly tree: string;
  private readonly args: string[];
  private readonly env: NodeJS.ProcessEnv;

  constructor(
    private readonly workshop: Workshop,
    private readonly each: GoldenCase,
  ) {
    this.tree = toText(each.tree);
    this.top = join(workshop.folder, `${basename(this.tree)}-${each.name}`);
    const [source, build] = PLACES[each.name] ?? ['src', each.within === undefined ? 'build' : `src/${each.within}`];
    [this.source, this.build] = [join(this.top, source), join(this.top, build)];
    this.args = each.args.map(toText);
    const hasNasm = basename(each.probes ?? '') === NASM_PROBES;
    this.env = { HOME: process.env.HOME, PATH: this.top, ...(hasNasm && withNasm(workshop.folder)) };
  }

  check({ store }: Suite): void {
    const { workshop, each } = this;
    const reference = this.reference();
    const perl = ['--perl', readFileSync(join(reference, PERL_FILE), 'utf8')];
    const recording = workshop.update ? ['--record-probes', toText(each.probes ?? '')] : [];
    this.compare(reference, HERE, ['generate', '--host-os', 'windows', ...perl, ...recording], String);
    const folders = { source: toBytes(this.source), build: toBytes(this.build) };
    const digests = digestsOf(portableOutputs(new RealHost(), folders, toBytes(reference), conventionsOf('windows')));
    if (workshop.update) {
      store.set('digests', each.name, digests);
      store.save();
    }
    assert.deepEqual(store.get('digests', each.name), digests, "the golden is not Strawberry Perl's result");
    this.compare(reference, wineLauncher(), [workshop.binary('win32-x64'), 'generate', ...perl], windowsPath);
    rmSync(this.top, { recursive: true });
  }

  /** The folder of Strawberry Perl's outputs, which take up to a minute and so are kept. */
  private reference(): string {
    const { source, build, args, env } = this;
    const asked = JSON.stringify([this.each.release, source, build, args, env.WINEPATH]);
    const key = createHash('sha256').update(asked).digest('hex').slice(0, 12);
    const kept = join(this.workshop.folder, 'strawberry', `${basename(this.top)}-${key}`);
    if (existsSync(kept)) return kept;
    emptyFolder(this.top);
    cpSync(this.tree, source, { recursive: true });
    mkdirSync(build, { recursive: true });
    const strawberry = strawberryLauncher();
    const script = relative(build, join(source, 'Configure')).replaceAll('/', '\\');
    launchToSucceed(strawberry, [script, ...args], { cwd: build, env });
    const partial = emptyFolder(`${kept}.partial`);
    for (const name of FILES) if (existsSync(join(build, name))) cpSync(join(build, name), join(partial, name));
    writeFileSync(join(partial, PERL_FILE), windowsPath(strawberry.words.at(-1) as string));
    renameSync(partial, kept);
    return kept;
  }

  private compare(reference: string, launcher: Launcher, command: string[], spell: (path: string) => string): void {
    const { source, build, args, env } = this;
    emptyFolder(this.top);
    linkTree(this.tree, source);
    const folders = ['-s', spell(source), '-o', spell(build)];
    launchToSucceed(launcher, [...command, ...folders, '--', ...args], { cwd: this.top, env });
    const unsorted = leavesListsUnsorted(readFileSync(join(source, 'Configure'), 'latin1'));
    const differences = FILES.flatMap((name) => {
      const [theirs, ours] = [reference, build].map((folder) =>
        existsSync(join(folder, name))
          ? normaliseOutput(name, readFileSync(join(folder, name), 'latin1'), unsorted)
          : '',
      );
      return fileDifference(name, theirs, ours);
    });
    assert.ok(differences.length === 0, `${command.join(' ')}: ${differences.join('\n')}`);
  }
}

export function strawberryChecks(workshop: Workshop): Check[] {
  const host = new RealHost();
  const names = readdirSync(join(ROOT, 'golden')).filter((name) => name.startsWith('windows-'));
  return names.flatMap((name) => {
    const [suite] = readSuites(host, toBytes(join(ROOT, 'golden', name)), processEnvironment());
    return suite.cases.map((each) => ({
      name: `${name}/${each.name}`,
      isSlow: `${name}/${each.name}` !== SAMPLE,
      run(): void {
        assert.equal(reasonToSkip(host, each), undefined);
        new Trial(workshop, each).check(suite);
      },
    }));
  });
}
