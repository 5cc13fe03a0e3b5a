// Test::More and the harness say what Perl's own do, and a script that needs a full Perl is never counted as passed.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { testWithPerl } from '../perl/reference';
import { unigen } from '../support/cli';
import { scratch } from '../support/scratch';
import { embedded, real } from './runners';

const SCRIPTS = {
  comparisons: `use Test::More; ok 1; ok 0, 'a # b'; is 1, 1, 'same'; is undef, '', 'undef'; isnt 'a', 'a'; pass; fail 'f';
    like 'abc', qr/b/; like 'abc', qr/x/i, 'like'; unlike 'abc', '/b/'; my @two = (1, 2); is @two, 2;
    cmp_ok 1, '<', 2; cmp_ok 1, '>', 2; cmp_ok 1, '==', 2; cmp_ok 'a', 'eq', 'b'; cmp_ok 'a', 'ne', 'a'; done_testing`,
  structures: `use Test::More 'no_plan'; is_deeply [1, { a => [2] }], [1, { a => [2] }]; is_deeply [1, { a => [2] }], [1, { a => [3] }];
    is_deeply [1], [1, undef]; is_deeply { a => 1 }, {}, 'keys'; is_deeply 1, 2; is_deeply [\\1], [\\2];
    my @loop; push @loop, \\@loop; is_deeply \\@loop, [\\@loop]; ok eq_set [1, 2], [2, 1]; ok !eq_array [1], [2]; note explain { b => 1, a => [] }`,
  objects: `use Test::More tests => 9; sub C::new { bless [], shift } isa_ok(C->new, 'C'); isa_ok [], 'HASH'; isa_ok 'C', 'C'; new_ok 'C';
    can_ok 'C', 'new'; can_ok 'C', 'new', 'old'; use_ok 'File::Basename', 'dirname'; require_ok './lib.pl'; is dirname(value()), 'a'`,
  directives: `use Test::More; plan tests => 6; SKIP: { skip 'why', 2; fail } TODO: { local $TODO = 'later'; is 1, 2; pass 'early' }
    TODO: { todo_skip 'hangs', 1 } pass "two\\nlines"; note "a\\nb\\n"; diag 'x', undef; print join(',', Test::More->builder->summary), "\\n"`,
  subtests: `use Test::More; subtest good => sub { plan tests => 2; pass "got @_"; subtest inner => sub { pass } }, 1, 2;
    subtest bad => sub { plan tests => 2; pass; fail }; subtest short => sub { plan tests => 2; pass };
    subtest skipped => sub { plan skip_all => 'no need'; fail }; subtest empty => sub { }; done_testing 5`,
  'subtests that end early': `use Test::More; eval { subtest bad => sub { fail; die "x\\n" } }; print $@;
    eval { subtest good => sub { pass; die } }; for (1) { subtest jumps => sub { fail; last } } done_testing`,
  'a failure before skip_all': "use Test::More; fail; plan skip_all => 'late'",
  helpers: `use Test::More tests => 2; sub mine { local $Test::Builder::Level = $Test::Builder::Level + 1;
    ok 0 } sub built { Test::Builder->new->ok(0, 'built') }
    mine();
    built();`,
  'a short run': 'use Test::More tests => 3; pass',
  'a long run that fails': 'use Test::More tests => 1; pass; fail',
  'no plan': 'use Test::More; pass',
  'no tests': 'use Test::More tests => 1',
  'a death': 'use Test::More tests => 2; pass; $! = 0; die "oops\\n"',
  'an exit': 'use Test::More tests => 1; exit 3',
  'all skipped': "use Test::More; END { print 'end' } plan skip_all => 'not here'; fail",
  'bailing out': "use Test::More tests => 2; pass; BAIL_OUT('stop'); pass",
  'a plan of none': 'use Test::More; $! = 0; plan tests => 0',
  redirected: "use Test::Simple tests => 1; open STDOUT, '>', '/dev/null'; ok 1",
};

for (const [name, script] of Object.entries(SCRIPTS)) {
  testWithPerl(`Test::More: ${name}`, () => {
    const cwd = scratch({ 'script.t': script, 'lib.pl': 'sub value { "a/b" } 1' });
    assert.equal(embedded(cwd, ['script.t']), real(cwd, ['script.t']));
  });
}

