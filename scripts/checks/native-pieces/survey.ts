// Configures a tree, writing nothing, to see the pieces of each stage as a run finds them.

import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { processEnvironment } from '../../../src/cli/invocation';
import type { HostOs } from '../../../src/host/conventions/conventions';
import { CapturedStreams } from '../../../src/host/processes/streams';
import type { Piece, Stage } from '../../../src/openssl/native/pieces/gather';
import { configureOpenssl } from '../../../src/openssl/script';
import { hostFor } from '../../../src/pipeline/tree';
import { toBytes } from '../../../src/text/bytes';

export interface StagePiece extends Piece {
  readonly stage: Stage;
}

export const keyOf = ({ stage, name }: StagePiece): string => `${stage}: ${name}`;

/** The pieces do not depend on the target, so by default it is the generic one that every release has. */
export function survey(tree: string, args: readonly string[] = [], hostOs?: HostOs): StagePiece[] {
  const request = {
    source: toBytes(tree),
    build: toBytes(join(tmpdir(), `unigen-pieces-${process.pid}`)),
    args: args.length > 0 ? args.map(toBytes) : ['gcc'],
    env: processEnvironment(),
    hostOs,
  };
  const report = (): void => {};
  const context = { host: hostFor(request, { report }), report, streams: new CapturedStreams() };
  const found = new Map<string, StagePiece>();
  configureOpenssl(request, context, (stage, pieces) => {
    for (const piece of pieces) found.set(keyOf({ ...piece, stage }), { ...piece, stage });
  });
  return [...found.values()];
}
