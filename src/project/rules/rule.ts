// One rule of a project's Makefile, and its text.

import { spellInput, spellOutput } from '../../emit/make-spelling';

export interface Rule {
  readonly output: string;
  readonly inputs: readonly string[];
  readonly orderOnly?: readonly string[];
  /** Already spelled for a Makefile. */
  readonly recipe: readonly string[];
  readonly phony?: boolean;
  /** The output is a symlink. */
  readonly isLink?: boolean;
  /** The other files that the recipe writes. */
  readonly byproducts?: readonly string[];
}

export function ruleLines({ output, inputs, orderOnly = [], recipe }: Rule): string[] {
  const needs = [...inputs.map(spellInput), ...(orderOnly.length > 0 ? ['|', ...orderOnly.map(spellInput)] : [])];
  return [[`${spellOutput(output)}:`, ...needs].join(' '), ...recipe.map((command) => `\t${command}`)];
}

/** Cuts a list into runs that each fit a command line on any system. */
export function inBatches<T>(items: readonly T[]): T[][] {
  const size = 400;
  return Array.from({ length: Math.ceil(items.length / size) }, (_, run) => items.slice(run * size, (run + 1) * size));
}
