// Getopt::Long.

import type { Interpreter } from '../interpreter';
import { add } from '../runtime/arithmetic';
import { bool, isReference, str } from '../runtime/convert';
import { stringsOf } from '../runtime/data';
import { fail } from '../runtime/errors';
import { vivifyArray, vivifyHash } from '../runtime/references';
import { Code, PerlArray, PerlHash, Scalar, type Value, VOID } from '../runtime/values';
import { defineModule } from './define';

interface Option {
  readonly name: string;
  /** `!`, `+`, `=` (needs a value), `:` (may have one), or '' for a plain flag. */
  readonly mode: string;
  readonly type: string;
  readonly fallback: Value;
  /** `@`, `%` or ''. */
  readonly collects: string;
  readonly destination: () => Value;
  readonly negated?: boolean;
}

const SPECIFICATION = /^-{0,2}(\w[-\w]*(?:\|[^|!+=:]*)*)(?:([!+])|([=:])([sifon]|-?\d+|\+)([@%]?))?$/;
const VALUE_FORMS: Readonly<Record<string, readonly [RegExp, string]>> = {
  i: [/^[-+]?\d[\d_]*$/, 'number'],
  o: [/^(?:[-+]?[1-9][\d_]*|0x[\da-f_]+|0b[01_]+|0[0-7_]*)$/i, 'extended number'],
  f: [/^[-+]?(?=[\d.])[\d_]*(?:\.[\d_]+)?(?:e[-+]?\d+)?$/i, 'real number'],
};
const DEFAULT_SETTINGS = {
  auto_abbrev: true,
  ignore_case: true,
  permute: true,
  bundling: false,
  pass_through: false,
  gnu_compat: false,
};
type Settings = typeof DEFAULT_SETTINGS;
const SETTING_GROUPS: ReadonlyMap<string, Partial<Settings>> = new Map<string, Partial<Settings>>([
  ['default', DEFAULT_SETTINGS],
  ['posix_default', { ...DEFAULT_SETTINGS, auto_abbrev: false, permute: false }],
  ['gnu_getopt', { gnu_compat: true, bundling: true, permute: true }],
  ['require_order', { permute: false }],
  ['no_require_order', { permute: true }],
  ['no_getopt_compat', {}],
]);

export function installGetoptLong(perl: Interpreter): void {
  const settings = { ...DEFAULT_SETTINGS };
  const configure = (words: Value[]): undefined => {
    for (const word of words.map((given) => str(given).toLowerCase().replace(/^no_?/, 'no_'))) {
      const name = word.replace(/^no_/, '').replace(/^(auto|ignore|pass)_?/, '$1_');
      if (SETTING_GROUPS.has(word)) Object.assign(settings, SETTING_GROUPS.get(word));
      else if (Object.hasOwn(settings, name)) settings[name as keyof Settings] = !word.startsWith('no_');
      else perl.unsupported(`the Getopt::Long setting "${word}"`);
    }
  };
  const read = ([words, ...specifications]: Value[]): Value =>
    bool(new OptionReader(perl, settings, specifications).read(words as PerlArray));
  defineModule(perl, 'Getopt::Long', {
    version: '2.52',
    defaults: 'GetOptions',
    functions: {
      GetOptions: (specifications) => read([perl.glob('main::ARGV').array, ...specifications]),
      GetOptionsFromArray: read,
      Configure: configure,
    },
    methods: {
      import: ([module, ...words]) => {
        if (words.includes(':config')) configure(words.splice(words.indexOf(':config')).slice(1));
        return perl.invoke('Exporter::import', [module, ...words, ':DEFAULT'], VOID);
      },
    },
  });
}

class OptionReader {
  private readonly options = new Map<string, Option>();
  private onOperand: Value;
  private words: string[] = [];
  private allGood = true;

  constructor(
    private readonly perl: Interpreter,
    private readonly settings: Settings,
    specifications: Value[],
  ) {
    const store = specifications[0] instanceof PerlHash ? (specifications.shift() as PerlHash) : undefined;
    while (specifications.length > 0) {
      const text = str(specifications.shift());
      const linked = isReference(specifications[0]) ? specifications.shift() : undefined;
      if (text === '<>') this.onOperand = linked;
      else this.declare(text, linked, store);
    }
  }

  private declare(text: string, linked: Value, store: PerlHash | undefined): void {
    const [, aliases, flagMode, valueMode, type = '', sigil = ''] =
      SPECIFICATION.exec(text) ?? fail(`Error in option spec: "${text}"\n`);
    const names = aliases.split('|');
    const global = `${this.perl.callerPackage()}::opt_${names[0].replace(/\W/g, '_')}`;
    const preset = store?.get(names[0]);
    const target = linked ?? (isReference(preset) ? preset : undefined);
    const collects = target instanceof PerlHash ? '%' : sigil;
    const globalSlot = collects === '@' ? 'array' : collects === '%' ? 'hash' : 'scalar';
    const option: Option = {
      name: names[0],
      mode: flagMode ?? valueMode ?? '',
      type: /^[sfo]?$/.test(type) ? type : 'i',
      fallback: type === 's' ? '' : type === '+' ? undefined : Number(type) || 0,
      collects,
      destination: () => target ?? store?.slot(names[0]) ?? this.perl.glob(global)[globalSlot],
    };
    for (const name of names) {
      this.options.set(this.fold(name), option);
      if (option.mode !== '!') continue;
      for (const prefix of ['no', 'no-']) this.options.set(this.fold(prefix + name), { ...option, negated: true });
    }
  }

