// Opens pages in one headless Chromium.

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import * as assert from 'uvu/assert';
import { launchChromium } from '../../scripts/lib/browser';
import { scratch } from './scratch';

let browser: Promise<Browser> | undefined;

export async function closeBrowser() {
  await (await browser)?.close();
  browser = undefined;
}

/** `markup` is a byte string. Gives its address. */
export const saved = (markup: string) =>
  pathToFileURL(join(scratch({ 'page.html': Buffer.from(markup, 'latin1') }), 'page.html')).href;

/** Fails for a script error, a refusal by the page's policy, a dialog, or a request for anything but a page. */
export async function inBrowser(url: string, look: (page: Page) => Promise<void>, options = {}) {
  browser ??= launchChromium();
  const page = await (await browser).newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  page.setDefaultTimeout(60_000);
  const problems: string[] = [];
  page.on('pageerror', ({ message }) => problems.push(message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => request.isNavigationRequest() || problems.push(request.url()));
  page.on('dialog', (dialog) => problems.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  try {
    await page.goto(url);
    await look(page);
    assert.equal(problems, []);
  } finally {
    await page.close();
  }
}

/** What a reader can scroll to: nothing that is folded or hidden. */
export const seen = async (page: Page, selector = 'main') =>
  (await page.locator(selector).innerText()).replace(/\s+/g, ' ').trim();

/** Whether the start of an element is in the window, with nothing over it. */
export const isInView = (page: Page, selector: string) =>
  page
    .locator(selector)
    .first()
    .evaluate((element) => {
      const [{ left, top }] = element.getClientRects();
      return element.contains(document.elementFromPoint(left + 3, top + 3));
    });

/** What axe-core calls serious or critical, in what is shown now. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(`if (!window.axe) { ${require('axe-core').source} }`);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
