// Nothing here runs a macOS program, so its binaries are only read.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../lib/bundle';
import { oldestMacos, signatureHolds } from '../../lib/mach-o';
import type { Check, Workshop } from './check';

export function macosChecks({ binary }: Workshop): Check[] {
  return ['darwin-x64', 'darwin-arm64'].map((platform) => ({
    name: `${platform}: signature and oldest macOS`,
    // Bun signs this one itself.
    isSlow: platform === 'darwin-arm64',
    run(): void {
      const image = readFileSync(binary(platform));
      assert.ok(signatureHolds(image), 'the signature does not match the pages');
      const manual = readFileSync(join(ROOT, 'docs/install.md'), 'utf8').split('\n');
      const stated = manual.find((line) => line.startsWith('|') && line.includes(platform)) ?? '';
      assert.equal(/macOS ([\d.]+) or later/.exec(stated)?.[1], oldestMacos(image));
    },
  }));
}
