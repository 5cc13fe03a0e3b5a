// Data::Dumper.

import type { Interpreter, NativeSub } from '../interpreter';
import { int, isReference, plainString, str, truthy } from '../runtime/convert';
import { stringsOf } from '../runtime/data';
import {
  Code,
  Glob,
  GlobValue,
  LIST,
  PerlArray,
  PerlHash,
  type Reference,
  RegexValue,
  type Value,
} from '../runtime/values';
import { classOf, defineModule, type Subs } from './define';

const DEFAULTS = {
  Indent: 2,
  Terse: 0,
  Sortkeys: 0,
  Useqq: 0,
  Quotekeys: 1,
  Maxdepth: 0,
  Deepcopy: 0,
  Trailingcomma: 0,
  Pair: ' => ',
  Pad: '',
  Varname: 'VAR',
  Bless: 'bless',
  // These are refused where they would change the text.
  Purity: 0,
  Deparse: 0,
  Freezer: '',
  Toaster: '',
};
type Setting = keyof typeof DEFAULTS;
const ESCAPES: Readonly<Record<string, string>> = {
  '\n': 'n',
  '\t': 't',
  '\r': 'r',
  '\f': 'f',
  '\b': 'b',
  '\x07': 'a',
  '\x1b': 'e',
};

export function installDumper(perl: Interpreter): void {
  const create: NativeSub = ([like, values, names]) => {
    const settings = Object.keys(DEFAULTS).map(
      (name) => [name, perl.glob(`Data::Dumper::${name}`).scalar.value] as const,
    );
    return perl.bless(PerlHash.of([...settings, ['values', values], ['names', names]]), classOf(like));
  };
  const dump: NativeSub = (args, want) => {
    const self = (args[0] instanceof PerlHash ? args[0] : create(args, want)) as PerlHash;
    const dumps = new Dumper(perl, (name) => self.get(name)).all(
      (self.get('values') as PerlArray).values(),
      stringsOf(self.get('names')),
    );
    return want === LIST ? dumps : dumps.join('');
  };
  const setters: Record<string, NativeSub> = {};
  for (const [name, initial] of Object.entries(DEFAULTS)) {
    perl.glob(`Data::Dumper::${name}`).scalar.value ??= initial;
    setters[name] = ([self, ...value]) => {
      if (value.length === 0) return (self as PerlHash).get(name);
      (self as PerlHash).set(name, value[0]);
      return self;
    };
  }
  const functions: Subs = { Dumper: (values, want) => dump(['Data::Dumper', PerlArray.of(values)], want) };
  defineModule(perl, 'Data::Dumper', {
    version: '2.184',
    defaults: '*',
    functions,
    methods: { ...setters, new: create, Dump: dump },
  });
}

class Dumper {
  /** The expression that reaches each reference met so far. */
  private readonly seen = new Map<Reference, string>();
  private readonly indent: number;

  constructor(
    private readonly perl: Interpreter,
    private readonly setting: (name: Setting) => Value,
  ) {
    this.indent = int(setting('Indent'));
  }

  all(values: Value[], names: string[]): string[] {
    const end = this.indent > 0 ? '\n' : '';
    const pad = str(this.setting('Pad'));
    return values.map((value, index) => {
      const word = names[index]?.replace(/^[$*]/, '') || `${str(this.setting('Varname'))}${index + 1}`;
      const sigil = names[index]?.[0] === '*' ? this.sigilOf(value) : '$';
      const lead = truthy(this.setting('Terse')) ? '' : `${sigil}${word} = `;
      const text = this.write(value, sigil + word, pad + this.hanging(lead), 0);
      return `${pad}${lead}${text}${lead && ';'}${end}`;
    });
  }

  /** A name with a star stands for the array or hash itself. */
  private sigilOf(value: Value): string {
    if (!isReference(value)) return '$';
    if (value instanceof Code || value.blessed || this.seen.has(value))
      this.perl.unsupported('a name with a star for this value in Data::Dumper');
    return value instanceof PerlArray ? '@' : value instanceof PerlHash ? '%' : '$';
  }

  private refuse(...settings: Setting[]): void {
    const name = settings.find((setting) => truthy(this.setting(setting)));
    if (name) this.perl.unsupported(`the setting ${name} of Data::Dumper`);
  }

