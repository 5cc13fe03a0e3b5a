import { runPerlCommand } from '../src/cli/as-perl';
import { UnigenCommand } from '../src/cli/command';
import { SWITCH_LIST } from '../src/perl/switches';

export default class Perl extends UnigenCommand {
  static override passThrough = true;
  static override strict = false;
  static override summary = 'Run a script with the builtin Perl.';
  static override usage = 'perl [SWITCH...] [SCRIPT | -e CODE] [ARGUMENT...]';
  static override description =
    `Takes Perl's own command line, and exits with the script's status. With no script, it reads one from standard input.

The switches are ${SWITCH_LIST}. '-S pod2man' and '-S pod2html' run the built-in converters. When started through a symlink named perl, unigen always runs this command.`;
  static override examples = [
    "<%= config.bin %> perl -I. -Mconfigdata -le 'print $config{target}'",
    '<%= config.bin %> perl crypto/sha/asm/sha512-x86_64.pl elf sha512.s',
  ];

  async run(): Promise<void> {
    this.status = runPerlCommand(this.argv, this.report);
  }
}
