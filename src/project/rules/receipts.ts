// Tells a file that the build wrote from one that the user put under its name. A rule that links or generates ends by
// adding a receipt to a list: the `cksum` of its output, then the name.
//
// That command says nothing about what is built, so the Makefile holds only an empty variable in its place.

import { spellFile } from '../../emit/make-spelling';
import type { Rule } from '../../types/rule';
import { inBatches } from './rule';

export const RECEIPTS_FILE = '.unigen/receipts';
/** How the build files and configdata.pm start. They need no receipt. */
export const OUR_HEADER = '# Written by unigen';
export const RECEIPT_VARIABLE = 'RECEIPT';

/** Both are words for the shell. */
function receiptOf(file: string, name: string = file): string {
  return `printf '%s %s %s\\n' $(cksum < ${file}) ${name}`;
}

/** Gives the variable its value in each of make's recipes. */
export function receiptDefinition(): string {
  const command = receiptOf('\0')
    .replaceAll('$', '$$$$')
    .replaceAll('\0', () => `'$(subst ','\\'',$@)'`);
  return `%: ${RECEIPT_VARIABLE} = @${command} >> ${RECEIPTS_FILE}`;
}

/** The same for Ninja, which takes a rule's commands after make's variables are expanded. */
export function withReceipt(rule: Rule): Rule {
  const command = `${receiptOf(`'${rule.output.replaceAll("'", "'\\''")}'`)} >> ${RECEIPTS_FILE}`;
  const { commands, unsettled } = rule;
  return { ...rule, commands: [...commands, command], unsettled: unsettled && [...unsettled, command] };
}

/** Recipe lines that remove those of `files` that are, at that moment, as unigen or the build wrote them. */
export function removalIfOurs(files: readonly string[]): string[] {
  const hasReceipt = `grep -qxF -e "$(${receiptOf('"$f"', `"\${f#./}"`)})" ${RECEIPTS_FILE}`;
  const hasHeader = `head -n 1 "$f" | grep -q '^${OUR_HEADER}'`;
  const removal = `if [ -f "$f" ] && [ ! -h "$f" ] && { ${hasHeader} || ${hasReceipt}; }; then rm -f "$f"; fi`;
  return inBatches(files).map(
    (batch) => `@for f in ${batch.map(spellFile).join(' ')}; do ${removal.replaceAll('$', '$$$$')}; done`,
  );
}

/** The latest `cksum` of each name. */
export function readReceipts(text: string): Map<string, string> {
  return new Map(Array.from(text.matchAll(/^(\d+ \d+) ([^\n]+)\n/gm), ([, sum, name]) => [name, sum]));
}

export function receiptsText(receipts: Iterable<readonly [name: string, sum: string]>): string {
  return Array.from(receipts, ([name, sum]) => `${sum} ${name}\n`).join('');
}
