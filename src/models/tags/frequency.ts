import { isVisible } from '../posts/post.js';
import type { Transaction } from '../store.js';
import { allCategories, ancestors, nested } from './category.js';
import { tagsOfPosts, type Tag } from './tag.js';

export async function recountTagsOf(tx: Transaction, postId: number): Promise<void> {
  await recount(tx, (await tagsOfPosts(tx, [postId])).get(postId) ?? []);
}

/** A category counts the posts of those inside it, so the ones around it are recounted too. */
export async function recount(tx: Transaction, tags: Tag[]): Promise<void> {
  const categories = tags.some(({ kind }) => kind === 'category') ? await allCategories(tx) : [];
  const affected = tags.flatMap((tag) => [tag, ...ancestors(categories, tag)]);
  for (const id of new Set(affected.map((tag) => tag.id))) {
    const frequency = tx.db
      .selectFrom('post_tags')
      .innerJoin('posts', 'posts.id', 'post_id')
      .select((eb) => eb.fn.count<number>('post_id').distinct().as('count'))
      .where('tag_id', 'in', [id, ...nested(categories, id).map((inner) => inner.id)])
      .where(isVisible);
    await tx.db.updateTable('tags').set({ frequency }).where('id', '=', id).execute();
  }
}
