import { foldCase } from '../../text.js';
import { isVisible } from '../posts/post.js';
import type { Transaction } from '../store.js';

/** Replaces a post's tags. A tag that other posts use keeps its spelling; an unused one goes. */
export async function setTags(tx: Transaction, postId: number, names: string[]): Promise<void> {
  const removed = await tx.db
    .deleteFrom('post_tags')
    .where('post_id', '=', postId)
    .returning('tag_id')
    .execute();
  const removedIds = removed.map((row) => row.tag_id);
  await deleteUnused(tx, removedIds);
  await recount(tx, removedIds);

  for (const [position, name] of names.entries()) {
    const name_key = foldCase(name);
    const tag = await tx.db
      .insertInto('tags')
      .values({ name, name_key })
      .onConflict((conflict) => conflict.column('name_key').doUpdateSet({ name_key }))
      .returning('id')
      .executeTakeFirstOrThrow();
    await tx.db
      .insertInto('post_tags')
      .values({ post_id: postId, tag_id: tag.id, position })
      .execute();
  }
}

export async function recountTagsOf(tx: Transaction, postId: number): Promise<void> {
  const rows = await tx.db
    .selectFrom('post_tags')
    .select('tag_id')
    .where('post_id', '=', postId)
    .execute();
  await recount(
    tx,
    rows.map((row) => row.tag_id),
  );
}

async function recount({ db }: Transaction, tagIds: number[]): Promise<void> {
  if (tagIds.length === 0) return;
  await db
    .updateTable('tags')
    .set((eb) => ({
      frequency: eb
        .selectFrom('post_tags')
        .innerJoin('posts', 'posts.id', 'post_id')
        .select((count) => count.fn.countAll<number>().as('count'))
        .whereRef('tag_id', '=', 'tags.id')
        .where(isVisible),
    }))
    .where('id', 'in', tagIds)
    .execute();
}

async function deleteUnused({ db }: Transaction, tagIds: number[]): Promise<void> {
  if (tagIds.length === 0) return;
  await db
    .deleteFrom('tags')
    .where('id', 'in', tagIds)
    .where((eb) =>
      eb.not(
        eb.exists(eb.selectFrom('post_tags').select('tag_id').whereRef('tag_id', '=', 'tags.id')),
      ),
    )
    .execute();
}
