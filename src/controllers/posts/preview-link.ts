import { withPost } from '../../http/records.js';
import { setPreviewLink } from '../../models/posts/status.js';

export const update = withPost(async (visit, post) => {
  const isWanted = visit.field('intent') !== 'revoke';
  await setPreviewLink(visit.store, post.id, isWanted);
  visit.redirect(visit.url.post(post), { key: isWanted ? 'share.created' : 'share.revoked' });
});
