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
  /**
   * `%config`, in which Configure records its arguments and environment. That record is right after `reconfigure` too.
   */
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

  /** Notes that the code at `place` put `words` into the variable `key`, perhaps while it handled `argument`. */
  note(key: string, words: readonly string[], argument: string | undefined, place: Place): void {
    for (const word of words) {
      if (argument === undefined) this.lines.set(`${key}\0${word}`, { kind: 'line', place });
      else this.options.set(`${key}\0${word}`, { kind: 'option', text: argument });
    }
  }

  /**
   * What gave `word` to the variable `key`. A variable can also be set under another name, as RC is by WINDRES, and
   * such a one is found by its value.
   */
  causeOf(key: string, word: string): Cause {
    const given: { name: string; value: string; cause: Cause }[] = [];
    // The last argument overrules earlier ones, and any argument overrules the environment.
    for (const text of stringsOf(this.recorded('perlargv')).reverse()) {
      const [, name, value] = /^(\w+)=(.*)$/s.exec(text) ?? [];
      if (name !== undefined) given.push({ name, value, cause: { kind: 'option', text } });
    }
    for (const [name, value] of this.environment()) {
      given.push({ name, value, cause: { kind: 'environment', name, value } });
    }
    const found =
      given.find(({ name, value }) => name === key && value.includes(word)) ??
      given.find(({ value }) => value === word);
    const id = `${key}\0${word}`;
    return this.options.get(id) ?? found?.cause ?? this.lines.get(id) ?? { kind: 'default' };
  }

  /** The environment variable that `code` names and whose value holds `word`. */
  environmentGiving(word: string, code: string): Cause | undefined {
    const found = this.environment().find(
      ([name, value]) => new RegExp(`[{'"]${name.replace(/\W/g, '.')}['"}]`).test(code) && value.includes(word),
    );
    return found && { kind: 'environment', name: found[0], value: found[1] };
  }

  /**
   * The line of a data file, such as VERSION.dat, that gave `text`. It must have a name in capitals that the code at
   * `place` has too, followed by the text.
   */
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
    // Configure also records the variables that it asked for and that were not set.
    const names = env.keys().filter((name) => env.get(name) !== undefined);
    return names.map((name) => [name, str(env.get(name))]);
  }

  /** Reads `%config` past its watcher, which would take this for a read by Configure. */
  private recorded(key: string): Value {
    return PerlHash.prototype.get.call(this.config, key);
  }
}
