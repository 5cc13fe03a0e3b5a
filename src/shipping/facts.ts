// What a build's configdata.pm says: features, settings, products and their sources.

import { stemOf } from '../actions/file-names';
import { meaningOf, wordsOf } from '../actions/words';
import { append, cached, distinct } from '../collections';
import { type DataMap, mapAt, readConfigdata, stringsIn } from '../pipeline/configdata';
import { PRODUCT_KINDS } from '../types/graph';

type Lists = ReadonlyMap<string, readonly string[]>;

export interface Facts {
  readonly disabled: ReadonlySet<string>;
  /** The features that options can name. One that also stands for a family, as `hw` does, is there again with a dash. */
  readonly features: ReadonlySet<string>;
  /** By names such as `target.cflags`. */
  readonly settings: Lists;
  /** By kind. */
  readonly products: Lists;
  /** For each product, the sources of its objects, and its other inputs. */
  readonly sources: Lists;
  /** The products of each object, by its `stemOf`. */
  readonly owners: Lists;
  /** The rest of what build.info said, by names such as `defines[libssl]`. */
  readonly declarations: Lists;
  /** The libraries and modules that are built but not installed. */
  readonly uninstalled: ReadonlySet<string>;
  /** Text that is equal for equal values of a key of one of `SETTING_TABLES`; without a key, of the whole table. */
  valueAt(table: string, key: string | undefined): string;
}

export const SETTING_TABLES = ['config', 'target', 'disabled', 'withargs', 'unified_info'];

/** These record where the tree lies, how the arguments were spelled, and which Perl read them. */
const CIRCUMSTANCES =
  /^(?:sourcedir|builddir|build_infos|build_file_templates|conf_files|_conf_fname_int|options|perlargv|perlenv|perl_\w+)$/;
const UNORDERED_SETTING = /defines$|^(?:dis|en)able$/i;
/** The sections of %unified_info that are compared as products and sources, or that follow from those. */
const COVERED = new Set<string>([...PRODUCT_KINDS, 'engines', 'sources', 'shared_sources', 'dirinfo']);
const ORDERED_SECTIONS = new Set(['includes', 'generate']);

/** Configure lists its features as patterns, such as `hw(-.+)?`. It writes a plus sign with or without a backslash. */
function featuresOf(pattern: string): string[] {
  const [, name, family] = /^((?:[\w-]|\\?\.(?![*+])|\\\W|\+\+)+)(\(.*\)\?)?$/.exec(pattern) ?? [];
  const plain = name?.replace(/\\(.)/g, '$1');
  return plain === undefined ? [] : family ? [plain, `${plain}-`] : [plain];
}

/** Before 3.0, it is the installed ones that are listed. */
function uninstalledOf(info: DataMap, products: Lists): Set<string> {
  const listed = new Set([...mapAt(info, 'install').values()].flatMap(stringsIn));
  const isKept = (kind: string, product: string): boolean =>
    info.has('install') ? !listed.has(product) : mapAt(mapAt(mapAt(info, 'attributes'), kind), product).has('noinst');
  return new Set(
    ['libraries', 'modules'].flatMap((kind) => products.get(kind)?.filter((name) => isKept(kind, name)) ?? []),
  );
}

function settingsOf(data: DataMap): Lists {
  const settings = new Map<string, string[]>();
  for (const scope of ['config', 'target', 'withargs']) {
    for (const [key, value] of mapAt(data, scope)) {
      if (CIRCUMSTANCES.test(key)) continue;
      const words = meaningOf(stringsIn(value).flatMap((text) => wordsOf(text)));
      settings.set(`${scope}.${key}`, UNORDERED_SETTING.test(key) ? distinct(words).sort() : words);
    }
  }
  return settings;
}

function declarationsOf(info: DataMap): Lists {
  const declarations = new Map<string, string[]>();
  for (const [section, content] of info) {
    if (COVERED.has(section)) continue;
    if (!(content instanceof Map)) declarations.set(section, stringsIn(content));
    for (const [item, value] of content instanceof Map ? content : []) {
      const words = distinct(stringsIn(value).map((word) => word.replace(/^\.\//, '')));
      declarations.set(
        `${section}[${item}]`,
        ORDERED_SECTIONS.has(section) && !item.endsWith('.o') ? words : words.sort(),
      );
    }
  }
  return declarations;
}

export function readFacts(file: string, text: string): Facts {
  const data = readConfigdata(file, text);
  const info = mapAt(data, 'unified_info');
  const listed = (kind: string): string[] => stringsIn(info.get(kind));
  const products = new Map(
    PRODUCT_KINDS.map((kind) => [kind, distinct([...listed(kind), ...(kind === 'modules' ? listed('engines') : [])])]),
  );
  const [plain, shared] = [mapAt(info, 'sources'), mapAt(info, 'shared_sources')];
  const sources = new Map<string, string[]>();
  const owners = new Map<string, string[]>();
  for (const product of [...products.values()].flat()) {
    const inputs = distinct([...stringsIn(plain.get(product)), ...stringsIn(shared.get(product))]);
    const isObject = (input: string): boolean => input.endsWith('.o') && plain.has(input);
    for (const object of inputs.filter(isObject)) append(owners, stemOf(object), product);
    sources.set(
      product,
      distinct(inputs.flatMap((input) => (isObject(input) ? stringsIn(plain.get(input)) : input))).sort(),
    );
  }
  const values = new Map<string, string>();
  return {
    disabled: new Set([...mapAt(data, 'disabled')].filter(([, reason]) => reason !== '').map(([name]) => name)),
    features: new Set(stringsIn(data.get('disablables')).flatMap(featuresOf)),
    settings: settingsOf(data),
    products,
    sources,
    owners,
    declarations: declarationsOf(info),
    uninstalled: uninstalledOf(info, products),
    valueAt: (table, key) =>
      cached(values, `${table} ${key}`, () => {
        const entries = mapAt(data, table);
        const keys = key === undefined ? [...entries.keys()].sort() : entries.has(key) ? [key] : [];
        return JSON.stringify(keys.map((name) => [name, stringsIn(entries.get(name))]));
      }),
  };
}
