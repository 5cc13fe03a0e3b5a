// The variables and subs that every Perl program starts with.

import { systemErrors } from '../../diagnostics/errno';
import type { Environment } from '../../host/host';
import { toBytes } from '../../text/bytes';
import type { Interpreter, NativeSub } from '../interpreter';
import { fromUtf8, isWide } from '../io/encodings';
import { installEnvironment } from '../io/environment';
import { installVersionClass } from '../modules/version';
import { bool, isReference, refType, str, truthy } from '../runtime/convert';
import { fail } from '../runtime/errors';
import { compareVersions, PERL_VERSION } from '../runtime/loading';
import type { Package } from '../runtime/package';
import { Code, magicScalar, PerlHash, RegexValue, Scalar, type Value } from '../runtime/values';
import { installWarnings } from '../runtime/warnings';
import { readOnly } from './special-variables';
import { now } from './time';

/** `%!`, in which only the name of the error in `$!` is true. */
class ErrorNames extends PerlHash {
  constructor(private readonly perl: Interpreter) {
    super();
  }

  override get size(): number {
    return systemErrors().size;
  }

  override get(name: string): Value {
    const number = systemErrors().get(name)?.number;
    return number === undefined ? '' : number === this.perl.io.errorNumber ? number : 0;
  }

  override has(name: string): boolean {
    return systemErrors().has(name);
  }

  override keys(): string[] {
    return [...systemErrors().keys()];
  }
}

export function installGlobals(perl: Interpreter, env: Environment): void {
  const { major, minor, patch } = PERL_VERSION;
  const scalars: [string, Value][] = [
    ['@', ''],
    ['"', ' '],
    [';', '\x1c'],
    ['0', '-'],
    [']', `${major}.${String(minor * 1000 + patch).padStart(6, '0')}`],
    ['^V', installVersionClass(perl)],
    ['^O', perl.host.conventions.systemName],
    ['^X', perl.executable],
    ['^T', now(perl)],
  ];
  for (const [name, value] of scalars) perl.glob(name).scalar.value = value;
  perl.glob('^S').scalar = magicScalar(() => (perl.evalDepth > 0 ? 1 : 0), readOnly);
  installEnvironment(perl, env);
  perl.glob('!').hash = new ErrorNames(perl);
  installUniversal(perl);
  installUtf8(perl);
  installWarnings(perl);
}

function installUniversal(perl: Interpreter): void {
  const classOf = (value: Value): Package | undefined => {
    if (isReference(value)) return value.blessed ?? (value instanceof RegexValue ? perl.package('Regexp') : undefined);
    return str(value) === '' ? undefined : perl.package(str(value));
  };
  for (const name of ['isa', 'DOES']) {
    perl.define(`UNIVERSAL::${name}`, ([object, type]) =>
      bool(classOf(object)?.inherits(str(type)) || refType(object) === str(type)),
    );
  }
  perl.define('UNIVERSAL::can', ([object, method]) => {
    const start = classOf(object);
    return start && perl.findMethod(start, str(method));
  });
  perl.define('UNIVERSAL::VERSION', ([object, wanted]) => {
    const owner = classOf(object);
    const version = owner?.symbols.get('VERSION')?.scalar.value;
    if (wanted !== undefined && version === undefined) {
      fail(`${owner?.name} does not define $${owner?.name}::VERSION--version check failed`);
    }
    if (wanted !== undefined && compareVersions(version, wanted) < 0) {
      fail(`${owner?.name} version ${str(wanted)} required--this is only version ${str(version)}`);
    }
    return version;
  });
}

function installUtf8(perl: Interpreter): void {
  const converting = (name: string, convert: (text: string) => string | undefined): void => {
    perl.glob(name).code = new Code(({ items: [variable = new Scalar()] }) => {
      const converted = convert(str(variable.value));
      if (variable.value !== undefined) variable.value = converted ?? variable.value;
      return bool(converted !== undefined);
    }, name);
  };
  converting('utf8::encode', toBytes);
  converting('utf8::decode', fromUtf8);
  const functions: Record<string, NativeSub> = {
    is_utf8: ([text]) => bool(isWide(str(text))),
    valid: () => 1,
    upgrade: ([text]) => toBytes(str(text)).length,
    downgrade: ([text, mayFail]) =>
      !isWide(str(text)) ? 1 : truthy(mayFail) ? '' : fail('Wide character in subroutine entry'),
    native_to_unicode: ([code]) => code,
    unicode_to_native: ([code]) => code,
  };
  for (const [name, run] of Object.entries(functions)) perl.define(`utf8::${name}`, run);
}
