import { withComment } from '../../http/records.js';
import { render } from '../../http/views/render.js';
import { deleteComment } from '../../models/comments/writing.js';

export const confirm = withComment((visit, comment) =>
  render(visit, 'admin/comments/delete', {
    title: visit.t('comment.delete.title'),
    comment,
    next: visit.returnPath(`${visit.url.post(comment.post)}#comments`),
  }),
);

export const create = withComment(async (visit, comment) => {
  await deleteComment(visit.store, comment);
  visit.redirect(visit.returnPath(visit.url.manageComments()), { key: 'comment.deleted' });
});
