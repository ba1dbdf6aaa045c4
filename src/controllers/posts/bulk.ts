import { chosenIds } from '../../http/records.js';
import type { Visit } from '../../http/visit.js';
import { statusForm } from '../../models/posts/form.js';
import { setPostStatus } from '../../models/posts/status.js';
import { trashPosts } from '../../models/posts/trash.js';

export async function update(visit: Visit): Promise<void> {
  const ids = chosenIds(visit);
  const change = visit.field('change');
  if (change === 'trash') await trashPosts(visit.store, ids);
  else await setPostStatus(visit.store, ids, statusForm.parse({ status: change }).status);
  const key = change === 'trash' ? 'bulk.trashed' : 'bulk.changed';
  visit.redirect(visit.returnPath(visit.url.managePosts()), { key, params: { count: ids.length } });
}
