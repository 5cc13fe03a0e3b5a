// Native forms of the subs that Configure's build.info block calls, for when the block itself runs as written.

import { bareWords } from '../../buildinfo/syntax/words';
import type { Interpreter } from '../../perl/interpreter';
import { abs2rel, catfile, dirname, isAbsolute, rel2abs } from '../../perl/modules/paths';
import { str, truthy } from '../../perl/runtime/convert';
import { hashFromPairs } from '../../perl/runtime/data';
import { matches, toRegex } from '../../perl/runtime/matching';
import { Code, LIST, PerlArray, SCALAR, Scalar, type SubBody, type Value, VOID } from '../../perl/runtime/values';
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
    const ways = this.ways.get(start) ?? new Map<string, string | undefined>();
    if (!ways.has(real)) {
      this.ways.set(start, ways.set(real, host.kind(real) === 'folder' ? abs2rel(real, start, cwd) : undefined));
    }
    return ways.get(real);
  }
}

/** Only for text without quotes, on whose words all releases agree. */
const splitPlainWords: SubBody = (args, want) => {
  const text = str(args.get(0));
  return want !== LIST || args.items.length !== 1 || /["'\n]/.test(text) ? undefined : bareWords(text);
};

/** Hands each line, in `$_`, to the handlers whose patterns it matches. Each pattern is compiled once. */
function lineDispatcher(perl: Interpreter): SubBody {
  const topic = perl.glob('main::_');
  return (args, want) => {
    const [nextLine, ...pairs] = args.values();
    const handlers = hashFromPairs(pairs);
    const patterns = handlers.keys().filter((key) => !/^OTHERWISE|BEFORE|AFTER\n?$/.test(key));
    const rules = patterns.map((pattern) => ({ regex: toRegex(pattern, ''), handler: handlers.get(pattern) }));
    const hasOnlySubs = handlers.keys().every((key) => handlers.get(key) instanceof Code);
    // An empty pattern would stand for the last one that matched.
    if (want !== VOID || !hasOnlySubs || patterns.includes('')) return undefined;
    const [before, otherwise, after] = ['BEFORE', 'OTHERWISE', 'AFTER'].map((key) => handlers.get(key));
    const outerMatch = perl.match;
    // These get the variable itself, and may edit the line.
    const tell = (handler: Value, ...first: Scalar[]): void => {
      if (handler instanceof Code) perl.call(handler, new PerlArray([...first, topic.scalar]), VOID);
    };
    const advance = (): boolean => {
      const line = perl.invoke(nextLine, [], SCALAR) as Value;
      topic.scalar.value = typeof line === 'string' ? line.replace(/(?:\r\n|[\n-\r\x85])(?=\n?$)/, '') : line;
      return line !== undefined;
    };
    while (advance()) {
      tell(before);
      let isTaken = false;
      for (const { regex, handler } of rules) {
        if (!matches(perl, str(topic.scalar.value), regex)) continue;
        perl.invoke(handler, [nextLine], VOID);
        isTaken = true;
      }
      if (!isTaken) tell(otherwise, new Scalar(nextLine));
      tell(after);
    }
    perl.match = outerMatch;
    return '';
  };
}

export function standInForBlockHelpers(perl: Interpreter, recogniser: Recogniser): void {
  const paths = new Paths(perl);
  const helpers: Readonly<Record<string, SubBody>> = {
    ...(perl.host.conventions.os === 'unix' && {
      cleanfile: (args) => paths.file(args.values()),
      cleandir: (args) => paths.folder(args.values()),
    }),
    tokenize: splitPlainWords,
    collect_information: lineDispatcher(perl),
  };
  for (const [name, body] of Object.entries(helpers)) {
    standInForSub(perl, recogniser, { stage: 'build.info reading', subs: [`main::${name}`] }, () => body);
  }
}
