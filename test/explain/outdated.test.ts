// `explain --build` on a folder whose tree has changed since.

import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { unigen } from '../support/cli';
import { realTree } from '../support/needs';
import { generate, MAIN, project } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const BUILD_INFO = 'PROGRAMS=p\nSOURCE[p]=p.c\n';
const explain = (build: string, ...args: string[]) => unigen(['explain', '--build', build, ...args]);

test('says so if the tree now gives another build, and only then', () => {
  for (const isWithin of [false, true]) {
    const tree = project({ 'build.info': BUILD_INFO, 'p.c': MAIN });
    const build = isWithin ? tree : scratch();
    generate(tree, build, ['t']);
    writeFiles(tree, { 'build.info': `# words\n${BUILD_INFO}`, 'p.c': '' });
    assert.is(explain(build, '--file', 'p.c', '--', '-DTYPED').stderr, '');
    writeFiles(tree, { 'build.info': `${BUILD_INFO}DEFINE[p]=LATER\n` });
    const { status, stdout, stderr } = explain(build, '--file', 'p.c');
    assert.is(status, 0);
    assert.match(stdout, '-DLATER');
    assert.match(stderr, /^warning: the answer is about the tree as it is now, .* differs in: command\n.*unigen diff /);
  }
});

const v111 = realTree('1.1.1');
(v111 ? test : test.skip)(
  "a build with the builtin Perl is explained with that Perl's path, and is not outdated",
  () => {
    const build = scratch();
    generate(v111, build, ['--perl', 'builtin', 'linux-x86_64', 'no-tests']);
    appendFileSync(
      join(build, 'Makefile'),
      '# DO NOT DELETE THIS LINE -- make depend depends on it.\nssl/d1_lib.o: e_os.h\n',
    );
    const { stdout, stderr } = explain(build, 'PERL');
    assert.is(stderr, '');
    assert.match(stdout, /\/unigen/);
  },
);

test.run();
