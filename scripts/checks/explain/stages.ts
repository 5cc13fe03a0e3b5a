// Origins do not depend on recognition: each source is explained alike with and without the native stages.

import { isDeepStrictEqual } from 'node:util';
import { answersFor } from '../../../src/explain/index';
import type { FilesExplanation } from '../../../src/explain/types';
import type { TreeRequest } from '../../../src/pipeline/tree';

const SHOWN = 8;

export function checkStages(request: TreeRequest): boolean {
  const [native, written] = [true, false].map((isNative) => {
    const answers = answersFor('linux-x86_64', { ...request, native: isNative }, () => {});
    const { files } = answers.to({ file: '**' }) as FilesExplanation;
    return new Map(files.map((each) => [each.file, each]));
  });
  const names = [...new Set([...native.keys(), ...written.keys()])];
  const differing = names.filter((name) => !isDeepStrictEqual(native.get(name), written.get(name)));
  const cited = [...native.values()].filter(({ statements, exclusions }) => statements.length + exclusions.length > 0);
  console.log(
    `  ${differing.length} of ${names.length} files differ with --no-native; ${cited.length} have lines or causes`,
  );
  for (const name of differing.slice(0, SHOWN)) {
    const [ours, theirs] = [native, written].map((files) => JSON.stringify(files.get(name) ?? null));
    const from = Math.max(0, [...ours].findIndex((character, at) => character !== theirs[at]) - 60);
    console.log(`  ${name}\n    ${ours.slice(from, from + 240)}\n    ${theirs.slice(from, from + 240)}`);
  }
  return differing.length === 0 && cited.length > 0;
}
