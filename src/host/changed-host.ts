// Makes a host that answers a few operations in its own way, and leaves all others to the host that it is made from.

import type { Host } from './host';

/** The result is a plain object and no Proxy, since Perl code asks its host something for every path that it handles. */
export function changedHost(host: Host, changes: Partial<Host>): Host {
  const members: Record<string, unknown> = {};
  for (let holder = host; holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.getOwnPropertyNames(holder) as (keyof Host)[]) {
      const member = host[name];
      members[name] = typeof member === 'function' ? member.bind(host) : member;
    }
  }
  return { ...members, ...changes } as Host;
}
