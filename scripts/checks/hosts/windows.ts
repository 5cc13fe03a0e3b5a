// unigen.exe under Wine: each command, and the kinds of path and process that only Windows has.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sleep } from '../../../src/host/files/native';
import { launch, launchToSucceed } from '../../hosts/launcher';
import { mountInWine, strawberryLauncher, windowsPath, wineLauncher } from '../../hosts/wine';
import { ROOT } from '../../lib/bundle';
import { namedTree, treesFolder } from '../../lib/trees';
import { type Check, emptyFolder, linkTree, type Workshop } from './check';
import { withNasm } from './strawberry';

const SCRIPT = join(ROOT, 'test/windows/conventions.pl');
const EXPECTED = join(ROOT, 'test/windows/conventions.txt');
const SLOW = /explain|sandbox|held|drive/;
const QUICKLY = ['VC-WIN64A', 'no-tests'];

/** A fresh folder with OpenSSL in `src`. */
class Desk {
  readonly folder: string;
  readonly program: string;
  private readonly env: NodeJS.ProcessEnv;

  constructor(workshop: Workshop) {
    this.program = workshop.binary('win32-x64');
    this.folder = emptyFolder(join(workshop.folder, 'windows'));
    linkTree(namedTree('1.1.1'), join(this.folder, 'src'));
    this.env = { HOME: process.env.HOME, OPENSSL_TREES: windowsPath(treesFolder()), ...withNasm(workshop.folder) };
  }

  attempt(args: readonly string[], cwd: string = '.', env: NodeJS.ProcessEnv = {}): ReturnType<typeof launch> {
    const options = { cwd: join(this.folder, cwd), env: { ...this.env, ...env } };
    return launch(wineLauncher(), [this.program, ...args], options);
  }

  unigen(args: readonly string[], cwd?: string): string {
    const { status, stdout, stderr } = this.attempt(args, cwd);
    assert.equal(status, 0, `unigen ${args.join(' ')}: ${stdout}${stderr}`);
    assert.doesNotMatch(stderr, /not recognised/);
    return stdout;
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), 'latin1');
  }
}

