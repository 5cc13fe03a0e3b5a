// The text around the lines that a comparison names, read while its checkouts are still there.

import { posix } from 'node:path';
import { cached } from '../../collections';
import { hostFor } from '../../pipeline/tree';
import { decodeText } from '../../text/decode';
import { type Change, type Origin, SIDES } from '../change';
import type { OpenSide } from '../sides/index';

/** Gives all the lines of an origin's file, or none if they are not known. */
export type SourceLines = (origin: Origin) => readonly string[];

export function sourceLines(sides: readonly OpenSide[], changes: readonly Change[]): SourceLines {
  const hosts = sides.map(({ request }) => request && hostFor(request, { report: () => {} }));
  const texts = new Map<string, string[]>();
  for (const { side, file } of changes.flatMap(({ origins = [] }) => origins)) {
    const at = SIDES.indexOf(side);
    const [host, source] = [hosts[at], sides[at].request?.source];
    if (!host || source === undefined || file === undefined) continue;
    const path = posix.resolve(source, file);
    cached(texts, `${side} ${file}`, () =>
      host.kind(path) === 'file' ? decodeText(host.read(path), path).split('\n') : [],
    );
  }
  return ({ side, file }) => texts.get(`${side} ${file}`) ?? [];
}
