import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { CommentStatus, commentsWithStatus } from '../../models/comments/comment.js';
import { filterPosts } from '../../models/posts/lists.js';
import { PostStatus } from '../../models/posts/post.js';

const FIRST_FEW = { number: 1, size: 5 };

export async function show(visit: Visit): Promise<void> {
  const { store, t } = visit;
  const latest = (status: number) =>
    filterPosts(store, { title: '', status, sort: 'updated', dir: 'desc' }, FIRST_FEW);
  await render(visit, 'admin/dashboard', {
    title: t('dashboard.title'),
    drafts: await latest(PostStatus.draft),
    published: await latest(PostStatus.published),
    pending: await commentsWithStatus(store, CommentStatus.pending, FIRST_FEW),
  });
}
