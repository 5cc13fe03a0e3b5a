// Asks make and Ninja themselves for each output's commands, so that no code of unigen's judges its own work.

import { succeed } from './project';

/** Without what only joins, groups or guards commands, and without the handling of depfiles. */
function words(commands: string): string {
  return commands
    .replaceAll('\\\n', '')
    .replace(/^(?:touch|if cmp) \S+\.d\.tmp\b.*$/gm, '')
    .replaceAll('.d.tmp ', '.d ')
    .replace(/\[ -z "\$\{(\w+)\+x\}" \] \|\| \1='[^']*'; /g, '')
    .replace(/^.*? PERL5OPT=.*?'; |; status=\$\?; .*|^\{ \[ -s .*?\} \|\| | && \{ \[ ! -f .*/g, '')
    .replace(/\[ ! -d \S+ \] \|\| exit 0; | && touch \.unigen\S+/g, '')
    .split(/\s+/)
    .filter((word) => !['', '(', ')', '&&'].includes(word))
    .join(' ');
}

function makeCommands(build: string, goals: string[]): Map<string, string> {
  const args = ['-n', '-B', '--trace', '-o', 'Makefile', '-o', 'configdata.pm', '--no-print-directory', ...goals];
  const parts = succeed(build, 'make', args, { LC_ALL: 'C' }).split(/^Makefile:\d+: (?:update )?target '(.*?)' .*\n/m);
  const commands = new Map<string, string>();
  for (let i = 1; i < parts.length; i += 2) commands.set(parts[i], words(parts[i + 1].replace(/^make: .*$/gm, '')));
  return commands;
}

function ninjaCommands(build: string): { commands: Map<string, string>; copies: number } {
  const listed = new Map<string, string>(
    JSON.parse(succeed(build, 'ninja', ['-t', 'compdb'])).map(({ output, command }) => [output, command]),
  );
  const edges = succeed(build, 'ninja', ['-t', 'targets', 'all']).trim().split('\n');
  const outputs = edges
    .filter((edge) => !/^\.unigen|: (?:phony|unigen_regenerate|unigen_task\w*)$/.test(edge))
    .map((edge) => edge.split(': ')[0]);
  let copies = 0;
  const commandOf = (output: string) => {
    // The database leaves out the edges that have no input.
    const command = listed.get(output) ?? succeed(build, 'ninja', ['-t', 'commands', '-s', output]);
    if (command.includes(' && cp ')) copies++;
    return command;
  };
  return { commands: new Map(outputs.map((output) => [output, words(commandOf(output))])), copies };
}

/** Compares the files that Ninja can make with what make does for `goals`, which must not run make again. */
export function compareWithMake(build: string, goals: string[]) {
  const { commands: ninja, copies } = ninjaCommands(build);
  const make = makeCommands(build, goals);
  for (const goal of goals) make.delete(goal);
  const outputs = [...new Set([...ninja.keys(), ...make.keys()])];
  const differences = outputs
    .filter((output) => make.get(output) !== ninja.get(output))
    .map((output) => ({ output, make: make.get(output), ninja: ninja.get(output) }));
  return { compared: outputs.length, copies, differences };
}
