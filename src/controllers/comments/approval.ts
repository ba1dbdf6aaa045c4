import { withComment } from '../../http/records.js';
import { approveComment } from '../../models/comments/writing.js';

export const create = withComment(async (visit, comment) => {
  await approveComment(visit.store, comment);
  const address = visit.returnPath(visit.url.comment(comment.post, comment));
  visit.redirect(address, { key: 'comment.approved' });
});
