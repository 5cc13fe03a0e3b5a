// Our Ninja rules keep their own files under .unigen, away from the user's.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { installed } from '../support/needs';
import { generate, MAIN, project, succeed, textOf, touch } from '../support/project';

const withNinja = installed('ninja') && installed('cc') ? test : test.skip;

withNinja('a file named after an output outlasts a build, a rebuild and both ways to clean', () => {
  const long = `\techo ${'word '.repeat(25_000)}`;
  const raw = `long.txt:\n${long} > $@\ncheck:\n${long} > /dev/null\nraw.o: a.S\n\t$(CC) -c -o $@ a.S`;
  const outputs = ['hello', 'made.h', 'long.txt', 'check', 'raw.o'];
  const mine = outputs.flatMap((output) => [`${output}.rsp`, `${output}.d`]);
  const source = project({
    'build.info': `PROGRAMS=hello\nSOURCE[hello]=hello.c\nGENERATE[made.h]=made.h.in\nDEPEND[hello.o]=made.h\nBEGINRAW[Makefile]\n${raw}\nENDRAW[Makefile]\n`,
    'hello.c': MAIN,
    'made.h.in': '',
    'a.S': '',
    ...Object.fromEntries(mine.map((name) => [name, 'mine'])),
  });
  generate(source, source, ['--backend', 'ninja']);
  for (const args of [outputs, outputs, ['clean'], ['-t', 'clean']]) {
    touch(source, 'hello.c');
    succeed(source, 'ninja', args);
    for (const name of mine) assert.is(textOf(source, name), 'mine', name);
  }
});

test.run();
