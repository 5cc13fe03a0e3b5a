// Explains a folder that stands where the configuration has to write a file.

import { posix } from 'node:path';
import { placeOfWord } from '../buildinfo/syntax/provenance';
import { UnigenError } from '../diagnostics/diagnostic';
import { HostError } from '../diagnostics/errno';
import type { Graph } from '../types/graph';

export function explainingFolderClash<T>(build: string, graph: Graph, write: () => T): T {
  try {
    return write();
  } catch (error) {
    if (!(error instanceof HostError) || error.code !== 'EISDIR') throw error;
    const name = posix.relative(build, error.path);
    const edge = graph.origins?.edges.find(({ from, to }) =>
      [from, to].some((path) => `${path}/`.startsWith(`${name}/`)),
    );
    throw new UnigenError({
      code: 'file-error',
      message: `cannot write ${name}, since the build has a folder of that name`,
      place: edge && placeOfWord(edge.statement, edge.word),
      fix: 'give the folder another name',
    });
  }
}
