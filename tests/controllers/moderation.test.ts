import { expect, test } from 'vitest';
import { openBlog } from '../support/index.js';

async function withPending() {
  const blog = await openBlog();
  const post = await blog.post();
  const id = await blog.comment(post, { status: 1, content: 'Waiting' });
  return { blog, post, id, owner: await blog.owner(), seen: () => blog.guest().get(post.path) };
}

test('approving lands on the comment, which guests then see and count', async () => {
  const { post, id, owner, seen } = await withPending();
  expect((await seen()).all('#comments > h2')).toEqual(['No comments']);
  expect((await owner.get('/admin/comments')).all('.comment .prose')).toEqual(['Waiting']);
  expect((await owner.post(`/admin/comments/${id}/approval`)).location).toBe(`${post.path}#c${id}`);
  expect((await seen()).all('#comments :is(h2, .prose)')).toEqual(['1 comment', 'Waiting']);
  expect((await owner.get('/admin/comments')).all('.empty')).toHaveLength(1);
});

test('an edit can be previewed, and saving lands on the comment', async () => {
  const { blog, post, id, owner } = await withPending();
  const editor = await owner.get(`/admin/comments/${id}/edit`);
  const preview = await owner.submit(editor, 'main form', { content: '*New*', intent: 'preview' });
  expect(preview.all('.preview em')).toEqual(['New']);
  expect(await blog.rows('comments')).toMatchObject([{ content: 'Waiting' }]);
  expect((await owner.submit(preview, 'main form')).location).toBe(`${post.path}#c${id}`);
  expect(await blog.rows('comments')).toMatchObject([{ content: '*New*', status: 1 }]);
});

test('deleting an approved comment lowers the count', async () => {
  const { id, owner, seen } = await withPending();
  await owner.post(`/admin/comments/${id}/approval`);
  await owner.post(`/admin/comments/${id}/delete`);
  expect((await seen()).all('#comments')).toEqual(['No comments']);
});
