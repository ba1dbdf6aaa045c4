import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openBlog } from '../support/index.js';

test('a fault shows a styled page with a request id, and only the log has the cause', async () => {
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => stderr.mockRestore());
  const blog = await openBlog({ env: { DAYBOOK_LOG_LEVEL: 'debug' } });
  await blog.store.db.schema.dropTable('settings').execute();
  blog.store.version.advanceTo(Infinity);

  const page = await blog.guest().post('/login?token=hunter2', { password: 'hunter2' });
  expect([page.status, page.all('h1')]).toEqual([500, ['Something went wrong']]);
  expect(page.text).not.toMatch(/no such table|does not exist|\.ts:/);
  const [, id] = /Request (\w+)/.exec(page.text);
  await blog.restart();
  const logs = join(blog.folder, 'logs');
  const logged = readFileSync(join(logs, readdirSync(logs)[0]), 'utf8');
  for (const log of [logged, stderr.mock.calls.join('')]) {
    expect(log).toMatch(new RegExp(`${id}[^]*settings`));
    expect(log).not.toContain('hunter2');
  }
});

test('an oversized request and a flood each get their own page', async () => {
  const blog = await openBlog();
  const guest = blog.guest();
  const large = await guest.post('/login', { username: 'x'.repeat(1_100_000) });
  expect([large.status, large.all('h1')]).toEqual([413, ['Too large']]);
  let page;
  for (let count = 0; count <= 120; count++)
    page = await guest.post('/captcha', { challenge: 'question' });
  expect([page.status, page.all('h1')]).toEqual([429, ['Too many requests']]);
});
