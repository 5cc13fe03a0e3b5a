// Getopt::Std: single-letter switches.

import type { Interpreter } from '../interpreter';
import { bool, str } from '../runtime/convert';
import { PerlHash, type Value } from '../runtime/values';
import { defineModule } from './define';

type Switch = 'flag' | 'valued' | 'unknown';

export function installGetoptStd(perl: Interpreter): void {
  defineModule(perl, 'Getopt::Std', {
    version: '1.13',
    defaults: '*',
    functions: {
      getopt: ([letters, into]) =>
        readSwitches(perl, into, (letter) => (str(letters).includes(letter) ? 'valued' : 'flag')),
      getopts: ([letters, into]) =>
        readSwitches(perl, into, (letter) => {
          const at = str(letters).indexOf(letter);
          return at < 0 ? 'unknown' : str(letters)[at + 1] === ':' ? 'valued' : 'flag';
        }),
    },
  });
}

function readSwitches(perl: Interpreter, into: Value, kindOf: (letter: string) => Switch): Value {
  const argv = perl.glob('main::ARGV').array;
  const store = (letter: string, value: Value): void => {
    if (into instanceof PerlHash) into.set(letter, value);
    else {
      const variable = perl.glob(`${perl.callerPackage()}::opt_${letter}`);
      variable.scalar.value = value;
      perl.assignGlob(variable, variable.scalar);
    }
  };
  let allGood = true;
  while (/^-./s.test(str(argv.get(0)))) {
    const word = str(argv.items.shift()?.value);
    if (word === '--') break;
    for (let at = 1; at < word.length; at++) {
      const kind = kindOf(word[at]);
      if (kind === 'valued') {
        const value = word.slice(at + 1) || argv.items.shift()?.value;
        allGood &&= value !== undefined;
        store(word[at], value);
        break;
      }
      if (kind === 'flag') store(word[at], 1);
      else {
        perl.warn(`Unknown option: ${word[at]}\n`);
        allGood = false;
      }
    }
  }
  return bool(allGood);
}
