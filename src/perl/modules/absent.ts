// The modules left to real Perl, for manual pages and tests. Asking for one says so.

import { UnigenError } from '../../diagnostics/diagnostic';
import type { Interpreter } from '../interpreter';
import { defineModule, type Installer } from './define';

function refuse(perl: Interpreter, what: string, fix: string): never {
  const message = `the embedded Perl cannot ${what}`;
  throw new UnigenError({ code: 'perl-unsupported', message, place: perl.place(), fix });
}

export const installPodFormatter: Installer = (perl) =>
  refuse(
    perl,
    'format manual pages (Pod)',
    "use real Perl for them ('make PERL=perl'), or leave them out ('make build_sw install_sw')",
  );

export const installTestHarness: Installer = (perl) =>
  refuse(perl, 'run a Perl test harness', "use real Perl for the tests: 'make test PERL=perl'");

export function installPodUsage(perl: Interpreter): void {
  const pod2usage = (): never =>
    refuse(perl, "format a script's help (Pod)", 'read it as it stands in the script, after =head1');
  defineModule(perl, 'Pod::Usage', { version: '2.01', defaults: '*', functions: { pod2usage } });
}
