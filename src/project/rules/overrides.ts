// `make CFLAGS=-O3` changes commands without a generation. These lines have make rebuild what such a variable reaches,
// both when it is given and when it is left out again.
//
// Outputs whose recipes use the same variables share a file, which holds the values that were last given to make.

import { append } from '../../collections';
import { spellOutput } from '../../emit/make-spelling';
import { reachableFrom } from '../../types/rule';
import { HAS_WHOLE_SECONDS } from './change-check';
import { shortDigest } from './command-stamps';
import type { Rule } from './rule';

const REFERENCE = /\$\$|\$[({](\w+)[)}]/g;

function referencesIn(text: string): string[] {
  return Array.from(text.matchAll(REFERENCE), ([, name]) => name ?? []).flat();
}

function groupLines(names: readonly string[], outputs: readonly string[]): string[] {
  const digest = shortDigest(names);
  const file = `.unigen/given-${digest}`;
  const given = `$(given_${digest})`;
  return [
    `given_${digest} := $(strip $(foreach v,${names.join(' ')},$(if $(filter command override,$(origin $v)),$v=$(value $v))))`,
    `ifneq (${given}$(wildcard ${file}),)`,
    `${outputs.map(spellOutput).join(' ')}: ${file}`,
    // If Ninja has run since, it has made these outputs again without the values.
    `ifneq (${given},$(shell cat ${file} 2>/dev/null)$(if ${given},$(shell find .ninja_log -newer ${file} 2>/dev/null)))`,
    `.PHONY: ${file}`,
    `${file}:`,
    `\t@$(if ${HAS_WHOLE_SECONDS},sleep 1; )printf '%s\\n' '$(subst ','\\'',${given})' > $@`,
    'endif',
    'endif',
  ];
}

/** `variables` has each variable's definition, spelled for make. */
export function overrideLines(rules: readonly Rule[], variables: ReadonlyMap<string, string>): string[] {
  const uses = new Map(Array.from(variables, ([name, value]) => [name, referencesIn(value)]));
  const groups = new Map<string, string[]>();
  for (const { output, recipe, phony } of rules) {
    const names = [...reachableFrom(recipe.flatMap(referencesIn), (name) => uses.get(name) ?? [])].sort().join(' ');
    if (!phony && names !== '') append(groups, names, output);
  }
  return [...groups].flatMap(([names, outputs]) => groupLines(names.split(' '), outputs));
}
