// Recognises code that a native stage is known to equal, by a digest of its tokens.

import { createHash } from 'node:crypto';
import type { Reporter } from '../diagnostics/diagnostic';
import type { Interpreter } from '../perl/interpreter';
import type { Site } from '../perl/runtime/site';
import type { Code } from '../perl/runtime/values';

/** The same for code that differs only in comments and spacing. */
export function digestOf(sites: readonly Site[]): string {
  const hash = createHash('sha256');
  for (const site of sites) hash.update(`${site.tokens()}\0`, 'latin1');
  return hash.digest('hex').slice(0, 16);
}

export class Recogniser {
  private readonly unknown = new Map<string, readonly Site[]>();

  /** With `enabled` off nothing is recognised, and nothing is said of it. */
  constructor(readonly enabled: boolean) {}

  /**
   * What `known` holds for the digest of `sites`. Otherwise the caller leaves the code to run as written, and `stage`
   * ("build.info reading") is named in the run's one notice. Pass no sites for code that could not be found at all.
   */
  match<T>(stage: string, sites: readonly Site[], known: Readonly<Record<string, T>>): T | undefined {
    if (!this.enabled) return undefined;
    const found = known[digestOf(sites)];
    if (found === undefined && !this.unknown.has(stage)) this.unknown.set(stage, sites);
    return found;
  }

  reportUnknown(report: Reporter): void {
    if (this.unknown.size === 0) return;
    const stages = [...this.unknown].map(([stage, [site]]) => {
      const place = site?.place();
      return place ? `${stage} (${place.file.replace(/^.*\//, '')}:${place.line})` : stage;
    });
    report({
      severity: 'notice',
      code: 'unrecognised-code',
      message: `code not recognised, so run as written, which is slower: ${stages.join(', ')}`,
    });
  }
}

/** Calls `action` whenever the sub with this qualified name is defined. Earlier listeners stay. */
export function whenDefined(perl: Interpreter, name: string, action: (code: Code) => void): void {
  const earlier = perl.onSub;
  perl.onSub = (code) => {
    earlier?.(code);
    if (code.name === name) action(code);
  };
}
