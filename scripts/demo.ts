// npm run demo: generates, builds and runs the sample project, and shows each command.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '..');
const SOURCE = 'corpus/wordstat';
const BUILD = '.cache/demo';
const TARGETS: Partial<Record<NodeJS.Platform, string>> = { linux: 'linux-gcc', darwin: 'darwin-cc' };

function step(program: string, args: string[], inputFile?: string): void {
  console.log(`\n$ ${[program, ...args, ...(inputFile ? ['<', inputFile] : [])].join(' ')}`);
  const input = inputFile ? readFileSync(join(ROOT, inputFile)) : '';
  const { status, error } = spawnSync(program, args, { cwd: ROOT, input, stdio: ['pipe', 'inherit', 'inherit'] });
  if (status === 0) return;
  console.error(
    `\n${program} ${error ? 'did not start' : 'failed'}. The demo needs GNU make, and C and C++ compilers.`,
  );
  process.exit(1);
}

step('bin/unigen.js', ['generate', '-s', SOURCE, '-o', BUILD, TARGETS[process.platform] ?? 'bsd-cc']);
step(process.platform.endsWith('bsd') ? 'gmake' : 'make', ['-s', '-C', BUILD]);
step(`${BUILD}/app/wordstat`, [`${BUILD}/modules/bars`], `${SOURCE}/data/sample.txt`);
