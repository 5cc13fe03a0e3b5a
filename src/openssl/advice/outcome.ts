// What a run of Configure came to, as far as the warnings look at it.

import { posix } from 'node:path';
import { distinct, once } from '../../collections';
import type { Place } from '../../diagnostics/diagnostic';
import { Source } from '../../diagnostics/source';
import type { Interpreter } from '../../perl/interpreter';
import { str } from '../../perl/runtime/convert';
import { stringsOf } from '../../perl/runtime/data';
import { writtenWords } from '../../shell/quoting';
import type { Request } from '../../types/request';
import type { Landmarks } from '../landmarks';

/** The variables whose words reach the C compiler or the linker. */
const FLAGS = ['CPPDEFINES', 'CPPFLAGS', 'CFLAGS', 'LDFLAGS', 'LDLIBS'];

export class Outcome {
  constructor(
    private readonly perl: Interpreter,
    readonly landmarks: Landmarks,
    readonly request: Request,
  ) {}

  /** The first of these settings that has a value. Older trees have other names for some. */
  setting(...keys: string[]): string {
    const config = this.perl.glob('main::config').hash;
    return keys.map((key) => stringsOf(config.get(key)).join(' ')).find(Boolean) ?? '';
  }

  /** Such as `unix`: the kind of build file. */
  family(): string | undefined {
    return stringsOf(this.landmarks.hash('%target')?.get('build_scheme'))[1];
  }

  ofTarget(key: string): string {
    return str(this.landmarks.hash('%target')?.get(key));
  }

  /** The flags that the user gave as arguments or variables, in order and with their quotes. The tables' are not among them. */
  readonly flags: () => string[] = once(() => {
    const scopes = ['%user', '%useradd'].flatMap((name) => this.landmarks.hash(name) ?? []);
    const ofVariable = (key: string): string[] =>
      scopes
        .flatMap((scope) => stringsOf(scope.get(key)))
        .flatMap((text) => (key === 'CPPDEFINES' ? `-D${text}` : writtenWords(text)));
    // Before 1.1.1 there are no such variables.
    return scopes.length > 0 ? FLAGS.flatMap(ofVariable) : distinct(this.landmarks.arguments);
  });

  /** The text of a file of the tree, or of an absolute path. Empty if there is none. */
  textOf(name: string): string {
    const path = posix.resolve(this.request.source, name);
    return this.perl.host.kind(path) === 'file' ? this.perl.host.read(path) : '';
  }

  /** Where Configure matches the pattern, if it does so just once. */
  onlyLine(pattern: string): Place | undefined {
    const source = new Source(posix.join(this.request.source, 'Configure'), this.textOf('Configure'));
    const [found, ...more] = source.text.matchAll(new RegExp(pattern, 'gm'));
    return found && more.length === 0 ? source.placeAt(found.index + found[0].search(/\S/)) : undefined;
  }
}
