// Retakes the README's screenshot from the demo.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright';
import sharp from 'sharp';
import { findBrowser } from './browser.js';

const demo = spawn(process.execPath, ['bin/daybook.js', 'demo'], {
  env: { ...process.env, PORT: '0' },
  stdio: ['ignore', 'pipe', 'inherit'],
});
const browser = await chromium.launch({ executablePath: await findBrowser() });
try {
  const [address] = /http:\S+\//.exec(await once(demo.stdout, 'data'));
  const page = await browser.newPage({ viewport: { width: 1280, height: 860 } });
  await page.goto(address);
  await sharp(await page.screenshot())
    .png({ palette: true })
    .toFile('docs/screenshot.png');
} finally {
  await browser.close();
  demo.kill();
}
