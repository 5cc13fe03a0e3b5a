// The machine's database of time zones. Like the clock, it is no input of a build, and the sandbox does not hide it.

import { readFileSync } from 'node:fs';
import { askPath } from './files/native';

export const OWN_ZONE = '/etc/localtime';
const DATABASE = '/usr/share/zoneinfo';

/** The file of a zone such as `Europe/Paris`, or of `OWN_ZONE`. No other path is read. */
export function readZoneFile(name: string): string | undefined {
  if (name !== OWN_ZONE && !/^\w[\w+-]*(?:\/[\w+-]+)*$/.test(name)) return undefined;
  return askPath(name === OWN_ZONE ? name : `${DATABASE}/${name}`, (path) => readFileSync(path, 'latin1'));
}
