import { addToIndex } from '../../db/search.js';
import { indexed } from '../../markdown/terms.js';
import type { Transaction } from '../store.js';
import { tagsOfPosts } from '../tags/tag.js';

/** Indexes a post under its stored title and tags, and the terms of its body. */
export async function indexPost(tx: Transaction, id: number, body: string): Promise<void> {
  const { title } = await tx.db
    .selectFrom('posts')
    .select('title')
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  const names = (await tagsOfPosts(tx, [id])).get(id)?.map((tag) => tag.name) ?? [];
  await addToIndex(tx.db, id, { title: indexed(title), tags: indexed(names.join(' ')), body });
}
