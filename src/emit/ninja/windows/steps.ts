// Windows gives Ninja no shell. A compiler is started directly, and unigen runs every other edge as nmake would.

import { scratchFor } from '../../../buildfiles/ninja/scratch';
import type { Edge } from '../edge';
import { type EdgeRule, escapeText, type StepWriter, WATCHED } from '../syntax';
import { RECIPE_FLAG, RECIPE_VERSION, type Recipe } from './recipe';

/** Spells the words of a command so that a program's C library gives them back. No `cmd.exe` sees them. */
export function windowsLine(words: readonly string[]): string {
  const quoted = (word: string): string => word.replace(/(\\*)("|$)/g, (_, run, end) => `${run}${run}${end && '\\"'}`);
  return words.map((word) => (/^[^\s"]+$/.test(word) ? word : `"${quoted(word)}"`)).join(' ');
}

function needsCmd(command: string): boolean {
  return command.includes('%') || /[&|<>^\n]/.test(command.replace(/"[^"]*"/g, ''));
}

function rulesFor(self: readonly string[]): string {
  const rule = (name: string, ...more: string[]): string =>
    [
      `rule unigen_${name}`,
      `command = ${escapeText(windowsLine(self))} ${RECIPE_FLAG} $scratch.rsp`,
      'rspfile = $scratch.rsp',
      'rspfile_content = $recipe',
      ...more,
    ].join('\n  ');
  const rules = [
    rule('run', WATCHED, 'description = MAKE $out'),
    rule('generate', WATCHED, 'restat = 1', 'description = GENERATE $out'),
    rule('task', 'description = $out', 'pool = console'),
  ];
  return `${rules.join('\n\n')}\n`;
}

function recipeOf(edge: Edge, makefile: string): Recipe {
  const { output, commands, mayFail, refusal, isTask, isGenerated, goals = [output] } = edge;
  if (refusal !== undefined) return { version: RECIPE_VERSION, refusal };
  if (isTask) return { version: RECIPE_VERSION, makefile, goals };
  return { version: RECIPE_VERSION, output, commands, mayFail, keepsSame: isGenerated === true };
}

/** `self` starts unigen. */
export function windowsSteps(self: readonly string[], makefile: string): StepWriter {
  const stepFor = (edge: Edge): EdgeRule => {
    const { output, source, commands, mayFail } = edge;
    const deps = edge.notesHeaders ? 'msvc' : undefined;
    if (source !== undefined && commands.length === 1 && mayFail.length === 0 && !needsCmd(commands[0])) {
      // `$in` would have other slashes than the makefile, and those end up in `__FILE__`.
      const at = commands[0].search(/ [-/]Fo|$/);
      const compile = `${escapeText(commands[0].slice(0, at))}$files`;
      return { rule: { compile }, bindings: { files: commands[0].slice(at), scratch: scratchFor(output), deps } };
    }
    return {
      rule: `unigen_${edge.isTask ? 'task' : edge.isGenerated ? 'generate' : 'run'}`,
      bindings: {
        recipe: JSON.stringify(recipeOf(edge, makefile)),
        scratch: scratchFor(output),
        description: source && `COMPILE ${output}`,
        deps,
        // The linker leaves an import library alone if the exports are the same.
        restat: edge.byProducts && '1',
      },
    };
  };
  return { rules: rulesFor(self), stepFor };
}