  private fold(name: string): string {
    return this.settings.ignore_case && !(this.settings.bundling && name.length === 1) ? name.toLowerCase() : name;
  }

  read(argv: PerlArray): boolean {
    const { permute, bundling, pass_through: passThrough } = this.settings;
    const kept: string[] = [];
    this.words = stringsOf(argv);
    for (let word = this.words.shift(); word !== undefined; word = this.words.shift()) {
      if (word === '--') {
        if (passThrough) kept.push(word);
        break;
      }
      const unread = !/^-./s.test(word)
        ? word
        : bundling && word[1] !== '-'
          ? this.readBundle(word)
          : this.readLong(word);
      if (unread === undefined) continue;
      if (this.onOperand) this.perl.invoke(this.onOperand, [unread], VOID);
      else kept.push(unread);
      if (!permute) break;
    }
    argv.assign([...kept, ...this.words]);
    return this.allGood;
  }

  /** Here and below, the result is what passes through unread. */
  private refuse(word: string, message: string): string | undefined {
    if (this.settings.pass_through) return word;
    this.perl.warn(`${message}\n`);
    this.allGood = false;
    return undefined;
  }

  private readBundle(word: string): string | undefined {
    const option = this.options.get(word[1]);
    const rest = word.slice(2);
    if (option?.type) return this.apply(option, word, word[1], rest || undefined);
    const unread = option
      ? this.apply(option, word, word[1], undefined)
      : this.refuse(`-${word[1]}`, `Unknown option: ${word[1]}`);
    if (rest !== '') this.words.unshift(`-${rest}`);
    return unread;
  }

  private readLong(word: string): string | undefined {
    const [, written, value] = /^--?(.[^=]*)(?:=(.*))?$/s.exec(word) as RegExpExecArray;
    const name = this.fold(written);
    const exact = this.options.get(name);
    if (exact) return this.apply(exact, word, name, value);
    const longer = [...this.options].filter(([full]) => this.settings.auto_abbrev && full.startsWith(name));
    if (longer.length === 0) return this.refuse(word, `Unknown option: ${name}`);
    const [full, option] = longer[0];
    if (longer.every(([, other]) => other.name === option.name && other.negated === option.negated)) {
      return this.apply(option, word, full, value);
    }
    return this.refuse(
      word,
      `Option ${name} is ambiguous (${longer
        .map(([other]) => other)
        .sort()
        .join(', ')})`,
    );
  }

  private apply(option: Option, word: string, name: string, attached: string | undefined): string | undefined {
    if (option.type === '') {
      if (attached !== undefined) return this.refuse(word, `Option ${name} does not take an argument`);
      return this.store(option, [option.mode === '+' ? undefined : option.negated ? 0 : 1]);
    }
    const [form, formName] = VALUE_FORMS[option.type] ?? [/^/, ''];
    const text = attached ?? this.words[0];
    if (text === undefined || (attached === '' && !this.settings.gnu_compat)) {
      return option.mode === '='
        ? this.refuse(word, `Option ${name} requires an argument`)
        : this.store(option, [option.fallback]);
    }
    const [key, value = '1'] = option.collects === '%' ? text.split(/=(.*)/s) : [undefined, text];
    const fits = form.test(value);
    if (option.mode === ':' && attached === undefined && (!fits || (option.type === 's' && /^-./s.test(text)))) {
      return this.store(option, [option.fallback]);
    }
    if (!fits && this.settings.pass_through) return word;
    if (attached === undefined) this.words.shift();
    if (!fits) return this.refuse(word, `Value "${value}" invalid for option ${name} (${formName} expected)`);
    const digits = option.type === 's' ? value : value.replaceAll('_', '');
    const converted = option.type === 'o' ? Number(digits.replace(/^0(?=\d)/, '0o')) : digits;
    return this.store(option, key === undefined ? [converted] : [key, converted]);
  }

  /** `values` is a value, or a key and a value. An undefined value counts up. */
  private store(option: Option, values: Value[]): undefined {
    let destination = option.destination();
    if (destination instanceof Scalar && option.collects !== '') {
      destination = (option.collects === '@' ? vivifyArray : vivifyHash)(destination, undefined);
    }
    if (destination instanceof Scalar) destination.value = values[0] ?? add(destination.value, 1);
    else if (destination instanceof PerlArray) destination.push(values);
    else if (destination instanceof PerlHash) destination.set(str(values[0]), values[1]);
    else if (destination instanceof Code) {
      const error = this.perl.attempt(() =>
        this.perl.invoke(destination, [option.name, ...values.map((value) => value ?? 1)], VOID),
      );
      if (error) this.perl.warn(error.value);
      this.allGood &&= !error;
    }
  }
}
