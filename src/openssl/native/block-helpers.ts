// Native forms of the subs that Configure's build.info block calls, for when the block itself runs as written.

import { cached } from '../../collections';
import type { Interpreter } from '../../perl/interpreter';
import { abs2rel, catfile, dirname, isAbsolute, rel2abs } from '../../perl/modules/paths';
import { str, truthy } from '../../perl/runtime/convert';
import { LIST, type SubBody, type Value } from '../../perl/runtime/values';
import { bareWords } from '../../text/spaces';
import type { Recogniser } from './recognise';
import { standInForSub } from './stand-in';

/** The last part of a path, unless that is `.` or `..`. */
const PLAIN_NAME = /(?:^|\/)(?!\.\.?$)([^/]+)$/;
const ONLY_UPWARDS = /(?:^|\/)\.\.$/;

const joined = (base: Value, path: Value): string =>
  isAbsolute(str(path)) ? str(path) : catfile(str(base), str(path));

/**
 * Configure's `cleanfile` and `cleandir`, for paths whose folder exists. What happens to a missing folder differs among
 * releases, so that case is left to the tree's code.
 */
function pathHelpers(perl: Interpreter): Record<string, SubBody> {
  // The relative paths found so far, by the folder that they start from and then by the real folder that they lead to.
  const known = new Map<string, Map<string, string | undefined>>();
  const wayTo = (folder: string, from: Value): string | undefined => {
    const { host, cwd } = perl;
    const real = isAbsolute(folder) ? host.realPath(folder) : undefined;
    if (real === undefined) return undefined;
    const start = from === cwd || !truthy(from) ? cwd : rel2abs(str(from), cwd);
    const ways = cached(known, start, () => new Map<string, string | undefined>());
    return cached(ways, real, () => (host.kind(real) === 'folder' ? abs2rel(real, start, cwd) : undefined));
  };
  const cleanfile: SubBody = (args) => {
    const [base, file, from] = args.values();
    const name = PLAIN_NAME.exec(str(file))?.[1];
    const way = name && wayTo(dirname(joined(base, file)), from);
    // If the folder lies above the starting one, the name may lead back down to it, and the path would be shorter.
    if (!way || ONLY_UPWARDS.test(way)) return undefined;
    return way === '.' ? name : `${way}/${name}`;
  };
  return { cleanfile, cleandir: (args) => wayTo(joined(args.get(0), args.get(1)), args.get(2)) };
}

/** Configure's `tokenize`, for text without quotes. Releases differ in how they split quoted words. */
const splitPlainWords: SubBody = (args, want) => {
  const text = str(args.get(0));
  return want !== LIST || args.items.length !== 1 || /["'\n]/.test(text) ? undefined : bareWords(text);
};

export function standInForBlockHelpers(perl: Interpreter, recogniser: Recogniser): void {
  const helpers = { ...(perl.host.conventions.os === 'unix' && pathHelpers(perl)), tokenize: splitPlainWords };
  for (const [name, body] of Object.entries(helpers)) {
    standInForSub(perl, recogniser, { stage: 'build.info reading', subs: [`main::${name}`] }, () => body);
  }
}
