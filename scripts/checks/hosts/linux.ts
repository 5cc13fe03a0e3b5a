// The binaries for other kinds of Linux must write what unigen writes on this machine.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EMULATED } from '../../hosts';
import { type Launcher, launchToSucceed } from '../../hosts/launcher';
import { namedTree } from '../../lib/trees';
import { type Check, emptyFolder, HERE, type Workshop } from './check';

const SERIES = '1.1.1';
/** Slow under qemu, and its processor and its C library are each in the sample already. */
const BOTH_EMULATED = 'linux-arm64-musl';
const FILES = ['Makefile', 'configdata.pm'];
const SCRIPT = 'use Digest::SHA "sha256_hex"; printf "%s %x %.17g %s", sha256_hex(1 .. 1000), ~0 >> 3, exp 1, `echo a`';

const AMONG_BUN_USERS = { ...process.env, BUN_BE_BUN: '1', BUN_OPTIONS: '--version' };

export function linuxChecks({ folder, binary }: Workshop): Check[] {
  const probes = join(folder, 'linux-probes.json');
  const configured = (launcher: Launcher, program: readonly string[], probeFlag: string): string[] => {
    const build = emptyFolder(join(folder, 'linux'));
    const flags = ['-s', namedTree(SERIES), '-o', build, '--perl=perl', probeFlag, probes];
    launchToSucceed(launcher, [...program, 'generate', ...flags, 'linux-x86_64', 'no-tests']);
    return FILES.map((name) => readFileSync(join(build, name), 'latin1'));
  };
  let expected: string[] | undefined;
  const platforms = Object.keys(EMULATED).filter((platform) => platform.startsWith('linux'));
  return platforms.flatMap((platform) => [
    {
      name: `${platform}: Perl`,
      run(): void {
        const args = ['perl', '-e', SCRIPT];
        const printed = launchToSucceed(EMULATED[platform](), [binary(platform), ...args], { env: AMONG_BUN_USERS });
        assert.equal(printed, launchToSucceed(HERE, args));
      },
    },
    {
      name: `${platform}: uname`,
      run(): void {
        const command = [binary(platform), 'perl', '-MPOSIX', '-e', 'print +(POSIX::uname)[4]'];
        assert.equal(launchToSucceed(EMULATED[platform](), command), platform.includes('arm64') ? 'aarch64' : 'x86_64');
      },
    },
    {
      name: `${platform}: generate`,
      isSlow: platform === BOTH_EMULATED,
      run(): void {
        expected ??= configured(HERE, [], '--record-probes');
        const files = configured(EMULATED[platform](), [binary(platform)], '--probes');
        for (const [at, name] of FILES.entries()) assert.ok(files[at] === expected[at], `${name} differs`);
      },
    },
  ]);
}
