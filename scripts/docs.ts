// npm run docs: brings docs/commands.md up to date.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './lib/bundle';
import { commandReference } from './lib/command-reference';

writeFileSync(join(ROOT, 'docs/commands.md'), commandReference(join(ROOT, 'bin/unigen.js')));
