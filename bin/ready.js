import { ensureReady } from './lib/checkout.js';

await ensureReady();
