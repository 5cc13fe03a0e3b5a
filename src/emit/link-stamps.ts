// Makes a build notice a symlink that now leads elsewhere. Build tools go by the time of the file that a link leads to,
// so they miss one that is pointed at an older file. A rule that reads a link therefore also depends on a stamp file,
// which holds where the link leads and which each generation brings up to date.

import { posix } from 'node:path';
import { isObject } from '../actions/file-names';
import { cached } from '../collections';
import { sha256 } from '../text/digest';
import type { Context } from '../types/request';
import type { BuildRules, Rule } from '../types/rule';

const STAMPS = '.unigen/links';

/** The stamps that each output depends on. */
export type LinkStamps = ReadonlyMap<string, readonly string[]>;

/** `headerLinks` are those that any compilation may read. All names start from `build`, which is a real path. */
export function stampLinks(
  { host, folder }: Context,
  build: string,
  list: readonly Rule[],
  headerLinks: readonly string[] = [],
): LinkStamps {
  if (!folder) return new Map();
  const made = new Set(list.flatMap(({ output, commands }) => (commands.length > 0 ? output : [])));
  const stampOf = (key: string, names: readonly string[]): string[] => {
    const paths = names.flatMap((name) => (made.has(name) ? [] : posix.resolve(build, name)));
    const links = paths.filter((path) => host.readLink(path) !== undefined);
    if (links.length === 0) return [];
    const stamp = `${STAMPS}/${sha256(key, 20)}`;
    const targets = links.map((link) => `${posix.relative(build, host.realPath(link) ?? link)}\n`);
    host.makeFolder(`${build}/${STAMPS}`);
    host.write(`${build}/${stamp}`, targets.join(''));
    return [stamp];
  };
  const forHeaders = stampOf('', headerLinks);
  const known = new Map<string, string[]>();
  const stamps = new Map<string, string[]>();
  for (const rule of list) {
    if (rule.phony || rule.commands.length === 0) continue;
    const own = rule.inputs.flatMap((input) => cached(known, input, () => stampOf(input, [input])));
    if (forHeaders.length > 0 && isObject(rule.output)) own.push(...forHeaders);
    if (own.length > 0) stamps.set(rule.output, own);
  }
  return stamps;
}

export function withLinkStamps(rules: BuildRules, stamps: LinkStamps): BuildRules {
  const list = rules.list.map((rule) => {
    const more = stamps.get(rule.output);
    return more ? { ...rule, inputs: [...rule.inputs, ...more] } : rule;
  });
  return { ...rules, list };
}
