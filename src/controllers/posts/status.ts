import { withPost } from '../../http/records.js';
import { statusForm } from '../../models/posts/form.js';
import { setPostStatus } from '../../models/posts/writing.js';

export const update = withPost(async (visit, post) => {
  const { status } = statusForm.parse(visit.body);
  await setPostStatus(visit.store, post.id, status);
  const notice = { key: 'post.statusChanged', params: { status } } as const;
  visit.redirect(visit.returnPath(visit.url.post(post)), notice);
});
