// The machine's Debian mirror, through a private set of apt lists. It needs no root and changes nothing on the machine.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** `complaint` is present if the program failed. */
interface Answer {
  readonly output: string;
  readonly complaint?: string;
}

export interface Apt {
  run(program: 'apt-get' | 'apt-cache', args: readonly string[], cwd?: string): Answer;
  /** Why a list that the mirror may have could not be read. */
  readonly faults: readonly string[];
}

function run(program: string, args: readonly string[], cwd?: string): Answer {
  const env = { ...process.env, LC_ALL: 'C' };
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return { output: stdout ?? '', complaint: status === 0 ? undefined : (error?.message ?? stderr.trim()) };
}

/** Lists the suites' packages for an architecture, or else their sources. Nothing if apt knows no Debian mirror. */
export function privateApt(scratch: string, suites: readonly string[], architecture?: string): Apt | undefined {
  const mirrors = run('apt-get', ['indextargets', '--no-release-info', '--format', '$(REPO_URI)']).output.split('\n');
  const mirror = mirrors.find((uri) => /\/debian(\.list)?\/?$/.test(uri));
  if (!mirror) return undefined;
  for (const folder of ['no-parts', 'lists/partial', 'cache']) mkdirSync(join(scratch, folder), { recursive: true });
  const signed = existsSync(KEYRING) ? `[signed-by=${KEYRING}] ` : '';
  const lines = suites.map((suite) => `${architecture ? 'deb' : 'deb-src'} ${signed}${mirror} ${suite} main\n`);
  writeFileSync(join(scratch, 'sources.list'), lines.join(''));
  writeFileSync(join(scratch, 'status'), '');
  const options = Object.entries({
    'Dir::Etc::SourceList': join(scratch, 'sources.list'),
    'Dir::Etc::SourceParts': join(scratch, 'no-parts'),
    'Dir::State::Lists': join(scratch, 'lists'),
    'Dir::State::status': join(scratch, 'status'),
    'Dir::Cache': join(scratch, 'cache'),
    'Acquire::Languages': 'none',
    ...(architecture && { 'APT::Architecture': architecture, 'APT::Architectures': architecture }),
  }).flatMap(([name, value]) => ['-o', `${name}=${value}`]);
  // A suite that has left the mirror makes this fail, and the others are still listed.
  const { complaint = '' } = run('apt-get', [...options, '-o', 'APT::Update::Error-Mode=any', 'update']);
  return {
    run: (program, args, cwd) => run(program, [...options, ...args], cwd),
    faults: complaint.split('\n').filter((line) => line !== '' && !/^[NW]: |does not have a Release file/.test(line)),
  };
}

export function unpackDebian(root: string, suite: string, architecture: string, packages: readonly string[]): void {
  const scratch = `${root}.apt`;
  const need = ({ complaint }: Answer): void => {
    if (complaint !== undefined) throw new Error(`cannot unpack ${packages.join(', ')} of ${suite}: ${complaint}`);
  };
  try {
    const apt = privateApt(scratch, [suite], architecture);
    need(
      apt?.run('apt-get', ['download', ...packages], scratch) ?? {
        output: '',
        complaint: 'apt knows no Debian mirror',
      },
    );
    mkdirSync(root, { recursive: true });
    for (const name of readdirSync(scratch))
      if (name.endsWith('.deb')) need(run('dpkg-deb', ['-x', name, root], scratch));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
