// Our pages against those of Perl's own converters. `npm run check -- manuals` does this for whole trees.

import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { createTwoFilesPatch } from 'diff';
import * as fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withoutDetours } from '../../scripts/checks/manuals/known-differences';
import { generate } from '../perl/reference';
import { run } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { scratch } from '../support/scratch';
import { embedded, rendered } from './support';

const SAMPLE = join(__dirname, 'sample.pod');
/** Later releases spell and break some words differently. */
const hasReference =
  installed('perl') && run('perl', ['-MPod::Man', '-e', 'print $Pod::Man::VERSION']).stdout === '4.14';
if (!hasReference) console.log('skipping the tests that need Pod::Man 4.14');
const compared = hasReference && installed('groff') ? test : test.skip;
const tree = realTree('3.5');

function assertSame(ours: string, real: string) {
  assert.ok(ours === real, createTwoFilesPatch('perl', 'unigen', real, ours, '', '', { context: 1 }));
}

function bothWays(args: string[], cwd = scratch()): [string, string] {
  const real = run('perl', args, { cwd, encoding: 'latin1' });
  const ours = embedded(args, cwd);
  assert.is(ours.status, real.status, ours.stderr + real.stderr);
  assert.ok(real.stdout + real.stderr);
  return [ours.stdout + ours.stderr, real.stdout + real.stderr];
}

function assertSameManual(args: string[], fonts = false) {
  const [ours, real] = bothWays(['-S', 'pod2man', ...args]).map((roff) => rendered(roff, fonts));
  assertSame(ours, real);
}

function assertSamePages(file: string) {
  assertSameManual([file]);
  assertSame(...bothWays(['-S', 'pod2html', '--quiet', file]));
}

compared('every construct gives the same text and the same HTML', () => assertSamePages(SAMPLE));

compared("pod2man's options, and its fonts", () => {
  assertSameManual(
    ['-n', 'a b', '-s3x', '--date=today', '--release=1-2', '-c', 'Mid', '--nourls', '-q', '<<>>', SAMPLE],
    true,
  );
  assertSameManual(['--official', '--lquote=[', '--rquote=none', '--section=3', SAMPLE]);
});

compared("a module's name comes from its path", () => {
  const paths = [
    'lib/A/B.pm',
    'x/lib/A.pm',
    'blib/lib/A.pm',
    'a/perl5/site_perl/5.8.1/i686-linux/A/B.pm',
    'perl/lib/A.pm',
  ];
  const cwd = scratch(Object.fromEntries(paths.map((path) => [path, '=head1 NAME\n\na\n'])));
  for (const path of paths) {
    const [ours, real] = bothWays(['-S', 'pod2man', path], cwd).map((roff) => /^\.TH "?([^\s"]+)/m.exec(roff)[1]);
    assert.is(ours, real);
  }
});

compared('random documents', () => {
  const words = `a I ab-cd well-known-word x-ray a-b-c -o --all a--b -- 1-2 end. end.) "end." it's (a) call() A::b() page(3)
    $a @b ALL CAPS. \\e .dot 'tick \`x' a_b __c <a> & é E<gt> xE<nbsp>y ξ Z<> X<i> 0x1f 12 "q" long-hyphenated-compound,`;
  const word = fc.constantFrom(...words.split(/\s+/));
  const phrase = fc.array(word, { minLength: 1, maxLength: 3 }).map((some) => some.join(' '));
  const coded = fc.tuple(fc.constantFrom(...'BICFS'), phrase).map(([code, text]) => `${code}<<< ${text} >>>`);
  const link = fc.constantFrom(
    'L<a(1)>',
    'L<a-b(3)/C d>',
    'L</e.>',
    'L<f|g(7)>',
    'L<http://h-i/>',
    'L<j k|http://long-address/with-hyphens>',
  );
  const text = fc
    .array(fc.tuple(fc.oneof(word, word, word, coded, link), fc.constantFrom(' ', ' ', ' ', '  ', '\n')), {
      minLength: 1,
      maxLength: 40,
      size: 'max',
    })
    .map((pairs) => `w ${pairs.flat().join('').trimEnd()}`);
  const { block } = fc.letrec((tie) => {
    const body = fc.array(tie('block'), { maxLength: 2 }).map((blocks) => blocks.map((one) => `${one}\n\n`).join(''));
    const items = fc.array(fc.tuple(phrase, text, body), { minLength: 1, maxLength: 3 });
    const list = fc.tuple(fc.integer({ min: 2, max: 6 }), fc.nat(2), items).map(([indent, kind, some]) => {
      const head = (term, first, index) => [`t ${term}`, `*\n\n${first}`, `${index + 1}.\n\n${first}`][kind];
      return `=over ${indent}\n\n${some.map(([term, first, rest], index) => `=item ${head(term, first, index)}\n\n${rest}`).join('')}=back`;
    });
    return {
      block: fc.oneof(
        { maxDepth: 2 },
        text,
        phrase.map((some) => `  v\t${some}\n w`),
        list,
      ),
    };
  });
  const section = fc.tuple(fc.integer({ min: 1, max: 4 }), phrase, block, block);
  const pod = generate(section, 25).map(
    ([level, title, ...blocks]) => `=head${level} h ${title}\n\n${blocks.join('\n\n')}\n\n`,
  );
  assertSamePages(join(scratch({ 'random.pod': `=encoding utf8\n\n${pod.join('')}` }), 'random.pod'));
});

