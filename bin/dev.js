import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { ensureReady, root } from './lib/checkout.js';

await ensureReady();

const args = ['--enable-source-maps', join(root, 'bin/start.js')];
const serve = () => spawn(process.execPath, args, { stdio: 'inherit' });
let server = serve();
let restarts = Promise.resolve();
let pause;

async function stop() {
  if (server.kill()) await once(server, 'exit');
}

async function restart() {
  console.log('Files changed; restarting.');
  await stop();
  server = serve();
}

for (const folder of ['src', 'views', 'public']) {
  watch(join(root, folder), { recursive: true }, () => {
    clearTimeout(pause);
    pause = setTimeout(() => (restarts = restarts.then(restart)), 150);
  });
}

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => stop().then(() => process.exit()));
}
