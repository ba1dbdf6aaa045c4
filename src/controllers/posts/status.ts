import { withPost } from '../../http/records.js';
import { statusForm } from '../../models/posts/form.js';
import { findPost } from '../../models/posts/post.js';
import { setPostStatus } from '../../models/posts/status.js';

export const update = withPost(async (visit, post) => {
  const { status } = statusForm.parse(visit.body);
  await setPostStatus(visit.store, [post.id], status);
  const isScheduled = (await findPost(visit.store, post.id))?.scheduled;
  const params = { status: isScheduled ? 'scheduled' : status };
  visit.redirect(visit.returnPath(visit.url.post(post)), { key: 'post.statusChanged', params });
});
