import { setTimeout as sleep } from 'node:timers/promises';
import { postAt } from '../content.js';
import { get, seed, serve } from '../daybook.js';
import { atMost } from '../figures.js';
import { memoryOf } from '../processes.js';
import { median } from '../wrk.js';

export async function imports(workspace) {
  const small = await seed(workspace, 10_000);
  atMost('Import of 10,000 posts', small.seconds, 30, 's');
  atMost('Import of 10,000 posts, peak memory', small.megabytes, 300, 'MB');
  const large = await seed(workspace, 100_000);
  atMost('Import of 100,000 posts, time to that', large.seconds / small.seconds, 12, '×');
  atMost('Import of 100,000 posts, memory to that', large.megabytes / small.megabytes, 2, '×');
}

export async function starting(workspace) {
  for (const count of [1000, 100_000]) {
    const times = [];
    for (let run = 0; run < 5; run++) {
      const server = await serve(workspace, count);
      times.push(server.startMs);
      await server.stop();
    }
    atMost(`Start to first page at ${count.toLocaleString('en')} posts`, median(times), 1000, 'ms');
  }
}

export async function memory(workspace) {
  const count = 100_000;
  const { origin, pid } = await serve(workspace, count);
  await sleep(15_000);
  atMost('Memory, idle', memoryOf(pid), 100, 'MB');
  let next = 1;
  async function crawl() {
    while (next <= count) {
      const { id, slug, title } = postAt(next++, count);
      await get(`${origin}/post/${id}/${slug}`, title);
    }
  }
  await Promise.all(Array.from({ length: 8 }, crawl));
  atMost('Memory after a crawl of 100,000 posts', memoryOf(pid), 220, 'MB');
}
