import { openBlog } from './index.js';

/** A blog without a CAPTCHA, a post on it, and a way to comment through the form. */
export async function commentable(settings = {}, env = {}) {
  const blog = await openBlog({ env });
  await blog.set({ captcha: 'off', ...settings });
  const post = await blog.post();
  let count = 0;
  const say = (fields = {}, client = blog.guest()) =>
    client.post(post.path, {
      author: 'Guest',
      email: 'guest@example.com',
      content: `Comment ${++count}`,
      ...fields,
    });
  const statuses = async () =>
    (await blog.rows('comments')).sort((a, b) => a.id - b.id).map(({ status }) => status);
  return { blog, post, say, statuses };
}
