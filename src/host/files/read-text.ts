// Reads one of the user's text files, however an editor saved it.

import { UnigenError } from '../../diagnostics/diagnostic';
import { errnoText, HostError } from '../../diagnostics/errno';
import { decodeText } from '../../text/decode';
import type { Host } from '../host';

export function readText(host: Host, path: string): string {
  try {
    return decodeText(host.read(path), path);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    const message = `cannot read ${path}: ${errnoText(error.code)}`;
    throw new UnigenError({ code: 'unreadable-file', message });
  }
}