const RECIPES = {
  'pass.t': 'use Test::More tests => 2; pass; system "echo noise >&2"; ok $ENV{HARNESS_ACTIVE}',
  'skip.t': "use Test::More skip_all => 'not here'",
  'fail.t': 'print "1..5\\nnot ok 1\\nnot ok 2\\nok 3\\nnot ok 4 # TODO soon\\nnot ok 5\\n"',
  'exit.t': 'print "1..1\\nok 1\\n"; exit 2',
  'short.t': 'print "1..3\\nok 1\\n"',
  'order.t': 'print "ok 2\\n1..1\\n"',
  'silent.t': '1',
  'bail.t': 'print "1..1\\nBail out! broken\\n"',
  'forks.t': 'use Test::More tests => 2; pass; eval { fork }; pass',
  'sockets.t': 'use IO::Select;',
  'server.t':
    'use Test::More tests => 1; my $pid = open my $server, "-|", "sleep 1000" or die; note "started $pid"; <$server>',
  'both.t': 'use Test::More tests => 2; fail; fork',
  'own-module.t': 'use configdata;',
  'run.pl': `use TAP::Harness; my $harness = TAP::Harness->new({ merge => 1, split /,/, shift });
    exit !!$harness->runtests(map [$_, "<$_>"], @ARGV)->has_errors`,
  'watch.pl': `require TAP::Harness; require TAP::Parser; @Mine::ISA = 'TAP::Parser';
    sub Mine::new { $_[0]->TAP::Parser::new({ %{$_[1]}, callbacks => { EOF => sub { push @seen, scalar $_[0]->failed },
      ALL => sub { my $line = shift; push @seen, $line->as_string, $line->type, $line->is_test && !!$line->is_ok } } }) }
    TAP::Harness->new({ parser_class => 'Mine', verbosity => -3, merge => 1 })->runtests(@ARGV); print "\\n", join "|", @seen`,
};

