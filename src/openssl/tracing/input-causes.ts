// Traces a word in Configure's variables back to the argument, environment variable or line that gave it.

import type { Place } from '../../diagnostics/diagnostic';
import { Source } from '../../diagnostics/source';
import type { Environment } from '../../host/host';
import type { Interpreter } from '../../perl/interpreter';
import { str } from '../../perl/runtime/convert';
import { stringsOf } from '../../perl/runtime/data';
import { PerlHash, type Value } from '../../perl/runtime/values';
import type { Cause } from '../../types/settings';

/** Files of Perl code and templates; all else that Configure reads is data. */
const CODE = /\.(?:p[lm]|conf|tmpl|in|info)$/;

export class InputCauses {
  private readonly options = new Map<string, Cause>();
  private readonly lines = new Map<string, Cause>();
  /** It has Configure's own record of its arguments and environment, which also holds when it reconfigures. */
  private readonly config: PerlHash;
  private readonly inherited: Environment;
  private readonly dataFiles: Source[] = [];

  constructor(perl: Interpreter) {
    this.config = perl.glob('main::config').hash;
    this.inherited = perl.environment();
    const { host } = perl;
    const { read } = host;
    host.read = (path) => {
      const text = read.call(host, path);
      if (!CODE.test(path) && !path.endsWith('/Configure')) this.dataFiles.push(new Source(path, text));
      return text;
    };
  }

  wasTyped(argument: string): boolean {
    const recorded = this.recorded('perlargv');
    return recorded === undefined || stringsOf(recorded).includes(argument);
  }

  /** The code at `place` has put `words` into a variable, perhaps while it was at an argument. */
  note(key: string, words: readonly string[], argument: string | undefined, place: Place): void {
    for (const word of words) {
      if (argument === undefined) this.lines.set(`${key}\0${word}`, { kind: 'line', place: place });
      else this.options.set(`${key}\0${word}`, { kind: 'option', text: argument });
    }
  }

  /** A variable can also be set under another name, as RC is by WINDRES; that one is known by its value. */
  causeOf(key: string, word: string): Cause {
    const typed = stringsOf(this.recorded('perlargv')).flatMap((text): [string, string, Cause][] => {
      const [, name, value] = /^(\w+)=(.*)$/s.exec(text) ?? [];
      return name === undefined ? [] : [[name, value, { kind: 'option', text }]];
    });
    const inherited = this.environment().map(([name, value]): [string, string, Cause] => [
      name,
      value,
      { kind: 'environment', name, value },
    ]);
    const candidates = [...typed.reverse(), ...inherited];
    const found =
      candidates.find(([name, value]) => name === key && value.includes(word)) ??
      candidates.find(([, value]) => value === word);
    return (
      this.options.get(`${key}\0${word}`) ?? found?.[2] ?? this.lines.get(`${key}\0${word}`) ?? { kind: 'default' }
    );
  }

  /** The variable that `code` names and that holds `word`. */
  environmentGiving(word: string, code: string): Cause | undefined {
    const found = this.environment().find(
      ([name, value]) => new RegExp(`[{'"]${name.replace(/\W/g, '.')}['"}]`).test(code) && value.includes(word),
    );
    return found && { kind: 'environment', name: found[0], value: found[1] };
  }

  /** The line of a file such as VERSION.dat that holds `text`, and a name in capitals which the code at `place` has too. */
  dataGiving(text: string, { excerpt = '' }: Place): Cause | undefined {
    for (const name of excerpt.match(/\b[A-Z][A-Z_]{2,}\b/g) ?? []) {
      for (const source of this.dataFiles) {
        const lines = [...source.text.matchAll(new RegExp(`^.*?\\b${name}\\b(.*)$`, 'gm'))];
        const line = lines.findLast(([, rest]) => rest.includes(text));
        if (line) return { kind: 'line', place: source.placeAt(line.index) };
      }
    }
    return undefined;
  }

  private environment(): [string, string][] {
    const env = this.recorded('perlenv');
    if (!(env instanceof PerlHash)) return [...this.inherited];
    return env.keys().flatMap((name) => (env.get(name) === undefined ? [] : [[name, str(env.get(name))]]));
  }

  /** Past any watcher, to whom this is no look of Configure's. */
  private recorded(key: string): Value {
    return PerlHash.prototype.get.call(this.config, key);
  }
}