(tree ? compared : test.skip)("OpenSSL's pages: a sample, and those that are not ASCII", () => {
  const pages = ['man3', 'man5', 'man7']
    .flatMap((folder) => readdirSync(join(tree, 'doc', folder)).map((name) => join(tree, 'doc', folder, name)))
    .filter((path) => path.endsWith('.pod'))
    .map((path) => readFileSync(path, 'utf8'))
    .filter((text, index) => index % 60 === 0 || /[^\0-\x7f]|E<0x/.test(text));
  const joined = `=encoding utf8\n\n${pages.join('\n').replace(/^=encoding.*/gm, '=pod')}`;
  assertSamePages(join(scratch({ 'all.pod': joined }), 'all.pod'));
});

compared('links to the pages on podpath', () => {
  const cwd = scratch({
    'r/a/one.pod': '=pod\n\nL<one> L<Two/some part> L<Sub::Two> L<none>\n',
    'r/b/Sub/Two.pm': '=head1 A\n',
    'out/a/': '',
  });
  const convert =
    'pod2html "--podroot=$ARGV[0]/r", "--podpath=a:b", "--infile=$ARGV[0]/r/a/one.pod", "--quiet", @ARGV[1 .. $#ARGV]';
  const show = 'open F, "out/a/one.html"; print <F>';
  for (const options of [
    ['--htmldir=..'],
    ['--htmlroot=/doc', '--title=A & B', '--css=a.css'],
    [`--htmldir=${cwd}/out`, `--outfile=${cwd}/out/a/one.html`],
  ]) {
    assertSame(...bothWays(['-MPod::Html', '-e', `${convert}; ${show}`, cwd, ...options], cwd));
  }
});

compared("under a relative podroot, Perl's links differ by their detour and nothing else", () => {
  const root = realpathSync(scratch({ 'tree/doc/a/one.pod': '=pod\n\nL<one> L<one/part>\n', 'build/deep/': '' }));
  const options = ['--podroot=../../tree/doc', '--podpath=a', '--htmldir=..', '--quiet'];
  const [ours, real] = bothWays(['-S', 'pod2html', ...options, '../../tree/doc/a/one.pod'], join(root, 'build/deep'));
  const podRoot = join(root, 'tree/doc');
  assert.is.not(real, ours);
  assertSame(ours, withoutDetours(real, podRoot));
  assert.is.not(withoutDetours(real.replace('a/one.html', 'b/one.html'), podRoot), ours);
  assert.is.not(withoutDetours(real, join(root, 'tree/other')), ours);
});

compared('pod2usage', () => {
  const help = `=head1 NAME\n\nu - thing\n\n=head1 SYNOPSIS\n\nB<u> C<x y> L<t|http://x> ${'more words '.repeat(9)}\n\n  verbatim
\n=head1 OPTIONS AND ARGUMENTS\n\n=over 4\n\n=item B<-a>\n\nshort\n\n=item --long\n\n=item --other\n\nlong\n\n=over\n\n=item *\n\nbullet
\n=back\n\n=back\n\n=head2 More\n\ntext\n\n=head1 BUGS\n\nnone\n`;
  const cwd = scratch({ 'u.pl': `use Pod::Usage; pod2usage(eval $ARGV[0]);\n\n${help}` });
  for (const args of [
    '',
    '1',
    '"message"',
    '{-verbose => 2, -noperldoc => 1}',
    '-verbose => 99, -sections => "NAME|BUGS"',
  ]) {
    assertSame(...bothWays(['u.pl', args], cwd));
  }
});

test.run();
