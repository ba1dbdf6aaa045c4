import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { postAt, writeExport } from '../content.js';
import { apiOf, daybook, get, logIn, postPages, serve } from '../daybook.js';
import { atMost, compare } from '../figures.js';
import { SERVER_CORE } from '../processes.js';
import { alternate, loadFor } from '../wrk.js';

/** These pages change under load, so they are sent plain and checked by their text. */
const CHANGING = { headers: {}, marker: 'Sample ' };

export async function approvals(workspace) {
  const server = await serve(workspace, 1000, { scratch: true });
  const api = await apiOf(server);
  const pages = postPages(1000, 100);
  const load = await loadFor(workspace, server.origin, pages, CHANGING);
  let turn = 0;
  async function approveOne() {
    const page = pages[turn++ % pages.length];
    const comment = { author: 'Reader', email: 'reader@example.com', content: `Number ${turn}.` };
    const { id } = await api('/comments', { ...comment, post: page.id, status: 1 });
    await api(`/comments/${id}/approval`, {});
    await get(server.origin + page.path, comment.content);
  }
  async function approveEachSecond() {
    for (let second = 0; second < 4; second++) await Promise.all([approveOne(), sleep(1000)]);
  }
  const rates = await alternate(() => load(approveEachSecond), load);
  compare('Reading 100 pages with an approval each second, to none', ...rates, 0.5);
}

export async function latency(workspace) {
  const server = await serve(workspace, 10_000, { scratch: true });
  // Readers who pause leave the core free for the work, which must really run meanwhile.
  const options = { ...CHANGING, pause: 20 };
  const load = await loadFor(workspace, server.origin, postPages(10_000, 20), options);
  const works = await workFor(workspace, server);
  await load();
  for (const [name, work] of Object.entries(works)) {
    const { p99 } = await load(() => sleep(100).then(work));
    atMost(`Readers' p99 during ${name}`, p99, 50, 'ms');
  }
}

async function workFor(workspace, server) {
  const api = await apiOf(server);
  const command = (...args) => daybook(server.folder, args, { core: SERVER_CORE }).output();
  const raw = { width: 4000, height: 3000, channels: 3 };
  async function upload() {
    const photo = await sharp(randomBytes(36e6), { raw }).blur(2).jpeg().toBuffer();
    const form = new FormData();
    form.append('file', new Blob([photo]), 'sample.jpg');
    return () => api('/media', form);
  }
  const texts = Array.from({ length: 300 }, (_, index) => postAt(index + 1, 1000).html);
  const content = texts
    .join('\n\n')
    .replace(/<[^>]+>/g, '')
    .slice(0, 1_000_000);
  const editor = `${server.origin}/admin/posts/new`;
  const headers = { cookie: await logIn(server) };
  const [, _csrf] = /name="_csrf" value="(.+?)"/.exec((await get(editor, '_csrf', headers)).text);
  async function save() {
    const body = new URLSearchParams({ _csrf, title: 'Long', content, status: 2 });
    const { status } = await fetch(editor, { method: 'POST', headers, body, redirect: 'manual' });
    if (status !== 303) throw new Error(`The save answered ${status}.`);
  }
  const file = join(workspace, 'plans', 'more.xml');
  await writeExport(file, 11_000);
  return {
    'a login': () => logIn(server),
    'the first image upload since the start': await upload(),
    'a later image upload': await upload(),
    'the save of a 1 MB post': save,
    'a backup': () => command('backup'),
    'an import': () => command('import', file),
  };
}
