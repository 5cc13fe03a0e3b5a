// The embedded Perl under Windows' conventions.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MemoryHost } from '../../src/host/files/memory-host';
import { faultOfPerl } from '../../src/openssl/build-perl/installation';
import { perlOnWindows, windows } from './support';

const file = (name) => readFileSync(join(__dirname, name), 'latin1');

test("it prints what Strawberry Perl does: 'npm run check -- hosts' holds the record against that", () => {
  const { stdout, stderr } = perlOnWindows(['C:\\s.pl', '\xe9'], { files: { '/C:/s.pl': file('conventions.pl') } });
  assert.is(stderr, '');
  assert.fixture(stdout, file('conventions.txt').replaceAll('\n', '\r\n'));
});

test('programs are started without a shell, and only the rest is left to cmd.exe', () => {
  const started = (line) => {
    const commands = [];
    const answer = ({ command }) => commands.push(command) && {};
    perlOnWindows(['-e', 'system $ARGV[0]', line], {
      answer,
      env: { Set: 'a b' },
      files: { '/work/here/near.cmd': '' },
    });
    return commands;
  };
  assert.equal(started('nasm -v 2>NUL'), [['nasm', '-v']]);
  assert.equal(started('near caf\xe9 %set% & far >x'), [['.\\near', 'caf\xc3\xa9', 'a', 'b'], ['far']]);
  assert.equal(started('x "{""" $1"""}"'), [['x', '{" $1"}']]);
  for (const line of ['echo a', 'x | (y)', 'x %SET:~1%', 'x %CD%', 'x 3>y', 'cd..'])
    assert.equal(started(line), [line]);
});

test('Perl is known under a name that was quoted for a Unix shell', () => {
  const { stdout } = perlOnWindows([
    '-e',
    '(my $perl = $^X) =~ s/\\\\/\\\\\\\\/g; system qq("$perl" -e "print 6 * 7")',
  ]);
  assert.is(stdout, '42');
});

test("Strawberry's layout is known, and an MSYS Perl is passed over", () => {
  const files = {
    '/C:/src/Configure': 'use File::Spec;\n',
    '/C:/Strawberry/perl/bin/perl.exe': 'MZ perl532.dll',
    '/C:/Strawberry/perl/lib/File/Spec.pm': '',
    '/C:/Git/usr/bin/perl.exe': 'MZ msys-perl5_38.dll msys-2.0.dll',
  };
  const faultOf = (perl) => faultOfPerl(perl, '/C:/src', new Map(), new MemoryHost(files, undefined, windows));
  assert.is(faultOf('/C:/Strawberry/perl/bin/perl.exe'), undefined);
  assert.match(faultOf('/C:/Git/usr/bin/perl.exe'), 'with Unix paths');
});

test.run();
