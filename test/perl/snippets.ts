// Runs whole snippets in both Perls. The outcome of one is what it prints or warns, then its values or its error.

import { Source } from '../../src/diagnostics/source';
import { RealHost } from '../../src/host/files/real-host';
import { Interpreter } from '../../src/perl/interpreter';
import { asList } from '../../src/perl/runtime/containers';
import { PerlError } from '../../src/perl/runtime/errors';
import { LIST } from '../../src/perl/runtime/values';
import { unigen } from '../support/cli';
import { scratch } from '../support/scratch';
import { OUTCOMES_IN_5_36 } from './older-outcomes';
import { askPerl, assertAgreement } from './reference';

const SHOW = `
  sub Outcome::show {
    join ',', map {
      !defined $_ ? 'undef'
        : ref $_ eq 'ARRAY' ? '[' . Outcome::show(@$_) . ']'
        : ref $_ eq 'HASH' ? do { my $hash = $_; '{' . Outcome::show(map { ($_, $hash->{$_}) } sort keys %$hash) . '}' }
        : ref $_ eq 'SCALAR' || ref $_ eq 'REF' ? '\\\\' . Outcome::show($$_)
        : "'$_'"
    } @_;
  }`;

/** Addresses and the numbers of evals differ from run to run. */
const steady = (outcome: string) => outcome.replace(/\(0x[\da-f]+\)/g, '(ADDRESS)').replace(/\(eval \d+\)/g, '(eval)');

export function embeddedOutcome(code: string, cwd = '/'): string {
  let printed = '';
  const print = (bytes: string) => {
    printed += bytes;
  };
  const env = new Map(Object.entries({ PATH: process.env.PATH ?? '', HOME: process.env.HOME ?? '' }));
  const perl = new Interpreter({
    host: new RealHost(),
    cwd,
    env,
    streams: { input: () => '', output: print, error: print },
  });
  const show = (values) => {
    perl.evaluate(new Source('show', SHOW));
    return perl.invokeScalar('Outcome::show', values);
  };
  let ending: string;
  try {
    ending = `=> ${show(asList(perl.evaluate(new Source('case', code), { want: LIST })))}`;
  } catch (thrown) {
    const error = perl.escaped(thrown);
    ending =
      error instanceof PerlError ? `died: ${show([error.value])}` : `threw: ${error?.stack?.split('\n', 2) ?? error}`;
  }
  perl.io.write(perl.glob('main::STDOUT'), ending);
  perl.finish();
  return steady(printed);
}

const RUN_SNIPPET = `
    open STDERR, '>&', STDOUT;
    select((select(STDERR), $| = 1)[0]);
    close STDIN;
    open STDIN, '<', '/dev/null';
    @Outcome::values = eval "#line 1 case\\n" . shift;
    print STDOUT ref $@ || $@ ne '' ? 'died: ' . Outcome::show($@) : '=> ' . Outcome::show(@Outcome::values);
    exit;`;

/** The single binary has another JavaScript engine, so it is checked by itself. */
function binaryOutcome(code: string, cwd: string): string {
  const script = `${SHOW} $| = 1; sub { ${RUN_SNIPPET} }->(do { local ($/, $.); <STDIN> })`;
  return steady(unigen(['perl', '-e', script], { cwd, input: code, encoding: 'latin1' }).stdout);
}

/** Each snippet gets a process of its own, forked from one Perl. */
function realOutcomes(snippets: string[], cwd: string): string[] {
  const answer = `${SHOW} $| = 1; if (fork) { wait; return } ${RUN_SNIPPET}`;
  return askPerl(
    answer,
    snippets.map((code) => [code]),
    cwd,
  ).map(steady);
}

function expectedOutcomes(snippets: string[], cwd: string): string[] {
  const [minorVersion, ...real] = realOutcomes(['$^V->{version}[1]', ...snippets], cwd);
  const expected = snippets.map((code, i) => OUTCOMES_IN_5_36.get(code) ?? real[i]);
  if (minorVersion === "=> '36'") assertAgreement(snippets, expected, real);
  return expected;
}

export function assertSameOutcomes(snippets: string[], files: Record<string, string> = {}): void {
  const cwd = scratch(files);
  assertAgreement(
    snippets,
    snippets.map((code) => (process.env.UNIGEN_BINARY ? binaryOutcome : embeddedOutcome)(code, cwd)),
    expectedOutcomes(snippets, scratch(files)),
  );
}
