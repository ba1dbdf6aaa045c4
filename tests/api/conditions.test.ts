import { expect, test } from 'vitest';
import { picture } from '../support/images.js';
import { openApi } from './support.js';

const CHANGES = {
  posts: { title: 'Changed' },
  pages: { in_menu: false },
  comments: { content: 'Changed' },
  tags: { name: 'Changed' },
  media: { alt: 'Changed' },
};

async function oneOf(kind) {
  const { blog, api, contract } = await openApi();
  blog.time += 1234;
  await blog.comment(await blog.post({ tags: 'z', categories: 'Outer/Inner' }));
  await blog.post({ kind: 'page', status: 1 });
  if (kind === 'media') await api.upload([['a.png', await picture(8, 8).png().toBuffer()]]);
  const path = `/${kind}/${(await api.get(`/${kind}`)).json.items[0].id}`;
  return { blog, api, contract, path, shown: await api.get(path) };
}

test.each(Object.keys(CHANGES))('%s can be sent back without changing anything', async (kind) => {
  const { blog, api, contract, path, shown } = await oneOf(kind);
  const tables = ['posts', 'revisions', 'comments', 'tags', 'media', 'counters'];
  const contents = () => Promise.all(tables.map((table) => blog.rows(table)));
  const before = await contents();
  blog.time += 60_000;
  const sent = await api.put(path, shown.json);
  expect([sent.status, sent.headers.etag]).toEqual([200, shown.headers.etag]);
  expect(await contents()).toEqual(before);
  const name = kind[0].toUpperCase() + kind.slice(1).replace(/s$/, '');
  expect(contract.fits(`${name}Changes`, shown.json)).toBe(true);
});

test.each(Object.entries(CHANGES))('%s heed ETags', async (kind, changes) => {
  const { api, path, shown } = await oneOf(kind);
  const { etag } = shown.headers;
  const unless = { 'if-none-match': `"other", W/${etag}`, 'cache-control': 'no-cache' };
  expect((await api.get(path, unless)).status).toBe(304);

  const changed = await api.patch(path, changes, { 'if-match': etag });
  expect(changed.json).toMatchObject(changes);
  expect((await api.put(path, shown.json, { 'if-match': etag })).status).toBe(412);
  expect((await api.delete(path, { 'if-match': etag })).status).toBe(412);
  expect((await api.get(path, unless)).json).toEqual(changed.json);
  expect((await api.delete(path, { 'if-match': changed.headers.etag })).status).toBe(204);
});

test('of several saves at once with one ETag, exactly one goes through', async () => {
  const { api, path, shown } = await oneOf('posts');
  const save = (content) => api.patch(path, { content }, { 'if-match': shown.headers.etag });
  const answers = await Promise.all([...'abcde'].map(save));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 412, 412, 412, 412]);
  expect((await api.get(path)).json.version).toBe(2);
});

test('saves at once to different fields all count', async () => {
  const { api, path } = await oneOf('posts');
  const changes = { title: 'T', content: 'C', summary: 'S', tags: ['t'] };
  await Promise.all(Object.entries(changes).map(([name, to]) => api.patch(path, { [name]: to })));
  expect((await api.get(path)).json).toMatchObject(changes);
});
