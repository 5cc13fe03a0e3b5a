// Shows Configure its tree as a Unix editor would have saved it, whatever the checkout did to line ends and encodings.

import { changedHost } from '../host/changed-host';
import type { Host } from '../host/host';
import { decodeText } from '../text/decode';

/** This file is read as it is. It holds the user's arguments, in which a carriage return is data. */
const CONFIGURATION_DATA = /\/configdata\.pm(?:\.new)?$/;

export function withCleanText(host: Host): Host {
  return changedHost(host, {
    read: (path) => (CONFIGURATION_DATA.test(path) ? host.read(path) : decodeText(host.read(path), path)),
    // Configure can read the umask, but not change it.
    modeMask: () => host.modeMask(),
  });
}
