import { chromium } from 'playwright';
import { onTestFinished } from 'vitest';
import { findBrowser } from './browser.js';

/** A page in a browser that is closed when the test ends. */
export async function openPage(options = {}) {
  const browser = await chromium.launch({ executablePath: await findBrowser() });
  onTestFinished(() => browser.close());
  return (await browser.newContext(options)).newPage();
}
