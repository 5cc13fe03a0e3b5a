// Random programs are read as `gcc -E` reads them. Where the system's macros are hidden from us, each definite answer
// holds whatever they are, and however a system header changes them on the way.

import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Random } from '../../bench/random';
import { installed } from '../support/needs';
import { scratch } from '../support/scratch';
import { search } from '../support/seeded';
import { HEADERS, HIDDEN, randomProgram, SOURCES } from './random-program';
import { BARE_SYSTEM, compilationOf, preprocessorOf } from './support';

const PATHS = [...HEADERS, ...SOURCES];
const SEARCH = ['-Ione', '-Itwo', '-I.'];
const VALUES = ['0', '1', '2', '(-1)', '5u'];
const SYSTEM = { ...BARE_SYSTEM, predefined: '#define __WCHAR_MIN__ (-1)' };

/** One state of the system: what the compiler predefines, and a header that changes whatever it is allowed to. */
function randomWorld(random) {
  const options = HIDDEN.flatMap((name) => (random.below(2) ? `-D${name}=${random.pick(VALUES)}` : []));
  const changes = HIDDEN.map((name) => {
    const define = `#define ${name} ${random.pick(VALUES)}\n`;
    const supply = `#ifndef ${name}\n${define}#endif\n`;
    const toggle = `#ifdef ${name}\n#undef ${name}\n#else\n${define}#endif\n`;
    return random.pick(['', supply, name.startsWith('_') ? toggle : supply]);
  });
  return { options, header: changes.join('') };
}

/** For each source, the words that GCC keeps. Nothing, if it finds a fault. */
function askGcc(files, { options, header }) {
  const bytes = Object.entries({ ...files, 'system/system.h': header }).map(([path, text]) => [
    path,
    Buffer.from(text, 'latin1'),
  ]);
  const flags = ['-E', '-P', '-dD', '-w', '-nostdinc', '-fsigned-char', ...SEARCH, '-Isystem', ...options];
  const { status, stdout } = spawnSync('gcc', [...flags, ...SOURCES], {
    cwd: scratch(Object.fromEntries(bytes)),
    encoding: 'latin1',
  });
  const outputs = stdout.split('#define __STDC__ 1').slice(1);
  return status === 0 ? outputs.map((output) => new Set(output.match(/L_\d+_\d+_/g))) : undefined;
}

(installed('gcc') ? test : test.skip)('random programs', () => {
  const { numRuns, seed } = search(40);
  const seen = { compiled: 0, 'not-compiled': 0, depends: 0 };
  for (let run = 0; run < numRuns; run++) {
    const random = new Random(seed * 1_000_003 + run * 7919);
    const files = randomProgram(random);
    const words = Object.values(files)
      .join()
      .match(/L_\d+_\d+_/g);
    // A pop under another condition than its push leaves the macro itself unknown.
    const losesTrack = Object.values(files).some((text) => text.includes('pop_macro("OWN'));
    const blind = preprocessorOf(files);
    for (const world of [randomWorld(random), randomWorld(random), randomWorld(random)]) {
      const kept = askGcc(files, world);
      const informed = preprocessorOf({ ...files, 'system/system.h': world.header });
      for (const [at, source] of kept ? SOURCES.entries() : []) {
        const exact = informed.read(
          compilationOf([...SEARCH, '-Isystem', ...world.options], { source, system: SYSTEM }),
        );
        const open = blind.read(compilationOf(SEARCH, { source }));
        for (const word of words) {
          const [, file, line] = word.split('_').map(Number);
          const truth = kept[at].has(word) ? 'compiled' : 'not-compiled';
          const where = `run ${run}: ${source} with ${world.options}: ${PATHS[file]}:${line}`;
          const { verdict, unknown } = open.line(PATHS[file], line);
          assert.is(exact.line(PATHS[file], line).verdict, truth, where);
          assert.ok(verdict === truth || verdict === 'depends', `${where} is ${verdict} without the system`);
          assert.is(unknown.length > 0, verdict === 'depends', where);
          assert.ok(losesTrack || !unknown.some((name) => name.startsWith('OWN')), `${where} has the roots ${unknown}`);
          seen[verdict]++;
        }
      }
    }
  }
  for (const [verdict, count] of Object.entries(seen)) assert.ok(count > numRuns * 20, `only ${count} are ${verdict}`);
});

test.run();
