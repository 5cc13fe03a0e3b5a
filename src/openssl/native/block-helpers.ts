// Native forms of the subs that Configure's build.info block calls, for when the block itself runs as written.

import { bareWords } from '../../buildinfo/syntax/words';
import { cached } from '../../collections';
import type { Interpreter } from '../../perl/interpreter';
import { abs2rel, catfile, dirname, isAbsolute, rel2abs } from '../../perl/modules/paths';
import { str, truthy } from '../../perl/runtime/convert';
import { LIST, type SubBody, type Value } from '../../perl/runtime/values';
import type { Recogniser } from './recognise';
import { standInForSub } from './stand-in';

/** Leaves out `.` and `..`, which have no part in a name. */
const PLAIN_NAME = /(?:^|\/)(?!\.\.?$)([^/]+)$/;
const ONLY_UPWARDS = /(?:^|\/)\.\.$/;

/** Answers for folders that are there. Making one, and doing without, differ among releases. */
class Paths {
  /** By the folder that paths start from, and then by a real folder, the way from one to the other. */
  private readonly ways = new Map<string, Map<string, string | undefined>>();

  constructor(private readonly perl: Interpreter) {}

  folder([base, folder, from]: readonly Value[]): string | undefined {
    return this.wayTo(this.joined(str(base), str(folder)), from);
  }

  file([base, file, from]: readonly Value[]): string | undefined {
    const name = PLAIN_NAME.exec(str(file))?.[1];
    const way = name && this.wayTo(dirname(this.joined(str(base), str(file))), from);
    // From above the starting folder, the name may lead back down to it.
    if (!way || ONLY_UPWARDS.test(way)) return undefined;
    return way === '.' ? name : `${way}/${name}`;
  }

  private joined(base: string, path: string): string {
    return isAbsolute(path) ? path : catfile(base, path);
  }

  private wayTo(folder: string, from: Value): string | undefined {
    const { host, cwd } = this.perl;
    const real = isAbsolute(folder) ? host.realPath(folder) : undefined;
    if (real === undefined) return undefined;
    const start = from === cwd || !truthy(from) ? cwd : rel2abs(str(from), cwd);
    const ways = cached(this.ways, start, () => new Map<string, string | undefined>());
    return cached(ways, real, () => (host.kind(real) === 'folder' ? abs2rel(real, start, cwd) : undefined));
  }
}

/** Only for text without quotes, on whose words all releases agree. */
const splitPlainWords: SubBody = (args, want) => {
  const text = str(args.get(0));
  return want !== LIST || args.items.length !== 1 || /["'\n]/.test(text) ? undefined : bareWords(text);
};

export function standInForBlockHelpers(perl: Interpreter, recogniser: Recogniser): void {
  const paths = new Paths(perl);
  const helpers: Readonly<Record<string, SubBody>> = {
    ...(perl.host.conventions.os === 'unix' && {
      cleanfile: (args) => paths.file(args.values()),
      cleandir: (args) => paths.folder(args.values()),
    }),
    tokenize: splitPlainWords,
  };
  for (const [name, body] of Object.entries(helpers)) {
    standInForSub(perl, recogniser, { stage: 'build.info reading', subs: [`main::${name}`] }, () => body);
  }
}
