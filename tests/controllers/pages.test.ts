import { expect, test } from 'vitest';
import { openBlog } from '../support/index.js';

test('a page lives at its slug, in the menu and outside the lists', async () => {
  const blog = await openBlog();
  const owner = await blog.owner();
  const blank = await owner.get('/admin/pages/new');
  const saved = await owner.submit(blank, 'form.editor', {
    title: 'About',
    content: 'Me',
    intent: 'publish',
  });
  expect(saved.location).toBe('/about');
  expect((await blog.guest().get('/about')).all('h1, #respond')).toEqual(['About']);
  const home = await blog.guest().get('/');
  expect([home.titles, home.all('.masthead nav a')]).toEqual([[], ['About']]);
});

test.each(['admin', 'Login', 'post', 'tag', 'media', 'index.php', 'api', 'about'])(
  'the slug %s is refused',
  async (slug) => {
    const blog = await openBlog();
    await blog.post({ kind: 'page', title: 'About' });
    const page = await (
      await blog.owner()
    ).post('/admin/pages/new', { title: 'T', content: 'C', slug });
    expect([page.status, page.attributes('[aria-invalid]', 'name')]).toEqual([422, ['slug']]);
  },
);

test('every earlier address of a page redirects, for as long as the page is public', async () => {
  const blog = await openBlog();
  const page = await blog.post({ kind: 'page', title: '关于' });
  const owner = await blog.owner();
  const answers = (...paths) =>
    Promise.all(
      paths.map(async (path) => {
        const { status, location } = await blog.guest().get(path);
        return location ?? status;
      }),
    );
  await owner.post(page.editor, { slug: 'second' });
  await owner.post(page.editor, { slug: 'third' });
  expect(await answers(page.path, '/second/', `/post/${page.id}`)).toEqual([
    '/third',
    '/third',
    '/third',
  ]);
  await owner.post(page.editor, { slug: 'second' });
  expect(await answers('/second', '/third')).toEqual([200, '/second']);
  await owner.post(page.editor, { status: 1 });
  expect(await answers('/second', '/third')).toEqual([404, 404]);
});

test('the owner orders the menu, which hides what guests cannot see', async () => {
  const blog = await openBlog();
  await blog.post({ kind: 'page', title: 'One' });
  await blog.post({ kind: 'page', title: 'Hidden', status: 1 });
  const owner = await blog.owner();
  expect((await owner.post('/admin/menu', { label: 'Bad', address: 'javascript:x' })).status).toBe(
    422,
  );
  await owner.post('/admin/menu', { label: 'Link', address: 'https://example.com' });
  const menu = async () => (await blog.guest().get('/')).all('.masthead nav a');
  expect(await menu()).toEqual(['One', 'Link']);
  for (let step = 0; step < 3; step++) await owner.post('/admin/menu/3', { intent: 'up' });
  expect(await menu()).toEqual(['Link', 'One']);
  await owner.post('/admin/menu/1', { intent: 'remove' });
  expect(await menu()).toEqual(['Link']);
});
