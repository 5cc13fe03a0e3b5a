// Starts the system's Chromium, headless, for the tests and the measurement of the HTML pages.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser } from 'playwright-core';

export function launchChromium(): Promise<Browser> {
  const paths = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = paths.find((path) => existsSync(path));
  if (executablePath === undefined) throw new Error("there is no 'chromium' on PATH");
  const { chromium } = require('playwright-core') as typeof import('playwright-core');
  // Whatever the browser or a page asks for, no name is looked up.
  const args = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND'];
  return chromium.launch({ executablePath, args });
}
