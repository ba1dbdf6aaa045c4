import { withPost } from '../../http/records.js';
import { render } from '../../http/views/render.js';
import { deletePost } from '../../models/posts/writing.js';

export const confirm = withPost((visit, post) =>
  render(visit, 'admin/posts/delete', { title: visit.t('post.delete.title'), post }),
);

export const create = withPost(async (visit, post) => {
  await deletePost(visit.store, post.id);
  visit.redirect(visit.url.managePosts(), { key: 'post.deleted' });
});
