import { dayOf } from '../../i18n/local-time.js';
import { loadSettings } from '../settings.js';
import { transact, type Store, type Transaction } from '../store.js';
import { recountTagsOf } from '../tags/frequency.js';
import { PostStatus } from './post.js';

/**
 * Ends every change to a post. It works out whether guests see the post, dates a first
 * publication, and brings up to date all that depends on either.
 */
export async function settleVisibility(tx: Transaction, id: number): Promise<void> {
  const post = await tx.db
    .selectFrom('posts')
    .select(['kind', 'status', 'visible', 'published_at', 'trashed_at'])
    .where('id', '=', id)
    .executeTakeFirst();
  if (!post) return;
  const now = tx.clock.now();
  const isPublished = post.status === PostStatus.published && post.trashed_at === null;
  const time = post.published_at ?? now;
  const visible = isPublished && time <= now;
  const { timezone } = await loadSettings(tx);
  await tx.db
    .updateTable('posts')
    .set({
      visible: visible ? 1 : 0,
      published_at: isPublished ? time : post.published_at,
      day: visible && post.kind === 'post' ? dayOf(time, timezone) : null,
      due_at: isPublished && !visible ? time : null,
    })
    .where('id', '=', id)
    .execute();
  if (!visible && !post.visible) return;
  await recountTagsOf(tx, id);
  tx.changedPublicly();
}

export async function publishDue(store: Store): Promise<void> {
  const due = store.db.selectFrom('posts').select('id').where('due_at', '<=', store.clock.now());
  for (const { id } of await due.execute()) await transact(store, (tx) => settleVisibility(tx, id));
}
