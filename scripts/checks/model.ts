// npm run check -- model TREE [-- CONFIGURE-ARG...]
// Builds OpenSSL's static libraries from the model alone, and compares their members and symbols with make's.

import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { makeScratchFolder, removeScratchFolder } from '../../src/host/files/scratch-folder';
import { runIn } from '../../src/reference/folders';
import { ROOT } from '../lib/bundle';
import { buildStaticLibraries } from '../lib/model-builder';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';

const LIBRARIES = ['libcrypto', 'libssl'];

runScript(async () => {
  const [name, ...given] = process.argv.slice(2).filter((word) => word !== '--');
  const args = given.length > 0 ? given : ['linux-x86_64', 'no-tests', 'CFLAGS=-O0'];
  const scratch = makeScratchFolder('reference');
  const [ours, theirs] = ['model', 'make'].map((folder) => join(scratch, folder));
  try {
    for (const build of [ours, theirs]) {
      mkdirSync(build);
      runIn(build, [
        join(ROOT, 'bin/unigen.js'),
        'generate',
        '-s',
        namedTree(name),
        '--model',
        'model.json',
        '--',
        ...args,
      ]);
    }
    for (const file of ['Makefile', 'include/openssl/configuration.h']) rmSync(join(ours, file), { force: true });
    buildStaticLibraries(ours, join(ours, 'model.json'), LIBRARIES);
    runIn(theirs, ['make', 'build_generated']);
    runIn(theirs, ['make', '-j2', ...LIBRARIES.map((library) => `${library}.a`)]);
    const verdicts = LIBRARIES.flatMap((library) =>
      [
        ['ar', 't'],
        ['nm', '-A', '--quiet'],
      ].map((command) => {
        const [got, wanted] = [ours, theirs].map((build) => runIn(build, [...command, `${library}.a`]));
        const isSame = got === wanted && wanted !== '';
        console.log(
          `${isSame ? 'same' : 'DIFFERENT'}: ${command[0]} of ${library}.a, ${wanted.split('\n').length - 1} lines`,
        );
        return isSame;
      }),
    );
    return verdicts.every(Boolean);
  } finally {
    removeScratchFolder(scratch);
  }
});
