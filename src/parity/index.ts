// parity's directive files: a layered configuration format, unrelated to target tables.

import type { Reporter } from '../diagnostics/diagnostic';
import { Source } from '../diagnostics/source';
import { readText } from '../host/files/read-text';
import type { Host } from '../host/host';
import { type ParitySettings, resolveParity } from './resolve';

export type { Value as ParityValue } from './directives';
export type { ParitySettings, ValueOrigin } from './resolve';
export { parityText, spellingsOf } from './text';

/** `path` is absolute; `args` is parity's command line. */
export function readParity(host: Host, path: string, args: readonly string[], report: Reporter): ParitySettings {
  return resolveParity(new Source(path, readText(host, path)), args, report);
}
