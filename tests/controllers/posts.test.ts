import { expect, test } from 'vitest';
import { openBlog } from '../support/index.js';

const NEW = '/admin/posts/new';
const typed = { title: 'Hello', content: 'Some **words**', tags: 'one', status: 2 };

test('a post is previewed without being stored, then published', async () => {
  const blog = await openBlog();
  const owner = await blog.owner();
  const preview = await owner.post(NEW, { ...typed, intent: 'preview' });
  expect(preview.all('.preview strong')).toEqual(['words']);
  expect((await blog.guest().get('/')).titles).toEqual([]);
  const saved = await owner.submit(preview, 'form.editor');
  expect(saved.status).toBe(303);
  expect((await blog.guest().follow(saved)).all('.post :is(h1, .prose)')).toEqual([
    'Hello',
    'Some words',
  ]);
});

test.each([
  ['title', '', 422],
  ['title', 'x'.repeat(129), 422],
  ['content', ' \n', 422],
  ['content', `${'> '.repeat(9000)}deep`, 422],
  ['content', 'x'.repeat(2 ** 20 + 1), 413],
  ['tags', 'fine, <b>', 422],
])('a bad %s is refused and handed back (%#)', async (name, value, status) => {
  const blog = await openBlog();
  const page = await (await blog.owner()).post(NEW, { ...typed, [name]: value });
  expect(page.status).toBe(status);
  expect(page.attributes('[aria-invalid]', 'name')).toEqual([name]);
  expect(page.$(`[name=${name}]`).val()).toBe(value);
});

test('a title of 128 emoji is within the limit', async () => {
  const blog = await openBlog();
  const owner = await blog.owner();
  const saved = await owner.post(NEW, { ...typed, title: '😀'.repeat(128) });
  expect((await owner.follow(saved)).all('.post h1')).toEqual(['😀'.repeat(128)]);
});

test('tags are split, trimmed and unique in any case, and count published posts', async () => {
  const blog = await openBlog();
  const post = await blog.post({ tags: ' Go，rust、 go ,, Straße' });
  await blog.post({ tags: 'GO, STRASSE' });
  await blog.post({ tags: 'go, hidden', status: 1 });
  const counts = async () => (await blog.rows('tags')).map((tag) => `${tag.name}:${tag.frequency}`);
  expect(await counts()).toEqual(['Go:2', 'rust:1', 'Straße:2', 'hidden:0']);
  const owner = await blog.owner();
  expect((await owner.get('/admin/tags/suggestions?q=st')).json).toEqual(['Straße']);
  await owner.post(`/admin/posts/${post.id}/edit`, { ...typed, tags: 'go' });
  expect(await counts()).toEqual(['Go:2', 'Straße:1', 'hidden:0']);
});

test('deleting asks first', async () => {
  const blog = await openBlog();
  const post = await blog.post();
  const owner = await blog.owner();
  const question = await owner.get(`/admin/posts/${post.id}/delete`);
  expect((await blog.guest().get(post.path)).status).toBe(200);
  await owner.submit(question, 'main form');
  expect((await blog.guest().get(post.path)).status).toBe(404);
});

test('Manage Posts sorts, filters and pages', async () => {
  const blog = await openBlog();
  await blog.post({ title: 'banana', status: 3 });
  await blog.post({ title: 'Éclair 100%', status: 1 });
  await blog.post({ title: 'Apple' });
  const owner = await blog.owner();
  const titles = async (rest) => (await owner.get(`/admin/posts${rest}`)).all('tbody th');
  expect(await titles('')).toEqual(['Apple', 'Éclair 100%', 'banana']);
  expect(await titles('?sort=created&dir=asc')).toEqual(['banana', 'Éclair 100%', 'Apple']);
  expect(await titles('?sort=title')).toEqual(['Apple', 'banana', 'Éclair 100%']);
  expect(await titles('?sort=status')).toEqual(['Éclair 100%', 'Apple', 'banana']);
  expect(await titles('?title=%25')).toEqual(['Éclair 100%']);
  expect(await titles('?title=%C3%A9CL&sort=nonsense')).toEqual(['Éclair 100%']);
  expect(await titles('?status=3')).toEqual(['banana']);
  for (let count = 0; count < 18; count++) await blog.post();
  expect(await titles('/page/2')).toEqual(['banana']);
});

test('status labels and their order come from the lookup table', async () => {
  const blog = await openBlog();
  const change = blog.store.db.updateTable('lookups').set({ name: 'Shelved', position: 0 });
  await change.where('name', '=', 'Archived').execute();
  const editor = await (await blog.owner()).get(NEW);
  expect(editor.all('[name=status] option')).toEqual(['Shelved', 'Draft', 'Published']);
  expect(editor.$('[name=status]').val()).toBe('1');
});
