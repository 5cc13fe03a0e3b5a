// The pragmas that act at run time: lib, if, vars, subs, constant, parent, base and overload.

import type { Interpreter, NativeSub } from '../interpreter';
import { bool, isReference, plainString, str, truthy } from '../runtime/convert';
import { stringsOf } from '../runtime/data';
import { fail } from '../runtime/errors';
import { moduleFile, qualify } from '../runtime/package';
import { referToSub } from '../runtime/references';
import { LIST, PerlHash, type Value, VOID } from '../runtime/values';
import { classOf, defineModule, requireModule } from './define';

export function installLib(perl: Interpreter): void {
  const path = perl.glob('main::INC');
  defineModule(perl, 'lib', {
    version: '0.65',
    methods: {
      import: ([, ...folders]) => void path.array.assign([...new Set([...folders.map(str), ...stringsOf(path.array)])]),
      unimport: ([, ...folders]) => {
        const unwanted = folders.map(str);
        return void path.array.assign(stringsOf(path.array).filter((folder) => !unwanted.includes(folder)));
      },
    },
  });
}

/** They change how the code after them is read, which a module's `import` cannot do here. */
const READING_PRAGMAS = ['strict', 'integer', 'bigint', 'utf8'];

export function installIf(perl: Interpreter): void {
  const when =
    (keyword: string, method: string): NativeSub =>
    ([, condition, ...rest]) => {
      if (rest.length === 0) {
        fail(`Too few arguments to '${keyword} if' (some code returning an empty list in list context?)`);
      }
      if (!truthy(condition)) return undefined;
      const module = str(rest.shift());
      if (READING_PRAGMAS.includes(module)) perl.unsupported(`'${keyword} if' with the pragma ${module}`);
      requireModule(perl, module);
      return perl.callMethod(module, method, rest, VOID);
    };
  defineModule(perl, 'if', {
    version: '0.0610',
    methods: { import: when('use', 'import'), unimport: when('no', 'unimport') },
  });
}

function declareSymbols(perl: Interpreter, names: readonly string[]): undefined {
  for (const name of names) {
    const glob = perl.glob(qualify(name.slice(1), perl.callerPackage()));
    glob.imported += name[0];
    if (name[0] === '&') referToSub(glob);
  }
}

export function installVars(perl: Interpreter): void {
  const declare: NativeSub = ([, ...names]) => declareSymbols(perl, names.map(str));
  defineModule(perl, 'vars', { version: '1.05', methods: { import: declare } });
}

export function installSubs(perl: Interpreter): void {
  const asSub = (name: Value): string => `&${str(name)}`;
  const declare: NativeSub = ([, ...names]) => declareSymbols(perl, names.map(asSub));
  defineModule(perl, 'subs', { version: '1.04', methods: { import: declare } });
}

export function installConstant(perl: Interpreter): void {
  const declare = (name: string, values: Value[]): void => {
    if (!/^(?:\w*::)*[A-Za-z_]\w*$/.test(name)) fail(`Constant name '${name}' is invalid`);
    const glob = perl.glob(qualify(name, perl.callerPackage()));
    const code = perl.nativeSub(
      (_, want) => (values.length === 1 ? values[0] : want === LIST ? [...values] : values.length),
      glob.name,
    );
    code.prototype = '';
    code.captured = values;
    perl.assignGlob(glob, code);
  };
  const declareAll = ([, name, ...values]: Value[]): undefined => {
    if (name instanceof PerlHash) for (const key of name.keys()) declare(key, [name.get(key)]);
    else if (name !== undefined) declare(str(name), values);
  };
  defineModule(perl, 'constant', { version: '1.33', methods: { import: declareAll } });
}

export function installParent(perl: Interpreter): void {
  const adopt = ([, ...parents]: Value[]): Value => {
    const child = perl.callerPackage();
    if (parents[0] === '-norequire') parents.shift();
    else for (const parent of parents) requireModule(perl, str(parent));
    return perl.glob(`${child}::ISA`).array.push(parents);
  };
  defineModule(perl, 'parent', { version: '0.238', methods: { import: adopt } });
}

export function installBase(perl: Interpreter): void {
  const adopt = ([, ...parents]: Value[]): undefined => {
    const child = perl.package(perl.callerPackage());
    for (const parent of parents.map(str)) {
      // A base class may live in a file of another name.
      const error = perl.attempt(() => requireModule(perl, parent));
      if (error && !str(error.value).startsWith(`Can't locate ${moduleFile(parent)}`)) throw error;
      if (error && perl.package(parent).symbols.size <= 1) fail(`Base class package "${parent}" is empty.`);
      if (!child.inherits(parent)) child.glob('ISA').array.push([parent]);
    }
  };
  defineModule(perl, 'base', { version: '2.27', methods: { import: adopt } });
}

/** An operator that changes its operand is carried out by the plain one, so that must be there. */
function isHonoured(operator: string, overloads: ReadonlyMap<string, Value>): boolean {
  const plain = /^(?:(\*\*|<<|>>|[-+*/%x.&|^])=|([-+])\2)$/.exec(operator);
  if (plain) return overloads.has(plain[1] ?? plain[2]) || (plain[2] !== undefined && overloads.has('0+'));
  return !['nomethod', '<>', '-X', 'qr'].includes(operator);
}

export function installOverload(perl: Interpreter): void {
  const own = (): Map<string, Value> => perl.package(perl.callerPackage()).overloads;
  const plain = ([value]: Value[]): Value => (isReference(value) ? plainString(value) : value);
  const isOverloaded = (name: string): boolean =>
    perl.package(name).overloads.size > 0 || stringsOf(perl.package(name).glob('ISA').array).some(isOverloaded);
  defineModule(perl, 'overload', {
    version: '1.35',
    methods: {
      import: ([, ...pairs]): undefined => {
        for (let i = 0; i < pairs.length; i += 2) own().set(str(pairs[i]), pairs[i + 1]);
        const lacking = [...own().keys()].find((operator) => !isHonoured(operator, own()));
        if (lacking) perl.unsupported(`overloading '${lacking}'`);
      },
      unimport: ([, ...operators]): undefined => {
        for (const operator of operators) own().delete(str(operator));
      },
      StrVal: plain,
      AddrRef: plain,
      Overloaded: ([object]) => bool(isOverloaded(classOf(object))),
      Method: ([object, operator]) => perl.package(classOf(object)).findOverload(str(operator)),
      constant: () => perl.unsupported('overload::constant'),
    },
  });
}