const ON_A_DESK: Readonly<Record<string, (desk: Desk) => void>> = {
  'resolve and explain'(desk) {
    assert.match(desk.unigen(['resolve', 'VC-WIN64A', '-s', 'src']), /nasm/);
    const file = desk.unigen(['explain', '-s', 'src', '--file', 'crypto\\sha\\sha256.c', ...QUICKLY]);
    assert.match(file, /crypto\/sha\/build\.info:\d+[\s\S]*crypto\\sha\\sha256\.obj/);
  },
  'generate, reconfigure by the makefile, and diff'(desk) {
    const { changed } = JSON.parse(desk.unigen(['generate', '-s', 'SRC', '-o', 'out\\a', '--format=json', ...QUICKLY]));
    assert.ok(changed.includes(`Z:${desk.folder}/out/a/makefile`), changed.join());
    assert.match(desk.read('out/a/makefile'), /^PERL=Z:.*unigen-win32-x64\.exe\r$/m);
    const before = desk.read('out/a/makefile');
    desk.unigen(['configdata.pm', '-r'], 'out/a');
    assert.ok(desk.read('out/a/makefile') === before, 'reconfiguring changed the makefile');
    const { status, stdout, stderr } = desk.attempt(['diff', 'out\\a', 'src', '--new-args', 'no-idea']);
    assert.equal(status, 1, stderr);
    assert.match(stdout, /crypto\\idea\\i_cbc\.c/);
    assert.doesNotMatch(stdout, /crypto\\aes/);
  },
  'another drive, and a share'(desk) {
    mountInWine('y:', join(desk.folder, 'src'));
    mountInWine('unc/server/share', desk.folder);
    desk.unigen(['generate', '-s', 'y:\\', '-o', 'a', ...QUICKLY]);
    assert.match(desk.read('a/makefile'), /^crypto\\mem\.obj: "Y:\\crypto\\mem\.c"\r$/m);
    desk.unigen(['generate', '-s', '\\\\server\\share\\src', '-o', 'b', ...QUICKLY]);
    assert.match(desk.read('b/makefile'), /^SRCDIR=\\\\server\\share\\src\r$/m);
  },
  probes(desk) {
    const folder = emptyFolder(join(desk.folder, 'small'));
    writeFileSync(join(folder, 'near.cmd'), '@type %1\r\n@echo error>&2\r\n@echo %2>made.txt\r\n');
    const script = `open F, ">try.c"; print F "staged\\n"; close F;
      $said = \`near try.c "a&b" 2>&1\` . \`echo %OS%\`; open G, "made.txt"; $said .= <G>; open F, ">makefile"; print F $said`;
    writeFileSync(join(folder, 'Configure'), script);
    assert.equal(desk.attempt(['generate', '--no-native'], 'small').status, 0);
    assert.equal(desk.read('small/makefile'), 'staged\r\nerror\r\nWindows_NT\r\n"a&b"\r\n');
  },
  'a pipe of cmd.exe'(desk) {
    const perl = `"${windowsPath(desk.program)}"`;
    writeFileSync(join(desk.folder, 'run.cmd'), `@${perl} -le "print for 1, 2" | ${perl} -pe "$_ *= 2"\r\n`);
    assert.equal(launchToSucceed(wineLauncher(), ['cmd', '/c', 'run.cmd'], { cwd: desk.folder }), '24');
  },
  'goldens, in workers'(desk) {
    const filter = 'windows-*/x64-accent';
    const report = desk.unigen([
      'diff',
      '--golden',
      windowsPath(join(ROOT, 'golden')),
      '--filter',
      filter,
      '--jobs',
      '2',
    ]);
    assert.match(report, /^3 passed, 0 failed, 0 skipped/m);
  },
  "the sandbox's limits"(desk) {
    const stopped = (code: string, env: NodeJS.ProcessEnv): string => {
      writeFileSync(join(desk.folder, 'wild.conf'), code);
      const args = ['resolve', '--sandbox', '-s', 'src', 'VC-WIN32', '--', '--config=wild.conf', 'no-asm'];
      const { status, stderr } = desk.attempt(args, '.', env);
      return `${status}: ${stderr}`;
    };
    assert.match(stopped('1 while 1;', { UNIGEN_SANDBOX_SECONDS: '2' }), /^1: .*ran for more than 2 s/s);
    assert.match(
      stopped('my @a; push @a, [1 .. 1000] while 1;', { UNIGEN_SANDBOX_MIB: '200' }),
      /^1: .*passed a limit of the sandbox/s,
    );
    assert.match(stopped('open F, "src/../../windows/..\\\\nasm\\\\nasm.bat" or die "hidden\\n"', {}), /hidden/);
  },
  'a file that is held open'(desk) {
    desk.unigen(['generate', '-s', 'src', '-o', 'a', ...QUICKLY]);
    const before = desk.read('a/makefile');
    const { words, env } = strawberryLauncher();
    const hold = 'open F, "a/configdata.pm" or die; open G, ">held"; close G; sleep 1 until -e "done" or $i++ > 300';
    spawn(words[0], [...words.slice(1), '-e', hold], {
      cwd: desk.folder,
      env: { ...process.env, ...env },
      stdio: 'ignore',
    }).unref();
    try {
      for (let tries = 0; !existsSync(join(desk.folder, 'held')); tries++, sleep(100)) assert.ok(tries < 600);
      const { status, stderr } = desk.attempt(['generate', '-s', 'src', '-o', 'a', 'no-idea', ...QUICKLY]);
      assert.equal(status, 1);
      assert.match(stderr, /cannot write Z:\/.*\/a\/configdata\.pm[\s\S]*open/);
      assert.ok(desk.read('a/makefile') === before, 'a part of the new configuration was written');
      assert.deepEqual(
        readdirSync(join(desk.folder, 'a')).filter((name) => name.startsWith('.')),
        ['.unigen'],
      );
    } finally {
      writeFileSync(join(desk.folder, 'done'), '');
      sleep(1500);
    }
  },
  'a project of its own, and bench'(desk) {
    cpSync(join(ROOT, 'corpus/wordstat'), join(desk.folder, 'own'), { recursive: true });
    desk.unigen(['generate', '-s', 'own', '-o', 'a', 'linux-gcc']);
    assert.match(desk.read('a/Makefile'), /\.\.\/own\/lib\/scan\.c/);
    assert.doesNotMatch(desk.read('a/Makefile'), /\/Z:/);
    assert.match(desk.attempt(['generate', '-s', 'own', '-o', 'C:\\a', 'linux-gcc']).stderr, /on another drive/);
    assert.match(desk.unigen(['bench', '--runs', '1']), /\d ms/);
  },
};

export function windowsChecks(workshop: Workshop): Check[] {
  const silence: Check = {
    name: 'win32-x64: no address for crash reports',
    run: () => assert.ok(!readFileSync(workshop.binary('win32-x64')).includes('//bun.report')),
  };
  const perl: Check = {
    name: 'win32-x64: Perl',
    run(): void {
      const args = [windowsPath(SCRIPT), 'é'];
      const fresh = (): { cwd: string } => ({ cwd: emptyFolder(join(workshop.folder, 'windows')) });
      const theirs = launchToSucceed(strawberryLauncher(), args, fresh());
      if (workshop.update) writeFileSync(EXPECTED, theirs.replaceAll('\r\n', '\n'));
      assert.equal(theirs, readFileSync(EXPECTED, 'utf8').replaceAll('\n', '\r\n'));
      assert.equal(launchToSucceed(wineLauncher(), [workshop.binary('win32-x64'), 'perl', ...args], fresh()), theirs);
    },
  };
  const others = Object.entries(ON_A_DESK).map(([name, run]) => ({
    name: `win32-x64: ${name}`,
    isSlow: SLOW.test(name),
    run: () => run(new Desk(workshop)),
  }));
  return [silence, perl, ...others];
}
