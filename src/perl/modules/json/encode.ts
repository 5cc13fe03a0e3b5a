// Perl data as JSON text.

import type { Interpreter } from '../../interpreter';
import { int, isReference, str, truthy } from '../../runtime/convert';
import { fail } from '../../runtime/errors';
import { DualValue, PerlArray, PerlHash, type Reference, Scalar, type Value } from '../../runtime/values';
import { BOOLEAN_CLASS, type JsonSettings, TOO_DEEP } from './settings';

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '"',
  '\\': '\\',
  '/': '/',
  '\b': 'b',
  '\f': 'f',
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
};

export function encodeJson(perl: Interpreter, value: Value, settings: JsonSettings): string {
  if (!isReference(value) && !settings.isOn('allow_nonref')) {
    fail('hash- or arrayref expected (not a simple scalar, use allow_nonref to allow this)');
  }
  const text = new Encoder(perl, settings).value(value, 0) + (settings.isOn('indent') ? '\n' : '');
  return settings.isOn('utf8') ? Buffer.from(text, 'utf8').toString('latin1') : text;
}

class Encoder {
  private readonly escaped: RegExp;
  private readonly colon: string;

  constructor(
    private readonly perl: Interpreter,
    private readonly settings: JsonSettings,
  ) {
    const { isOn } = settings;
    const wide = isOn('ascii') ? '\\x80-\\uffff' : isOn('latin1') ? '\\u0100-\\uffff' : '';
    this.escaped = new RegExp(`["\\\\\\0-\\x1f${isOn('escape_slash') ? '/' : ''}${wide}]`, 'g');
    this.colon = `${isOn('space_before') ? ' ' : ''}:${isOn('space_after') ? ' ' : ''}`;
  }

  value(value: Value, depth: number): string {
    if (value === undefined) return 'null';
    if (typeof value === 'number' || typeof value === 'bigint') return str(value);
    if (value instanceof DualValue && str(value.number) === value.text) return value.text;
    if (!isReference(value)) return this.string(str(value));
    if (value.blessed) return this.object(value, depth);
    if (value instanceof PerlArray)
      return this.group('[]', depth, () => value.values().map((one) => this.value(one, depth + 1)));
    if (value instanceof PerlHash) {
      const member = (key: string): string => this.string(key) + this.colon + this.value(value.get(key), depth + 1);
      return this.group('{}', depth, () => this.keysOf(value).map(member));
    }
    if (value instanceof Scalar && /^[01]$/.test(str(value.value))) return String(truthy(value.value));
    if (this.settings.isOn('allow_unknown')) return 'null';
    if (value instanceof Scalar) fail('cannot encode reference to scalar');
    return fail(`encountered ${str(value)}, but JSON can only represent references to arrays or hashes`);
  }

  private object(object: Reference, depth: number): string {
    const { perl, settings } = this;
    if (object.blessed?.inherits(BOOLEAN_CLASS)) return String(truthy(object));
    const convert = settings.isOn('convert_blessed') && object.blessed && perl.findMethod(object.blessed, 'TO_JSON');
    if (convert) {
      const plain = perl.invokeScalar(convert, [object]);
      if (plain === object)
        fail(`${object.blessed?.name}::TO_JSON method returned same object as was passed instead of a new one`);
      // Objects that give each other for ever must come to the limit too.
      if (!isReference(plain) || !plain.blessed) return this.value(plain, depth);
      return depth < settings.maxDepth ? this.value(plain, depth + 1) : fail(TOO_DEEP);
    }
    if (settings.isOn('allow_blessed')) return 'null';
    return fail(
      `encountered object '${str(object)}', but neither allow_blessed, convert_blessed nor allow_tags settings are enabled (or TO_JSON/FREEZE method missing)`,
    );
  }

  private keysOf(hash: PerlHash): string[] {
    const { perl, settings } = this;
    const { order } = settings;
    if (order === undefined) return settings.isOn('canonical') ? hash.keys().sort() : hash.keys();
    return hash.keys().sort((a, b) => {
      perl.glob('JSON::PP::a').scalar.value = a;
      perl.glob('JSON::PP::b').scalar.value = b;
      return int(perl.invokeScalar(order, []));
    });
  }

  private group([open, close]: string, depth: number, members: () => string[]): string {
    const { isOn, indentLength, maxDepth } = this.settings;
    if (depth >= maxDepth) fail(TOO_DEEP);
    const texts = members();
    if (texts.length === 0 || !isOn('indent')) return open + texts.join(',') + close;
    const [outer, inner] = [depth, depth + 1].map((level) => `\n${' '.repeat(level * indentLength)}`);
    return open + inner + texts.join(`,${inner}`) + outer + close;
  }

  private string(text: string): string {
    const hex = (char: string): string => `u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return `"${text.replace(this.escaped, (char) => `\\${ESCAPES[char] ?? hex(char)}`)}"`;
  }
}
