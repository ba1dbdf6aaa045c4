import { addToIndex } from '../../db/search.js';
import { indexed } from '../../markdown/terms.js';
import type { Transaction } from '../store.js';
import { tagsOfPosts } from '../tags/tag.js';

/** Indexes posts under their stored titles and tags, and the given terms of their bodies. */
export async function indexPosts(tx: Transaction, bodies: Map<number, string>): Promise<void> {
  const ids = [...bodies.keys()];
  const posts = tx.db.selectFrom('posts').select(['id', 'title']).where('id', 'in', ids);
  const tags = await tagsOfPosts(tx, ids);
  const documents = (await posts.orderBy('id').execute()).map(({ id, title }) => ({
    id,
    title: indexed(title),
    tags: indexed((tags.get(id) ?? []).map(({ name }) => name).join(' ')),
    body: bodies.get(id) ?? '',
  }));
  await addToIndex(tx.db, documents);
}
