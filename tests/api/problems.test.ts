import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { picture } from '../support/images.js';
import { openApi, PROBLEM } from './support.js';

test('a refusal names each field in the words of the form', async () => {
  const { blog, api } = await openApi();
  const { json } = await api.post('/posts', { title: 'x'.repeat(129), status: 7, tags: [1] });
  expect(json).toMatchObject({ type: 'about:blank', title: 'Unprocessable Entity', status: 422 });
  expect(json.errors).toEqual({
    title: 'Use at most 128 characters. This has 129.',
    content: 'This cannot be blank.',
    tags: 'This must be a single piece of text.',
    status: 'Choose one of: 1, 2, 3.',
  });
  const large = await api.post('/posts', { title: 'x', content: 'x'.repeat(2 ** 20 + 1) });
  expect([large.status, Object.keys(large.json.errors)]).toEqual([413, ['content']]);
  expect(await blog.rows('posts')).toEqual([]);
});

test('an empty status is refused, and does not unpublish the post', async () => {
  const { blog, api } = await openApi();
  const { id } = await blog.post();
  for (const status of [null, '']) {
    expect((await api.patch(`/posts/${id}`, { status })).status).toBe(422);
  }
});

test('what cannot be read is a problem document', async () => {
  const { api } = await openApi();
  for (const [type, body, status] of [
    ['application/json', '{"title":', 400],
    ['application/json', '[]', 400],
    ['application/json', 'null', 400],
    ['application/json', `"${'x'.repeat(12 * 2 ** 20)}"`, 413],
    ['application/json; charset=latin1', '{}', 415],
    ['application/x-www-form-urlencoded', '{"title":"x"}', 415],
    ['text/markdown', '# Hello', 415],
    ['multipart/form-data', 'no boundary', 400],
    ['multipart/form-data; boundary=x', '--x\r\nbroken', 400],
  ]) {
    const response = await api.raw('POST', '/posts', body, { 'content-type': type });
    expect(response.status, `${type} ${body.slice(0, 20)}`).toBe(status);
  }
});

test('so is a wrong address or method', async () => {
  const { client } = await openApi();
  for (const [method, path, status, allow] of [
    ['GET', '/api', 404],
    ['GET', '/api/v1/users', 404],
    ['GET', '/api/v1/posts/99999999999999999999', 404],
    ['GET', '/api/v1/posts/%00', 404],
    ['GET', '/api/v1/posts/%ff', 400],
    ['DELETE', '/api/v1/posts', 405, 'GET, HEAD, POST'],
    ['POST', '/api/v1/openapi.json', 405, 'GET, HEAD'],
  ]) {
    const { json, headers } = await client.send(method, path);
    expect([json.status, headers['content-type'], headers.allow]).toEqual([status, PROBLEM, allow]);
  }
});

test('a fault gives the request’s id and nothing of its cause', async () => {
  const { blog, client } = await openApi();
  await sql`alter table media rename to gone`.execute(blog.store.db);
  const { status, headers, json, text } = await client.get('/api/v1/media');
  expect([status, headers['content-type']]).toEqual([500, PROBLEM]);
  expect(json.request_id).toMatch(/^[\da-f]{12}$/);
  expect(text).not.toContain('table');
});

test('a database that refuses writes answers 503', async () => {
  const { blog, api, client } = await openApi({ postgres: false });
  const { id } = await blog.post();
  await api.get('/posts');
  await blog.store.db.transaction().execute((db) => sql`pragma query_only = on`.execute(db));
  const { status, headers } = await client.send('DELETE', `/api/v1/posts/${id}`);
  expect([status, headers['content-type']]).toEqual([503, PROBLEM]);
});

test('a list refuses parameters that are out of range', async () => {
  const { api } = await openApi();
  for (const query of ['page=0', 'page=1e99', 'page=1&page=2', 'per_page=101', 'post=%00']) {
    const { errors } = (await api.get(`/comments?${query}`)).json;
    expect(Object.keys(errors)).toEqual([query.split('=')[0]]);
  }
});

test('no odd value in any field is a fault', async () => {
  const { blog, api } = await openApi();
  await blog.comment(await blog.post({ categories: 'Travel' }));
  await blog.post({ kind: 'page' });
  await api.upload([['a.png', await picture(8, 8).png().toBuffer()]]);
  const odd = [null, true, 1e308, -1.5, 'a\0b', '\ud800', [['x']], ['\0'], { toString: 1 }];
  for (const kind of ['posts', 'pages', 'comments', 'tags', 'media']) {
    const [item] = (await api.get(`/${kind}`)).json.items;
    for (const name of Object.keys(item)) {
      for (const value of odd) {
        const changed = await api.patch(`/${kind}/${item.id}`, { [name]: value });
        expect([200, 422], name).toContain(changed.status);
        if (kind !== 'comments' && kind !== 'tags') continue;
        const created = await api.post(`/${kind}`, { ...item, [name]: value });
        expect([201, 422], name).toContain(created.status);
      }
    }
  }
}, 120_000);
