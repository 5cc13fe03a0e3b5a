// npm run build: writes lib/, which bin/unigen.js runs.

import { bundleProgram } from './lib/bundle';

bundleProgram('lib/cli.js', false).catch(() => process.exit(1));
