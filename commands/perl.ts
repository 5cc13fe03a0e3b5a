import { runPerlCommand } from '../src/cli/as-perl';
import { UnigenCommand } from '../src/cli/command';

export default class Perl extends UnigenCommand {
  static override passThrough = true;
  static override strict = false;
  static override summary = 'Run a script with the embedded Perl.';
  static override usage = 'perl [SWITCH...] [SCRIPT | -e CODE] [ARGUMENT...]';
  static override description =
    `Takes Perl's own command line, and exits with the script's status. With no script, reads one from standard input.

The switches are -I, -M, -m, -e, -E, -n, -p, -a, -F, -l, -0, -g, -i, -c, -v and -w. It runs the scripts of a build, but not Pod converters or test harnesses.`;
  static override examples = [
    "<%= config.bin %> perl -I. -Mconfigdata -le 'print $config{target}'",
    '<%= config.bin %> perl crypto/sha/asm/sha512-x86_64.pl elf sha512.s',
  ];

  async run(): Promise<void> {
    this.status = runPerlCommand(this.argv, this.report);
  }
}