const timeless = ({ status, stdout }) => ({
  status,
  stdout: stdout.replace(/, +\d+ wallclock.*/, '').replace(/ +\(Wstat/g, ' (Wstat'),
});

for (const args of [
  'run.pl verbosity,0 pass.t skip.t',
  'run.pl verbosity,1 pass.t skip.t',
  'run.pl verbosity,0 skip.t',
  'run.pl verbosity,0 pass.t fail.t exit.t short.t order.t silent.t',
  'watch.pl pass.t fail.t',
]) {
  testWithPerl(`TAP::Harness: ${args}`, () => {
    const cwd = scratch(RECIPES);
    assert.equal(timeless(embedded(cwd, args.split(' '))), timeless(real(cwd, args.split(' '))));
  });
}

const harness = (...scripts: string[]) => embedded(scratch(RECIPES), ['run.pl', 'verbosity,0', ...scripts]);

test('a script that needs a full Perl is listed as not run, and its tests are not counted', () => {
  const { status, stdout } = harness('pass.t', 'forks.t', 'sockets.t', 'server.t');
  assert.is(status, 0);
  assert.match(stdout, /<forks.t> \.+ not run: .*fork\n/);
  assert.match(stdout, /<sockets.t> \.+ not run: .*IO::Select\n/);
  assert.match(stdout, /<server.t> \.+ not run: .*beside the script\n/);
  assert.match(stdout, 'Not run: 3 files of 4');
  assert.match(stdout, 'Files=1, Tests=2,');
  assert.not.match(stdout, 'All tests successful');
  assert.match(stdout, 'Result: PASS for 1 of 4 files only\n');
});

const MORE = 'use Test::More; use Fcntl ":flock"; sub stop { flock STDIN, LOCK_SH }';
const FAILING = {
  'in a subtest, then a stop': `${MORE} subtest a => sub { ok 0; stop }; done_testing`,
  'two subtests deep, then a stop': `${MORE} subtest a => sub { subtest b => sub { ok 0; ok 1; stop } }`,
  'in a subtest, then a stop in a later inner one': `${MORE} subtest a => sub { ok 0; subtest b => sub { ok 1; stop } }`,
  'in a subtest, then a missing module': `${MORE} subtest a => sub { ok 0; require IO::Select }`,
  "in a program's indented results, then a stop": 'print "1..1\\n    1..2\\n    not ok 1\\n    ok 2\\n"; fork',
  'written to a file, then a stop': `${MORE} open my $log, '>', 'log'; Test::More->builder->output($log); ok 0; stop`,
  'as a death, then a stop in END': `${MORE} END { stop } pass; die`,
  'as an exit status, then a stop in END': 'print "1..1\\nok 1\\n"; END { fork } exit 3',
  'as a death in END, then a stop in another': 'print "1..1\\nok 1\\n"; END { fork } END { die }',
  'as a test out of sequence, then a stop': 'print "ok 2\\n"; fork',
  'as a wrong closing plan, then a stop': 'print "ok 1\\n1..2\\n"; fork',
  'in a subtest that dies inside an eval': `${MORE} eval { subtest a => sub { ok 0; die } }; pass; done_testing`,
  'in a subtest that exits': `${MORE} plan tests => 1; pass; subtest a => sub { ok 0; exit 0 }`,
  'in a subtest that is left by a jump': `${MORE} OUT: { subtest a => sub { ok 0; last OUT } } pass; done_testing`,
  'in a subtest that is then skipped': `${MORE} subtest a => sub { ok 0; plan skip_all => 'late' }; done_testing`,
};
const NOT_FAILING = {
  'excused by TODO': `${MORE} subtest a => sub { local $TODO = 'soon'; ok 0; stop }`,
  'of a program that was meant to fail': 'print "1..2\\n    not ok 1\\nok 1\\n"; fork',
};

/** One run of the program takes all the scripts, and gives the names of those that failed. */
function failedAmong(scripts: Record<string, string>, jobs: number) {
  const names = Object.keys(scripts);
  const files = Object.fromEntries(names.map((name, i) => [`${i}.t`, scripts[name]]));
  const { status, stdout } = unigen(['perl', 'run.pl', `jobs,${jobs}`, 'pass.t', ...Object.keys(files)], {
    cwd: scratch({ ...RECIPES, ...files }),
  });
  return { status, failed: names.filter((_, i) => new RegExp(`^<${i}.t> +\\(Wstat`, 'm').test(stdout)) };
}

test('no failure is lost, however the script ends', () => {
  assert.equal(failedAmong({ ...FAILING, ...NOT_FAILING }, 1), { status: 1, failed: Object.keys(FAILING) });
  assert.equal(failedAmong(NOT_FAILING, 1), { status: 0, failed: [] });
});

test('nor is one lost on its way from a worker', () => {
  const hidden = Object.entries(FAILING).filter(([name]) => /^written|^as a death,/.test(name));
  assert.equal(failedAmong(Object.fromEntries(hidden), 2), { status: 1, failed: hidden.map(([name]) => name) });
});

test('a run fails if nothing could run, if a test failed before the script stopped, or if a module of the project is missing', () => {
  for (const scripts of [['forks.t'], ['pass.t', 'both.t'], ['pass.t', 'own-module.t']]) {
    const { status, stdout } = harness(...scripts);
    assert.is(status, 1, stdout);
    assert.match(stdout, 'Result: FAIL');
  }
});

test('bailing out stops the run', () => {
  const { status, stdout, stderr } = harness('bail.t', 'pass.t');
  assert.is.not(status, 0);
  assert.is(stderr, 'FAILED--Further testing stopped: broken\n');
  assert.not.match(stdout, 'pass.t');
});

test('with several jobs the scripts run at the same time, to the same verdicts', () => {
  // Each waits for the other's file, so one at a time they would fail.
  const meeting = (mine, other) =>
    `open F, '>${mine}'; for (1 .. 600) { -e '${other}' or select undef, undef, undef, 0.1 } print "1..1\\n", -e '${other}' ? "ok\\n" : "not ok\\n"`;
  const cwd = scratch({ ...RECIPES, 'a.t': meeting('a', 'b'), 'b.t': meeting('b', 'a') });
  const { status, stdout } = unigen(['perl', 'run.pl', 'jobs,2', 'a.t', 'b.t', 'forks.t', 'exit.t'], { cwd });
  assert.is(status, 1);
  for (const line of [/<a.t> \.+ ok/, /<b.t> \.+ ok/, /<forks.t> \.+ not run/, /<exit.t> +\(Wstat: 512/])
    assert.match(stdout, line);
});

test('Test::Harness dies if a script fails', () => {
  const cwd = scratch(RECIPES);
  const runtests = (...scripts) => embedded(cwd, ['-MTest::Harness', '-e', 'runtests(@ARGV)', ...scripts]);
  assert.is(runtests('pass.t').status, 0);
  assert.match(runtests('pass.t', 'fail.t').stderr, 'Failed 1/2 test programs. 3/7 subtests failed.');
});

test.run();
