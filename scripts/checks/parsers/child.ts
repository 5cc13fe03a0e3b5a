// The process that tries inputs. Before each, it notes the input's number, so that a hang or a crash can be traced.
// Arguments: READER SEED FIRST-NUMBER MILLISECONDS PROGRESS-FILE

import { openSync, writeSync } from 'node:fs';
import { writeAll } from '../../../src/host/files/descriptors';
import { mutatedInput } from './mutate';
import { READERS, seedsOf } from './readers';
import { faultOf, shrunk } from './verdict';

const [reader, seed, first, milliseconds, progressFile] = process.argv.slice(2);
const progress = openSync(progressFile, 'w');
const seeds = seedsOf(reader);
const seen = new Set<string>();
const deadline = Date.now() + Number(milliseconds);

for (let number = Number(first); Date.now() < deadline; number++) {
  writeSync(progress, String(number), 0);
  const text = mutatedInput(seeds, Number(seed), number);
  const fault = faultOf(READERS[reader], text);
  if (fault === undefined || seen.has(fault)) continue;
  seen.add(fault);
  writeAll(1, `${JSON.stringify({ number, fault, text: shrunk(READERS[reader], text, fault) })}\n`);
}
