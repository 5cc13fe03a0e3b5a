// The shell that make runs a command in, and the changes that it makes to that shell's environment.

import { bareWords } from '../../text/spaces';
import type { Export, Rule } from '../../types/rule';
import type { Expander } from './expand';
import { onlyMakeKnows } from './variables';

type Setting = Pick<Rule, 'exports' | 'shell'>;

/** Programs read these from their environment, so it matters that make passes on the Makefile's value. */
const READ_BY_PROGRAMS =
  /^(?:PATH|CPATH|\w+_INCLUDE_PATH|(?:(?:DY)?LD_)?LIBRARY_PATH|PKG_CONFIG_PATH|PERL5LIB|PYTHONPATH|HOME|TMPDIR|TZ|LANG|LC_[A-Z]+|SOURCE_DATE_EPOCH)$/;
/** Make hands commands to other interpreters in ways of its own. */
const POSIX_SHELL = /^[\w./ -]*\b(?:ba|da|k|z|a)?sh(?: +-?\w+)* +-\w*c *$/;

function variablesIn(command: string): string[] {
  return command.includes('$') ? Array.from(command.matchAll(/\$\{?(\w+)/g), (found) => found[1]) : [];
}

export class CommandShell {
  private readonly alwaysPassed: readonly string[];
  /** Of the commands that name no variable, if it is the same for all. */
  private usual: Setting | undefined;

  constructor(private readonly expander: Expander) {
    const { variables } = expander;
    this.alwaysPassed = [
      ...variables.exported.keys(),
      ...variables.names().filter((name) => READ_BY_PROGRAMS.test(name)),
    ];
  }

  /** For the rule that is being expanded. */
  settingFor(commands: readonly string[]): Setting {
    const { expander } = this;
    const mentioned = commands.flatMap(variablesIn);
    if (this.usual && mentioned.length === 0) return this.usual;
    const { volatile } = expander;
    const exports = [...new Set([...this.alwaysPassed, ...mentioned])].flatMap((name) => this.exportOf(name) ?? []);
    const shell = expander.settle(`${expander.value('SHELL')} ${expander.value('.SHELLFLAGS')}`);
    if (!POSIX_SHELL.test(shell)) expander.leave('', onlyMakeKnows(`the shell '${shell}'`));
    const setting = {
      ...(exports.length > 0 && { exports }),
      ...(shell !== '/bin/sh -c' && { shell: bareWords(shell) }),
    };
    if (mentioned.length === 0 && expander.volatile === volatile && expander.specific.size === 0) this.usual = setting;
    return setting;
  }

  private exportOf(name: string): Export | undefined {
    const { expander } = this;
    const { variables } = expander;
    const isExported = variables.exported.get(name);
    if (!/^[A-Za-z_]\w*$/.test(name) || (name === 'SHELL' && !isExported)) return undefined;
    if (isExported === false) return { name, value: undefined, onlyIfSet: false };
    // What the environment gave goes back to it unexpanded.
    const isOwn = isExported
      ? variables.inForce(name)?.origin !== 'environment'
      : !variables.isOpen(name) && Boolean(variables.own(name)?.assignments.length);
    return isOwn || expander.rule?.specific?.has(name)
      ? { name, value: expander.value(name), onlyIfSet: !isExported }
      : undefined;
  }
}
