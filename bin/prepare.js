// npm runs this after an install in the checkout, before packing, and on a git dependency.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { buildIfStale, npm, root } from './lib/checkout.js';

// A global install from git, or --omit=dev, arrives here without the build tools.
if (!existsSync(join(root, 'node_modules/esbuild'))) {
  npm('install', '--no-save', '--include=dev', '--ignore-scripts', '--global=false');
}
await buildIfStale();
