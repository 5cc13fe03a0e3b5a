// Builtin functions on strings.

import { pack } from '../format/pack';
import { sprintf } from '../format/sprintf';
import { unpack } from '../format/unpack';
import type { Interpreter } from '../interpreter';
import { asBytes } from '../io/encodings';
import { int, isPlain, str } from '../runtime/convert';
import { join, lowerCase, readBits, substring, upperCase } from '../runtime/strings';
import { LIST, type Scalar, type Value, type Want } from '../runtime/values';
import { isWordCode } from '../syntax/code-file';
import type { Builtin, Builtins } from './builtin';

function onText(change: (text: string) => Value): Builtin {
  return { params: '_', run: (_perl, value: Value) => change(str(value)) };
}

function quoteMeta(text: string): string {
  let quoted = '';
  let copied = 0;
  for (let i = 0; i < text.length; i++) {
    if (isWordCode(text.charCodeAt(i))) continue;
    quoted += `${text.slice(copied, i)}\\`;
    copied = i;
  }
  return quoted + text.slice(copied);
}

function chomp(perl: Interpreter, variables: Scalar[]): number {
  const separator = perl.glob('main::/').scalar.value;
  if (separator === undefined || !isPlain(separator)) return 0;
  const ending = str(separator);
  let removed = 0;
  for (const variable of variables) {
    const text = str(variable.value);
    let end = text.length;
    if (ending === '') while (text[end - 1] === '\n') end--;
    else if (text.endsWith(ending)) end -= ending.length;
    if (end < text.length) variable.value = text.slice(0, end);
    removed += text.length - end;
  }
  return removed;
}

function chop(_perl: Interpreter, variables: Scalar[]): string {
  let last = '';
  for (const variable of variables) {
    const text = str(variable.value);
    last = text.slice(-1);
    variable.value = text.slice(0, -1);
  }
  return last;
}

export const textBuiltins: Builtins = {
  length: { params: '_', run: (_perl, value: Value) => (value === undefined ? undefined : str(value).length) },
  'length BYTES': {
    params: '_',
    run: (_perl, value: Value) => (value === undefined ? undefined : asBytes(str(value)).length),
  },
  lc: onText((text) => lowerCase(text)),
  uc: onText((text) => upperCase(text)),
  lcfirst: onText((text) => lowerCase(text.slice(0, 1)) + text.slice(1)),
  ucfirst: onText((text) => upperCase(text.slice(0, 1)) + text.slice(1)),
  quotemeta: onText(quoteMeta),
  ord: onText((text) => text.charCodeAt(0) || 0),
  chr: {
    params: '#',
    run: (perl, value: Value) => {
      const code = int(value);
      return code > 0xffff
        ? perl.unsupported('characters beyond U+FFFF')
        : String.fromCharCode(code < 0 ? 0xfffd : code);
    },
  },
  chomp: { params: 'S', run: chomp },
  chop: { params: 'S', run: chop },
  substr: {
    params: '$n;N$',
    run: (_perl, text: Value, offset: Value, length: Value) => substring(str(text), offset, length),
  },
  index: {
    params: '$$;n',
    run: (_perl, text: Value, part: Value, from: Value) => str(text).indexOf(str(part), int(from)),
  },
  rindex: {
    params: '$$;N',
    run: (_perl, text: Value, part: Value, from: Value = Infinity) =>
      int(from) < 0 && str(part) !== '' ? -1 : str(text).lastIndexOf(str(part), int(from)),
  },
  vec: { params: '$nn', run: (_perl, text: Value, offset: Value, bits: Value) => readBits(str(text), offset, bits) },
  join: { params: '$@', run: (_perl, separator: Value, items: Value[]) => join(str(separator), items) },
  sprintf: { params: '$@', run: (_perl, format: Value, args: Value[]) => sprintf(str(format), args) },
  pack: { params: '$@', run: (_perl, template: Value, args: Value[]) => pack(str(template), args) },
  unpack: {
    params: '$_',
    contextual: true,
    run: (_perl, want: Want, template: Value, data: Value) => {
      const values = unpack(str(template), str(data));
      return want === LIST ? values : values[0];
    },
  },
};
