// The shell that simulates recipes, against the real one.

import { lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MemoryHost } from '../../src/host/files/memory-host';
import { Unfollowable } from '../../src/shell/syntax';
import { runStandardProgram } from '../../src/shipping/shell/programs';
import { Shell } from '../../src/shipping/shell/shell';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';
import { search } from '../support/seeded';

const FILES = { 'a.h': 'A\n', 'b c.h': 'B\n', '.hidden.h': '', 'd/e.h.in': 'E\n', 'd/f/g.hpp': '' };

function ours(script: string) {
  const files = new MemoryHost(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`/w/${name}`, text])));
  const host = Object.assign(files, { copy: (from: string, to: string) => files.write(to, files.read(from)) });
  let stdout = '';
  const channels = { input: { text: '' }, output: (text: string) => (stdout += text), error() {} };
  const status = new Shell(host, (call) => runStandardProgram(host, call), '/w', new Map()).run(script, channels);
  const entries = (path: string): string[] => {
    const target = host.readLink(`/w${path}`);
    if (target !== undefined) return [`${path} -> ${target}`];
    if (host.kind(`/w${path}`) === 'file') return [`${path} ${host.read(`/w${path}`)}`];
    return [`${path}/`, ...host.list(`/w${path}`).flatMap((name) => entries(`${path}/${name}`))];
  };
  return { fails: status !== 0, stdout, files: entries('') };
}

function real(script: string) {
  const cwd = scratch(FILES);
  const { status, stdout } = run('sh', ['-c', script], { cwd, env: { LC_ALL: 'C' }, input: '' });
  const entries = (path: string): string[] => {
    const status = lstatSync(join(cwd, path));
    if (status.isSymbolicLink()) return [`${path} -> ${readlinkSync(join(cwd, path))}`];
    if (status.isFile()) return [`${path} ${readFileSync(join(cwd, path), 'utf8')}`];
    const names = readdirSync(join(cwd, path)).sort();
    return [`${path}/`, ...names.flatMap((name) => entries(`${path}/${name}`))];
  };
  return { fails: status !== 0, stdout, files: entries('') };
}

const SCRIPTS = [
  'for x in dummy *.h d/*/* none*; do if [ "$x" = dummy ]; then continue; fi; echo "<$x>"; done',
  'x="a:b;c"; echo `echo "$x" | cut -f2 -d:` $(echo "$x" | cut -d";" -f3). $(echo p | cut -f2 -d:)',
  'p=d/f/g.tar.gz; echo ${p%/*} ${p##*/} ${p%%.*} ${p#*/} ${q:-none} ${p:+set} "${q}" `basename $p .gz` `dirname $p`',
  'e=; s=" a  b "; printf "[%s]" $e "$e" $s "$s" x$s"y" \\* \'$s\'',
  'set -e; false || echo one; ! true; if false; then :; fi; false && true; echo two; false; echo three',
  'set -e; (false; echo no); echo never',
  'set -e; x=`false`; echo never',
  '[ -n "" ] || (echo empty; exit 1)',
  '[ ! -f a.h -o -d d ] && test a != b -a -z "" && [ ! "" ] && [ = = = ] && echo yes',
  '( echo a; if [ -e zz ]; then echo b; elif true; then echo c; else echo d; fi ) > out; echo e >> out; cat a.h out 2>&1',
  'mkdir -p i/j && cp a.h "b c.h" i && cp a.h i/n.new && mv -f i/n.new i/n && ln -sf n i/l && ln -sf a.h i/l && rm i/a.h',
  'install -d p/q; install -m 644 a.h p/q; install -D -m644 a.h r/s/t; cp -R d p; rm -rf d/f none; touch u',
  'cp a.h missing/ || cp none x || cp a.h "b c.h" x || ln -s a a.h || rm d || echo all failed',
  "(cd d && find f ! -type d \\( -name '*.h' -o -name '*.h[hp]*' \\) ! -name '*.in') | while IFS= read -r h; do echo $h; done",
  'HOME="/h *"; p=~:~/a:"~":x~; printf "[%s]" ~ ~/b a~ "~" "$p"',
  'for f in a.h b.so c; do case $f in *.h|*.hpp) echo h;; *.so) echo s; break ;; *) echo o;; esac; done # done',
];

for (const script of SCRIPTS) test(`as sh: ${script}`, () => assert.equal(ours(script), real(script)));

test('random lists and words come out as in sh', () => {
  const word = fc.constantFrom('a.h', '*.h', '$v', '"$v"', "'x y'", 'd', '""', '${v%.h}', '`echo $v`', 'n$v');
  const simple = fc.oneof(
    fc.constantFrom('true', 'false', 'set -e', 'v="b c.h"', 'v=a.h', 'exit 3'),
    fc.tuple(fc.constantFrom('echo', 'test -f', 'test -n', 'cp a.h', 'rm -f'), word).map((parts) => parts.join(' ')),
  );
  const joined = fc.tuple(simple, fc.constantFrom(';', '&&', '||'), simple).map((parts) => parts.join(' '));
  const command = fc.oneof(
    joined,
    joined.map((list) => `(${list})`),
    fc.tuple(simple, joined).map(([condition, list]) => `if ${condition}; then ${list}; fi`),
    fc.tuple(word, joined).map(([words, list]) => `for v in ${words}; do ${list}; done`),
  );
  const script = fc.array(command, { minLength: 1, maxLength: 4 }).map((commands) => commands.join('; '));
  const agrees = (text: string) => {
    try {
      assert.equal(ours(text), real(text));
    } catch (error) {
      if (!(error instanceof Unfollowable)) throw error;
    }
  };
  fc.assert(fc.property(script, agrees), search(150));
});

test('what is not played here is refused by name', () => {
  const cases = {
    'sed s/a/b/ a.h': 'runs sed s/a/b/ a.h',
    'cp --parents a.h d': 'runs cp --parents a.h d',
    'test a -nt b': 'runs test a -nt b',
    'find . -newer a.h': 'runs find -newer a.h',
    'echo $((1 + 1))': 'syntax that is not read here: ((1 + 1))',
    'cp a.h ~': 'names the home folder',
    'true && done': 'syntax that is not read here: done',
    'cat <<E': 'syntax that is not read here: <<E',
    'true & true': 'syntax that is not read here: & true',
    'if true; then': 'syntax that is not read here: its end',
  };
  for (const [script, message] of Object.entries(cases))
    assert.throws(
      () => ours(script),
      (error) => error instanceof Unfollowable && error.message.includes(message),
      script,
    );
});

test.run();
