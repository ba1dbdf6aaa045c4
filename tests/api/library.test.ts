import { expect, test } from 'vitest';
import { picture } from '../support/images.js';
import { openApi } from './support.js';

test('renaming and deleting a tag reach its posts', async () => {
  const { blog, api } = await openApi();
  const post = await blog.post({ tags: 'old, other', categories: 'Travel' });
  const { items } = (await api.get('/tags?kind=tag')).json;
  expect(items.map(({ name }) => name)).toEqual(['old', 'other']);
  const [old, other] = items.map(({ id }) => `/tags/${id}`);
  expect((await api.patch(old, { name: 'Other' })).json.errors.name).toContain('exists already');
  await api.patch(old, { name: 'new' });
  await api.delete(other);
  expect((await api.get(`/posts/${post.id}`)).json.tags).toEqual(['new']);
  expect((await blog.guest().get('/tag/old')).location).toBe('/tag/new');
});

test('a category is made inside another, and stays there when renamed', async () => {
  const { api } = await openApi();
  await api.post('/tags', { kind: 'category', name: 'Travel' });
  const { json } = await api.post('/tags', { kind: 'category', name: 'Japan', parent: 'Travel' });
  expect((await api.patch(`/tags/${json.id}`, { name: 'Nihon' })).json.parent).toBe('Travel');
  expect((await api.post('/tags', { name: 'Loose' })).json.errors).toHaveProperty('kind');
});

test('an uploaded image is served until it is deleted', async () => {
  const { blog, api } = await openApi();
  const bytes = await picture(40, 30).png().toBuffer();
  const { status, json } = await api.upload([['Größe.png', bytes]], { alt: 'Red' });
  expect([status, json.width, json.markdown]).toEqual([201, 40, expect.stringContaining('![Red]')]);
  expect((await blog.guest().get(json.path)).headers['content-type']).toBe('image/png');
  await api.delete(`/media/${json.id}`);
  expect((await blog.guest().get(json.path)).status).toBe(404);
});

test.each([
  ['no file', [], 422],
  ['a text', [['a.png', 'words']], 422],
  ['two files', ['a.pdf', 'b.pdf'].map((name) => [name, '%PDF-1.4\n']), 422],
  ['a file over 25 MB', [['a.png', Buffer.alloc(25 * 2 ** 20 + 9)]], 413],
])('an upload of %s is refused', async (_name, files, expected) => {
  const { blog, api } = await openApi();
  const { status, json } = await api.upload(files);
  expect([status, Object.keys(json.errors)]).toEqual([expected, ['file']]);
  expect(await blog.rows('media')).toEqual([]);
});
