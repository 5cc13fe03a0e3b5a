// npm run check -- native-pieces TREE [--against TREE] [-- CONFIGURE-ARGUMENT...]
// npm run check -- native-pieces --learn
// Says which pieces of a tree are new to the native stages, and fails if any is. --learn stores the known ones,
// and the released tables that have a mistake.

import { parseArgs } from 'node:util';
import { toText } from '../../src/text/bytes';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';
import { describePieces } from './native-pieces/describe';
import { learn } from './native-pieces/learn';
import { learnSlips } from './native-pieces/slips';
import { survey } from './native-pieces/survey';

runScript(async () => {
  const options = { learn: { type: 'boolean' }, against: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.learn) {
    learn(console.log);
    learnSlips(console.log);
    return true;
  }
  const [tree, ...args] = positionals;
  if (tree === undefined) throw new Error('name a tree, or ask for --learn');
  const against = values.against === undefined ? undefined : survey(namedTree(values.against), args);
  const { lines, isNative } = describePieces(survey(namedTree(tree), args), against);
  for (const line of lines) console.log(toText(line));
  return isNative;
});
