import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { openBlog } from '../support/index.js';

function writeTheme(blog, files) {
  for (const [name, text] of Object.entries(files)) {
    const path = join(blog.folder, 'themes/mine', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

test('a theme overrides one view and one stylesheet, and the rest falls back', async () => {
  const blog = await openBlog();
  await blog.post();
  writeTheme(blog, {
    'views/posts/byline.ejs': '<p class="mine">By <%= post.author %></p>',
    'public/css/print.css': '.mine{color:red}',
  });
  await blog.set({ theme: 'mine' });
  const home = await blog.guest().get('/');
  expect([home.titles, home.all('.mine')]).toEqual([['A post'], ['By Owner']]);
  const css = await blog.guest().get(home.$('[rel=stylesheet]').attr('href'));
  expect(css.text).toMatch(/--paper[^]*\.mine\{color:red\}/);
  expect(css.text).not.toContain('@import');
  expect(css.headers['cache-control']).toContain('immutable');
});

test('an edit to the theme shows without a restart', async () => {
  const blog = await openBlog();
  writeTheme(blog, { 'views/posts/list.ejs': 'First' });
  await blog.set({ theme: 'mine' });
  const main = async () => (await blog.guest().get('/')).all('main');
  expect(await main()).toEqual(['First']);
  writeTheme(blog, { 'views/posts/list.ejs': 'Second', 'public/new.txt': '' });
  await expect.poll(main, { timeout: 20_000 }).toEqual(['Second']);
});

test('a theme that is missing or does not compile is refused when chosen', async () => {
  const blog = await openBlog();
  writeTheme(blog, { 'views/posts/list.ejs': '<% if ( %>' });
  const owner = await blog.owner();
  for (const theme of ['mine', 'absent', '..']) {
    const page = await owner.post('/admin/settings', { theme });
    expect([page.status, page.attributes('[aria-invalid]', 'name')]).toEqual([422, ['theme']]);
  }
});

test('a page that the theme fails to draw comes in the default one', async () => {
  const blog = await openBlog();
  await blog.post({ title: 'Trouble' });
  writeTheme(blog, { 'views/posts/byline.ejs': '<%= post.title === "Trouble" && missing %>' });
  await blog.set({ theme: 'mine' });
  expect((await blog.guest().get('/')).all('.summary time')).toEqual(['March 9, 2026']);
});
