// Makes each file depend on its own command, as Ninja does by itself: new flags rebuild just what they reach.
//
// A file depends on an empty stamp named for a digest of its command. A generation adds the stamps of new commands,
// which are then newer than their outputs, and removes the rest.

import type { Host } from '../../host/host';
import { sha256 } from '../../text/digest';
import type { Rule } from '../../types/rule';

const STAMPS = '.unigen/commands';

export function shortDigest(texts: readonly string[]): string {
  return sha256(texts.join('\n'), 20);
}

/** Writes the stamps, and gives that of each output. */
export function stampCommands(host: Host, build: string, rules: readonly Rule[]): Map<string, string> {
  const outputs = new Map(rules.map(({ output, commands }) => [shortDigest([output, ...commands]), output]));
  host.makeFolder(`${build}/${STAMPS}`);
  for (const name of host.list(`${build}/${STAMPS}`)) if (!outputs.has(name)) host.remove(`${build}/${STAMPS}/${name}`);
  for (const name of outputs.keys()) host.write(`${build}/${STAMPS}/${name}`, '');
  return new Map(Array.from(outputs, ([name, output]) => [output, `${STAMPS}/${name}`]));
}
