// The library's `diff`: from its options to a request.

import { processEnvironment } from '../cli/invocation';
import type { Reporter } from '../diagnostics/diagnostic';
import type { Comparison } from '../diff/change';
import { diffBuilds, diffParity } from '../diff/index';
import type { SideRequest } from '../diff/sides/index';
import { toBytes } from '../text/bytes';
import { refuseUnknown, requestOf } from './edge';
import type { DiffOptions, DiffSide } from './types';

function sideOf(side: string | DiffSide): SideRequest {
  if (typeof side !== 'string')
    refuseUnknown(side, ['path', 'revision', 'target', 'patches', 'args'], 'field of a side');
  const { path, revision, target, patches, args = [] }: DiffSide = typeof side === 'string' ? { path: side } : side;
  const bytes = (text: string | undefined): string | undefined => text && toBytes(text);
  return {
    path: bytes(path),
    revision: bytes(revision),
    target: bytes(target),
    patches: patches?.map(toBytes),
    args: args.map(toBytes),
  };
}

export function compareSides(
  a: string | DiffSide,
  b: string | DiffSide,
  options: DiffOptions,
  report: Reporter,
): Comparison {
  const request = {
    sides: [sideOf(a), sideOf(b)] as const,
    common: requestOf(options),
    env: processEnvironment(),
    only: options.only?.map(toBytes),
    ignore: options.ignore?.map(toBytes),
    turnedOn: options.code ? (['code'] as const) : [],
  };
  return (options.parity ? diffParity : diffBuilds)(request, report).comparison;
}
