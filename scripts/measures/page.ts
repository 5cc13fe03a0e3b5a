// npm run measure -- page FILE... [--search WORDS]... [--runs N] [--screenshot PNG]
// Measures HTML pages in Chromium, in turns: the size, and the time until the next frame after loading and after each
// search. The searches follow one another in one load. --screenshot saves the top of the first page, as the README has it.

import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { median } from '../../bench/statistics';
import { launchChromium } from '../lib/browser';
import { runScript } from '../lib/script';

const PATIENCE_MS = 300_000;
const NEXT_FRAME = 'await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));';

async function timesOf(browser: Browser, file: string, searches: readonly string[]): Promise<number[]> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(pathToFileURL(file).href, { timeout: PATIENCE_MS });
  const times = [await page.evaluate<number>(`(async () => { ${NEXT_FRAME} return performance.now(); })()`)];
  for (const words of searches) {
    const search = `(async () => {
      const [start, input] = [performance.now(), document.querySelector('input')];
      input.value = ${JSON.stringify(words)};
      input.dispatchEvent(new Event('input'));
      ${NEXT_FRAME}
      return performance.now() - start;
    })()`;
    times.push(await page.evaluate<number>(search));
  }
  await page.close();
  return times;
}

runScript(async () => {
  const { values, positionals: files } = parseArgs({
    allowPositionals: true,
    options: {
      search: { type: 'string', multiple: true, default: [] },
      runs: { type: 'string', default: '5' },
      screenshot: { type: 'string' },
    },
  });
  const browser = await launchChromium();
  try {
    const rounds = files.map((): number[][] => []);
    for (let run = 0; run < Number(values.runs); run++)
      for (const [at, file] of files.entries()) rounds[at].push(await timesOf(browser, file, values.search));
    for (const [at, file] of files.entries()) {
      const bytes = readFileSync(file);
      const [size, packed] = [bytes, gzipSync(bytes)].map(({ length }) => (length / 1e6).toFixed(1));
      console.log(`${file}: ${size} MB, ${packed} MB with gzip`);
      for (const [step, name] of ['load', ...values.search.map((words) => `search '${words}'`)].entries())
        console.log(`  ${name}: ${median(rounds[at].map((times) => times[step])).toFixed(0)} ms`);
    }
    if (values.screenshot !== undefined) {
      const page = await browser.newPage({ viewport: { width: 1000, height: 760 } });
      await page.goto(pathToFileURL(files[0]).href);
      await page.screenshot({ path: values.screenshot });
    }
  } finally {
    await browser.close();
  }
  return true;
});