  /** The padding that lines up with the end of `lead`, in the style that does so. */
  private hanging(lead: string): string {
    return this.indent > 1 ? ' '.repeat(lead.length) : '';
  }

  private write(value: Value, path: string, margin: string, depth: number): string {
    if (value === undefined) return 'undef';
    if (value instanceof GlobValue) return `*${value.glob.name.replace(/^main/, '')}`;
    if (!isReference(value)) {
      const mayBeBare = typeof value === 'number' || truthy(this.setting('Useqq'));
      return mayBeBare && /^(?:0|-?[1-9]\d{0,9})$/.test(str(value)) && str(value).length <= 10
        ? str(value)
        : this.quote(str(value));
    }
    const earlier = this.seen.get(value);
    if (earlier !== undefined && depth > 0) this.refuse('Purity');
    if (earlier !== undefined) return earlier;
    if (value.blessed) this.refuse('Freezer', 'Toaster');
    if (value instanceof Code) this.refuse('Deparse');
    if (value instanceof Glob) this.refuse('Purity');
    const deepest = int(this.setting('Maxdepth'));
    if (deepest > 0 && depth >= deepest) return `'${plainString(value)}'`;
    this.seen.set(value, path[0] === '$' ? path : `\\${path}`);
    const blessing = value.blessed ? `${str(this.setting('Bless'))}( ` : '';
    const contents = this.contents(value, path, margin + this.hanging(blessing), depth + 1);
    if (truthy(this.setting('Deepcopy'))) this.seen.delete(value);
    return value.blessed ? `${blessing}${contents}, '${value.blessed.name}' )` : contents;
  }

  private contents(value: Reference, path: string, margin: string, depth: number): string {
    if (value instanceof Code) return 'sub { "DUMMY" }';
    if (value instanceof Glob) return `\\*${value.name.replace(/^main/, '')}`;
    if (value instanceof RegexValue)
      return `qr/${value.regex.source.replace(/\\.|\//gs, (found) => (found === '/' ? '\\/' : found))}/${value.regex.flags}`;
    const inner = `${margin}  `;
    const isWhole = path[0] !== '$';
    const into = isWhole ? `$${path.slice(1)}` : depth === 1 || /^\$\{.*\}$/.test(path) ? `${path}->` : path;
    if (value instanceof PerlArray) {
      const numbered = (index: number): string => (this.indent > 2 ? `#${index}\n${inner}` : '');
      const items = value.values().map((item, at) => numbered(at) + this.write(item, `${into}[${at}]`, inner, depth));
      return this.enclose(isWhole ? '()' : '[]', margin, items);
    }
    if (!(value instanceof PerlHash)) {
      return `\\${this.write(value.value, `\${${path}}`, margin + this.hanging('  '), depth)}`;
    }
    const entries = this.keysOf(value).map((key) => {
      const isBare = !truthy(this.setting('Quotekeys')) && /^(?:[A-Za-z_]\w*|0|-?[1-9]\d{0,8})$/.test(key);
      const shown = isBare ? key : this.quote(key);
      return (
        shown +
        str(this.setting('Pair')) +
        this.write(value.get(key), `${into}{${shown}}`, inner + this.hanging(`${shown} => `), depth)
      );
    });
    return this.enclose(isWhole ? '()' : '{}', margin, entries);
  }

  private keysOf(hash: PerlHash): string[] {
    const order = this.setting('Sortkeys');
    if (order instanceof Code) return stringsOf(this.perl.invokeScalar(order, [hash]));
    return truthy(order) ? hash.keys().sort() : hash.keys();
  }

  private enclose([open, close]: string, margin: string, items: string[]): string {
    if (items.length === 0 || this.indent === 0) return open + items.join(',') + close;
    const last = truthy(this.setting('Trailingcomma')) ? ',' : '';
    return `${open}\n${margin}  ${items.join(`,\n${margin}  `)}${last}\n${margin}${close}`;
  }

  private quote(text: string): string {
    if (!truthy(this.setting('Useqq'))) return `'${text.replace(/['\\]/g, '\\$&')}'`;
    const escaped = text.replace(/["\\$@]/g, '\\$&').replace(
      /[^ -~](?=(\d?))/g,
      (char, digit) =>
        `\\${
          ESCAPES[char] ??
          char
            .charCodeAt(0)
            .toString(8)
            .padStart(digit ? 3 : 1, '0')
        }`,
    );
    return `"${escaped}"`;
  }
}
