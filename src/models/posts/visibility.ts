import type { Transaction } from '../store.js';
import { recountTagsOf } from '../tags/tagging.js';
import { PostStatus } from './post.js';

/**
 * Ends every change to a post. It works out whether guests see the post, dates a first
 * publication, and brings up to date all that depends on either.
 */
export async function settleVisibility(tx: Transaction, id: number): Promise<void> {
  const post = await tx.db
    .selectFrom('posts')
    .select(['status', 'visible', 'published_at'])
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  const visible = post.status === PostStatus.published;
  await tx.db
    .updateTable('posts')
    .set({
      visible: visible ? 1 : 0,
      published_at: post.published_at ?? (visible ? tx.clock.now() : null),
    })
    .where('id', '=', id)
    .execute();
  if (!visible && !post.visible) return;
  await recountTagsOf(tx, id);
  tx.changedPublicly();
}
