// Holds the export's shared libraries against those of perl Configure and make, both at -O2.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { filesBelow, must, type Work } from './work';

const SPEEDS = ['-bytes 16384 -evp aes-256-gcm', '-bytes 16384 -evp sha256', 'rsa2048'];
const ROUNDS = 3;

interface Side {
  readonly libraries: string;
  readonly modules: string;
  readonly program: string;
}

function sidesOf(work: Work): [made: Side, exported: Side] {
  const [made, exported] = [work.path('by-make'), work.path('by-export')];
  mkdirSync(made, { recursive: true });
  if (!existsSync(join(made, 'Makefile')))
    work.output('perl', [join(work.tree, 'Configure'), 'linux-x86_64', 'CFLAGS=-O2', ...work.args], { cwd: made });
  work.output('make', ['build_generated'], { cwd: made });
  work.output('make', [`-j${work.jobs}`, 'apps/openssl', 'providers/legacy.so', 'test/evp_test'], { cwd: made });
  work.withoutPerl(
    'cmake',
    '-S',
    work.exported(),
    '-B',
    exported,
    '-G',
    'Ninja',
    '-DBUILD_SHARED_LIBS=ON',
    '-DCMAKE_C_FLAGS=-O2',
  );
  work.withoutPerl('ninja', '-C', exported, `-j${work.jobs}`);
  return [
    { libraries: made, modules: join(made, 'providers'), program: join(made, 'apps/openssl') },
    { libraries: exported, modules: exported, program: join(exported, 'openssl') },
  ];
}

const envOf = ({ libraries, modules }: Side): NodeJS.ProcessEnv => ({
  LD_LIBRARY_PATH: libraries,
  OPENSSL_MODULES: modules,
  OPENSSL_CONF: '/dev/null',
});

export function compareSymbols(work: Work): string {
  const sides = sidesOf(work);
  const names = readdirSync(sides[0].libraries).filter((name) => /\.so\.[\d.]+$/.test(name));
  const counts = [...names, 'legacy.so'].map((name) => {
    const [made, exported] = sides.map((side) => {
      const file = join(names.includes(name) ? side.libraries : side.modules, name);
      const symbols = work.output('nm', ['-D', '--defined-only', file]).replace(/^\w+ /gm, '').trim().split('\n');
      return [
        ...symbols.sort(),
        ...(work.output('readelf', ['-d', file]).match(/\((?:SONAME|NEEDED|FLAGS_1)\).*/g) ?? []),
      ];
    });
    must(made.join() === exported.join(), `${name} has make's symbols, versions and soname`);
    return `${name}: ${made.length}`;
  });
  must(names.length > 0, 'make has built shared libraries');
  return `equal symbols and dynamic entries: ${counts.join(', ')}`;
}

export function compareSpeed(work: Work): string {
  const sides = sidesOf(work);
  const ratios = SPEEDS.map((what) => {
    const best = [0, 0];
    for (let round = 0; round < ROUNDS * sides.length; round++) {
      const side = sides[round % 2];
      const printed = work.output(side.program, ['speed', '-mr', '-seconds', '1', ...what.split(' ')], {
        env: envOf(side),
      });
      const [, rate] = /^\+F(?::\d+:[^:]+|2:\d+:\d+):([\d.]+)/m.exec(printed) ?? [];
      best[round % 2] = Math.max(best[round % 2], Number(rate));
    }
    const ratio = best[1] / best[0];
    must(Math.abs(ratio - 1) <= 0.1, `${what} is within a tenth of make's build: ${ratio.toFixed(2)}`);
    return `${what.split(' ').at(-1)} ${ratio.toFixed(2)}`;
  });
  return `speed over make's: ${ratios.join(', ')}`;
}

/** Some files of vectors are for the FIPS module or for features that are off, so make's own build says which must pass. */
export function runVectors(work: Work): string {
  const [made, exported] = sidesOf(work);
  const linked = join(exported.libraries, 'evp_test');
  const parts = [
    ...filesBelow(join(made.libraries, 'test'), /^evp_test-bin-.*\.o$/),
    join(made.libraries, 'test/libtestutil.a'),
  ];
  work.output('cc', [...parts, '-o', linked, `-L${exported.libraries}`, '-lcrypto']);
  const files = filesBelow(join(work.tree, 'test/recipes/30-test_evp_data'), /\.txt$/);
  const passes = (program: string, side: Side, file: string): boolean => {
    const args = ['-config', join(work.tree, 'test/default-and-legacy.cnf'), file];
    return spawnSync(program, args, { env: envOf(side), stdio: 'ignore' }).status === 0;
  };
  const failed = files.filter((file) => !passes(linked, exported, file));
  const wrong = failed.filter((file) => passes(join(made.libraries, 'test/evp_test'), made, file));
  must(
    wrong.length === 0 && failed.length < files.length / 2,
    `evp_test passes ${(wrong.length > 0 ? wrong : failed).join(', ')}`,
  );
  return `${files.length - failed.length} of ${files.length} files of vectors pass; make's build fails the same ${failed.length}`;
}
