import { expect, test } from 'vitest';
import { openApi } from './support.js';

test('approval shows a comment to guests, and withdrawing it hides it again', async () => {
  const { blog, api } = await openApi();
  const post = await blog.post();
  const id = await blog.comment(post, { status: 1, content: 'Waiting words' });
  const isShown = async () => (await blog.guest().get(post.path)).text.includes('Waiting words');
  expect(await isShown()).toBe(false);
  expect((await api.raw('POST', `/comments/${id}/approval`)).json.status).toBe(2);
  expect(await isShown()).toBe(true);
  expect((await api.delete(`/comments/${id}/approval`)).json.status).toBe(1);
  expect(await isShown()).toBe(false);
  expect((await api.put(`/comments/${id}/approval`)).json.status).toBe(2);
});

test('the list narrows by post and status, and shows spam and trash only when asked', async () => {
  const { blog, api } = await openApi();
  const [one, two] = [await blog.post(), await blog.post()];
  for (const status of [1, 2, 3]) await blog.comment(one, { status });
  await blog.comment(two);
  const ids = async (query) => (await api.get(`/comments?${query}`)).json.items.map(({ id }) => id);
  expect(await ids('')).toEqual([4, 2, 1]);
  expect(await ids(`post=${one.id}&status=2`)).toEqual([2]);
  await api.delete('/comments/2');
  await api.delete(`/posts/${two.id}`);
  expect([await ids(''), await ids('status=3'), await ids('status=4')]).toEqual([[1], [3], [2]]);
});

test('the owner’s reply approves what it answers', async () => {
  const { blog, api } = await openApi();
  const post = await blog.post();
  const parent = await blog.comment(post, { status: 1 });
  const { json } = await api.post('/comments', { post: post.id, parent, content: 'Thanks' });
  expect(json).toMatchObject({ author: 'Owner', by_owner: true, parent, status: 2 });
  expect((await api.get(`/comments/${parent}`)).json.status).toBe(2);
});

test('a comment in another’s name follows the rules of the form', async () => {
  const { blog, api } = await openApi();
  const [post, other] = [await blog.post(), await blog.post()];
  const comment = { post: post.id, author: 'Ann', email: 'a@example.com', content: 'Hi' };
  const refused = async (changes) =>
    Object.keys((await api.post('/comments', { ...comment, ...changes })).json.errors);
  expect(await refused({ email: undefined, url: 'ftp://x' })).toEqual(['email', 'url']);
  expect(await refused({ post: 99 })).toEqual(['post']);
  expect(await refused({ parent: await blog.comment(other) })).toEqual(['parent']);
  const { json } = await api.post('/comments', { ...comment, url: 'example.com', parent: null });
  expect(json).toMatchObject({ by_owner: false, url: 'https://example.com', parent: null });
});
