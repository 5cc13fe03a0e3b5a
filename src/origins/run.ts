// A traced run of the pipeline, and the text of the files that it read.

import { posix } from 'node:path';
import { cached } from '../collections';
import type { Place } from '../diagnostics/diagnostic';
import { isWithin } from '../host/conventions/paths';
import type { Host } from '../host/host';
import { latestCause } from '../openssl/tracing/latest-cause';
import { str } from '../perl/runtime/convert';
import { PerlArray, type Value } from '../perl/runtime/values';
import { decodeText } from '../text/decode';
import type { Configuration } from '../types/configuration';
import type { TableValue } from '../types/resolved-target';
import type { Cause, History, Scope } from '../types/settings';
import type { Location } from './types';

export interface TracedTree {
  readonly configuration: Configuration;
  /** Real paths. */
  readonly source: string;
  readonly build: string;
  /** The host that the run used, so that what a sandbox hid from the run is hidden from the explanation too. */
  readonly host: Host;
}

const NO_HISTORY: History = { features: [], settings: [] };

export const settingName = (scope: string, key: string): string => `$${scope}{${key}}`;

function plainValue(value: Value): TableValue {
  return value instanceof PerlArray ? value.values().map(plainValue) : str(value);
}

export class TracedRun implements TracedTree {
  readonly configuration: Configuration;
  readonly source: string;
  readonly build: string;
  readonly host: Host;
  private readonly texts = new Map<string, string[]>();
  private readonly names = new Map<string, string>();

  constructor({ configuration, source, build, host }: TracedTree) {
    this.configuration = configuration;
    this.source = source;
    this.build = build;
    this.host = host;
  }

  get history(): History {
    return this.configuration.settings?.history ?? NO_HISTORY;
  }

  /** The value that a setting has when configuring ends. */
  setting(scope: Scope | 'disabled', key: string): TableValue | undefined {
    const value = this.configuration.settings?.[scope].get(key);
    return value === undefined ? undefined : plainValue(value);
  }

  /** The final state of a setting or feature, as the cause of something later. */
  causeOf(scope: Scope | 'disabled', key: string): Cause {
    return latestCause(this.history, scope, key, this.setting(scope, key));
  }

  /** A place as explanations name it. Its `file` is absolute, or relative to the build folder. */
  location({ file, line }: Place): Location {
    const name = cached(this.names, file, () => {
      const path = posix.resolve(this.host.conventions.locate(this.build, file));
      return isWithin(path, this.source) ? posix.relative(this.source, path) : path;
    });
    return { file: name, line };
  }

  /** The lines of a file, which is named as in a Location. */
  linesOf(file: string): readonly string[] {
    return cached(this.texts, file, () => {
      const path = posix.resolve(this.source, file);
      return this.host.kind(path) === 'file' ? decodeText(this.host.read(path), path).split('\n') : [];
    });
  }

  textAt({ file, line }: Location): string {
    return this.linesOf(file)[line - 1]?.trim() ?? '';
  }

  /** The first line from `first` to `last` that has `word` outside a comment; as a whole word if one has it so. */
  lineWith(word: string, first: Location, last: number): Location | undefined {
    const lines = this.linesOf(first.file)
      .slice(first.line - 1, last)
      .map((text) => (/^\s*#/.test(text) ? '' : text));
    const whole = new RegExp(`(?<![\\w-])${word.replace(/\W/g, '\\$&')}(?![\\w-])`);
    let at = lines.findIndex((text) => whole.test(text));
    if (at < 0) at = lines.findIndex((text) => text.includes(word));
    return at < 0 ? undefined : { file: first.file, line: first.line + at };
  }
}
