// Reads sources that are held in memory, under /tree.

import { MemoryHost } from '../../src/host/files/memory-host';
import { filesOf, Preprocessor } from '../../src/preprocessor/index';

/** A compiler that defines nothing and has no headers. */
export const BARE_SYSTEM = {
  predefined: '',
  hasBuiltIn: (name) => name.startsWith('__has_include'),
  call: () => undefined,
  folders: [],
  isComplete: true,
};

/** Names that start with `OWN` are the tree's. */
export function preprocessorOf(files, foresee = (name) => (name.startsWith('OWN') ? 'undefined' : undefined)) {
  const host = new MemoryHost(Object.fromEntries(Object.entries(files).map(([name, text]) => [`/tree/${name}`, text])));
  return new Preprocessor(filesOf(host), foresee);
}

/** `words` are options such as `-DA=1` and `-include:x.h`. */
export function compilationOf(words = [], more = {}) {
  const options = words.map((word) => /^(-[DUI]|-\w+):?(.*)$/s.exec(word)).map(([, flag, value]) => ({ flag, value }));
  return { source: 'a.c', language: 'c', folder: '/tree', options, ...more };
}

export function unitOf(files, words = [], more = {}) {
  return preprocessorOf(typeof files === 'string' ? { 'a.c': files } : files).read(compilationOf(words, more));
}

/** One sign for each line: `+` compiled, `-` not, `?` depends. */
export function signs(unit, path = 'a.c') {
  const sign = { compiled: '+', 'not-compiled': '-', depends: '?' };
  return unit
    .lines(path)
    .map(({ verdict, first, last }) => sign[verdict].repeat(last - first + 1))
    .join('');
}
