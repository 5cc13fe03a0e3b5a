// Builds the default goal with the stand-in tools, and tries what comes of it.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { windowsPath } from '../../hosts/wine';
import type { Lab } from './lab';

const DIGESTS = ['sha256', 'sha512', 'sha3-256', 'md5'];
/** From RFC 1320. Since 3.0, MD4 is in a DLL of its own. */
const KNOWN = { text: 'message digest', md4: 'd9130a8164549fe818874806e1c7014b' };

function checkHashes(lab: Lab, program: string, modules: string): void {
  const sample = join(lab.folder, 'src/Configure');
  const hash = (...args: string[]): string => lab.run('build', [program, 'dgst', '-r', ...args]).split(' ')[0];
  const wrong = DIGESTS.filter(
    (name) => hash(`-${name}`, windowsPath(sample)) !== createHash(name).update(readFileSync(sample)).digest('hex'),
  );
  writeFileSync(join(lab.folder, 'known'), KNOWN.text);
  const legacy = existsSync(join(modules, 'legacy.dll'))
    ? ['-provider-path', windowsPath(modules), '-provider', 'legacy']
    : [];
  if (hash(...legacy, '-md4', '..\\known') !== KNOWN.md4) wrong.push('md4');
  lab.check(`${program} hashes rightly`, wrong);
}

function expectSteps(lab: Lab, title: string, expected: RegExp): void {
  const steps = lab.ninja('build', []);
  lab.check(`${title}: ${steps}`, expected.test(steps) ? [] : [`expected ${expected}`]);
}

function touch(lab: Lab, name: string): void {
  utimesSync(join(lab.folder, 'src', name), new Date(), new Date());
}

export function checkPrograms(lab: Lab): void {
  const build = join(lab.folder, 'build');
  console.log(`     first build: ${lab.ninja('build', [])}`);
  checkHashes(lab, join(build, 'apps/openssl.exe'), join(build, 'providers'));
  expectSteps(lab, 'a second run', /^no steps$/);
  touch(lab, 'crypto/des/spr.h');
  expectSteps(lab, 'a touched header', /^[1-9] compile, \d+ make$/);
  touch(lab, 'ssl/build.info');
  expectSteps(lab, 'a touched build.info', /^1 regenerating$/);

  const stage = join(lab.folder, 'stage');
  rmSync(stage, { recursive: true, force: true });
  mkdirSync(stage);
  console.log(`     install_sw: ${lab.ninja('build', ['install_sw'], { DESTDIR: windowsPath(stage) })}`);
  const files = readdirSync(stage, { recursive: true, encoding: 'utf8' });
  const [program, module] = ['/openssl.exe', '/legacy.dll'].map((end) => files.find((file) => file.endsWith(end)));
  if (program === undefined) lab.check('install_sw fills DESTDIR', ['openssl.exe is not there']);
  else checkHashes(lab, join(stage, program), join(stage, module ?? 'none', '..'));
}
