// npm run docs: brings docs/commands.md and the model's schema up to date.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './lib/bundle';
import { commandReference } from './lib/command-reference';
import { modelSchema, SCHEMA_FILE } from './lib/model-schema';

writeFileSync(join(ROOT, 'docs/commands.md'), commandReference(join(ROOT, 'bin/unigen.js')));
writeFileSync(SCHEMA_FILE, modelSchema());
