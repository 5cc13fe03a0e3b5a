// What a report says about a side before its changes: the version, the target and the options.

import { without } from '../../collections';
import { mapAt, readConfigdata, stringsIn } from '../../pipeline/configdata';
import { CONFIGDATA } from '../../pipeline/staged-build';
import type { Build } from '../../shipping/build';
import type { SideDescription } from '../change';
import type { SideRequest } from './index';
import { mergeBaseEnds } from './revision';

/** A bare build file says nothing of itself. */
export function describeBuild({ configdata, staged }: Build): SideDescription {
  if (configdata === undefined) return {};
  const config = mapAt(readConfigdata(CONFIGDATA, configdata, ['config']), 'config');
  const [version] = ['full_version', 'version'].flatMap((key) => stringsIn(config.get(key)));
  const [target] = stringsIn(config.get('target'));
  const args = config.has('perlargv') ? stringsIn(config.get('perlargv')) : staged?.args;
  return { ...(version && { version }), ...(target && { target }), ...(args && { args: without(args, [target]) }) };
}

export function describeRevision({ revision = '' }: SideRequest): SideDescription {
  const mergeBaseOf = mergeBaseEnds(revision);
  return mergeBaseOf ? { mergeBaseOf } : {};
}
