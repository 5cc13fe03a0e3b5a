// The files that `generate` can write beside the build file. A line here gives one its flag, its option in the library,
// its place in the build folder's record, and its part in regeneration.

import { compileCommands } from '../emit/compile-commands';
import { type Generated, generateBuild, type TreeContext, type TreeRequest } from '../pipeline/tree';
import type { Outputs } from '../types/output';
import { model } from './model/output';

export const OUTPUTS: Outputs = { compileCommands, model };

export function generateWithOutputs(request: TreeRequest, context: TreeContext): Generated {
  return generateBuild(request, context, OUTPUTS);
}
