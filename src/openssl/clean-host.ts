// Shows Configure its tree as a Unix editor would have saved it, whatever the checkout did to line ends and encodings.

import type { Host } from '../host/host';
import { decodeText } from '../text/decode';

/** Holds the user's arguments, in which a carriage return is data. */
const CONFIGURATION_DATA = /\/configdata\.pm(?:\.new)?$/;

export function withCleanText(host: Host): Host {
  return {
    read: (path) => (CONFIGURATION_DATA.test(path) ? host.read(path) : decodeText(host.read(path), path)),
    conventions: host.conventions,
    runsProbes: host.runsProbes,
    processId: host.processId,
    modeMask: () => host.modeMask(),
    run: (request) => host.run(request),
    findProgram: (name, env, cwd) => host.findProgram(name, env, cwd),
    machine: () => host.machine(),
    watching: host.watching?.bind(host),
    kind: (path) => host.kind(path),
    status: (path) => host.status(path),
    realPath: (path) => host.realPath(path),
    readLink: (path) => host.readLink(path),
    list: (folder) => host.list(folder),
    write: (path, content) => host.write(path, content),
    openWriter: (path, keep) => host.openWriter(path, keep),
    makeFolder: (path) => host.makeFolder(path),
    remove: (path) => host.remove(path),
    rename: (from, to) => host.rename(from, to),
    makeLink: (target, path) => host.makeLink(target, path),
    setMode: (path, mode) => host.setMode(path, mode),
    setModified: (path, modifiedMs) => host.setModified(path, modifiedMs),
  };
}
