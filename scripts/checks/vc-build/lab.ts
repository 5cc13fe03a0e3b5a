// A folder under Wine that holds a source tree, build folders and stand-ins for Microsoft's tools.

import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { stepsIn } from '../../../src/reference/folders';
import { type Launcher, launchToSucceed } from '../../hosts/launcher';
import { windowsNinjaLauncher, windowsPath, wineLauncher } from '../../hosts/wine';

const TOOLS = ['cl', 'link', 'lib', 'rc', 'nasm'];
const LIBRARIES = '/usr/x86_64-w64-mingw32/lib';

function installStandIns(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'lib'), { recursive: true });
  for (const name of readdirSync(LIBRARIES).filter((one) => /^lib.*\.a$/.test(one)))
    symlinkSync(join(LIBRARIES, name), join(folder, 'lib', `${name.slice(3, -2)}.lib`));
  symlinkSync(join(LIBRARIES, 'libmoldname.a'), join(folder, 'lib/liboldnames.a'));
  copyFileSync(join(__dirname, 'tools.sh'), join(folder, 'tools.sh'));
  for (const tool of TOOLS) {
    const names = [`-DTOOL="${tool}"`, `-DFOLDER=${JSON.stringify(folder)}`];
    const files = [join(__dirname, 'bridge.c'), '-o', join(folder, `${tool}.exe`)];
    execFileSync('x86_64-w64-mingw32-gcc', ['-municode', '-s', ...names, ...files]);
  }
}

export class Lab {
  failures = 0;
  private readonly env: NodeJS.ProcessEnv;

  /** `args` are Configure's. */
  constructor(
    readonly folder: string,
    readonly unigenPath: string,
    readonly args: readonly string[],
    private readonly jobs: string,
  ) {
    const tools = join(folder, 'tools');
    installStandIns(tools);
    this.env = {
      ...process.env,
      WINEPATH: windowsPath(tools),
      SOURCE_DATE_EPOCH: '1700000000',
      NINJA_STATUS: 'step: ',
    };
  }

  /** Runs a Windows program in one of the lab's folders, and gives what it printed. */
  run(
    cwd: string,
    command: readonly string[],
    launcher: Launcher = wineLauncher(),
    env: NodeJS.ProcessEnv = {},
  ): string {
    return launchToSucceed(launcher, command, { cwd: join(this.folder, cwd), env: { ...this.env, ...env } });
  }

  unigen(cwd: string, args: readonly string[]): string {
    return this.run(cwd, [this.unigenPath, ...args]);
  }

  /** Tells of the steps that it took. */
  ninja(cwd: string, goals: readonly string[], env: NodeJS.ProcessEnv = {}): string {
    return stepsIn(this.run(cwd, [`-j${this.jobs}`, ...goals], windowsNinjaLauncher(), env));
  }

  check(title: string, faults: readonly string[]): void {
    console.log(`${faults.length === 0 ? 'ok  ' : 'FAIL'} ${title}`);
    for (const fault of faults.slice(0, 20)) console.log(`       ${fault}`);
    if (faults.length > 0) this.failures++;
  }
}
