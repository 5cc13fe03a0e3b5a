// What the page shows, as the fragment of its address: `#ID?q=WORDS&in=SECTION&is=TAG`. Each part may be missing.

export interface Address {
  readonly id: string;
  readonly q: string;
  readonly in: string;
  readonly is: string;
}

export const FILTERS = ['q', 'in', 'is'] as const;
export const UNFILTERED = { q: '', in: '', is: '' } as const;

export function addressOf(fragment: string): Address {
  const [, id, query] = /^#?([^?]*)\??(.*)/s.exec(fragment) as string[];
  const given = new URLSearchParams(query);
  // A mail program may have escaped more of a link than it had to.
  const plain = new URLSearchParams(`id=${id}`).get('id') as string;
  return { id: plain, q: given.get('q') ?? '', in: given.get('in') ?? '', is: given.get('is') ?? '' };
}

export function urlOf(address: Address): string {
  const query = new URLSearchParams(FILTERS.flatMap((name) => (address[name] ? [[name, address[name]]] : [])));
  const fragment = [address.id, String(query)].join('?').replace(/\?$/, '');
  return location.href.split('#')[0] + (fragment && `#${fragment}`);
}
