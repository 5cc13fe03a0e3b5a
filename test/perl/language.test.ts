// The snippets in cases/ give the same outcome as in real Perl.
// A snippet is one line, or all the lines between `#<` and `#>`. Other comments are headings.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { testWithPerl } from './reference';
import { assertSameOutcomes } from './snippets';

const FILES = {
  'lib/Greeter.pm': `package Greeter; use Exporter 'import'; our $VERSION = '1.5'; our @EXPORT = qw(hello); our @EXPORT_OK = qw(bye $name @names %ages);
    our %EXPORT_TAGS = (all => [qw(hello bye)]); our $name = 'n'; our @names = (1, 2); our %ages = (a => 1);
    sub hello { "hello @_" } sub bye { 'bye' } sub refuse { require Carp; Carp::croak('no') } 1;`,
  'lib/False.pm': '0;',
  'lib/table.conf': `my %targets = (a => { cc => 'gcc' }, b => { inherit_from => ['a'] });`,
  'tree/a.txt': 'one\ntwo\n',
  'tree/sub/b c.txt': 'one\ntwo\n',
  'tree/sub/deep/d.c': 'x {- 1 + 1 -}\n',
};

const folder = join(__dirname, 'cases');
for (const name of readdirSync(folder)) {
  testWithPerl(name, () => {
    const found = readFileSync(join(folder, name), 'latin1').matchAll(/^#<\n(.*?)^#>$|^([^#\n][^\n]*)/gms);
    assertSameOutcomes(
      [...found].map(([, block, line]) => block ?? line),
      FILES,
    );
  });
}

test.run();
