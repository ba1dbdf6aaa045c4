import { foldCase, slugify } from '../../text.js';
import type { User } from '../accounts/user.js';
import { transact, type Store, type Transaction } from '../store.js';
import { setTags } from '../tags/tagging.js';
import { renderBody, saveBody, type Body } from './body.js';
import type { PostValues } from './form.js';
import { PostStatus, type PostLink } from './post.js';
import { settleVisibility } from './visibility.js';

export async function createPost(
  store: Store,
  values: PostValues,
  author: User,
): Promise<PostLink> {
  const body = await renderBody(store, values);
  return transact(store, (tx) => insertPost(tx, values, body, author));
}

export async function insertPost(
  tx: Transaction,
  values: PostValues,
  body: Body,
  author: User,
): Promise<PostLink> {
  const columns = columnsOf(tx, values);
  const post = await tx.db
    .insertInto('posts')
    .values({ ...columns, author_id: author.id, created_at: columns.updated_at })
    .returning(['id', 'slug', 'title'])
    .executeTakeFirstOrThrow();
  await saveParts(tx, post.id, values, body);
  return post;
}

export async function updatePost(store: Store, id: number, values: PostValues): Promise<PostLink> {
  const body = await renderBody(store, values);
  return transact(store, async (tx) => {
    const post = await tx.db
      .updateTable('posts')
      .set(columnsOf(tx, values))
      .where('id', '=', id)
      .returning(['id', 'slug', 'title'])
      .executeTakeFirstOrThrow();
    await saveParts(tx, id, values, body);
    return post;
  });
}

export async function setPostStatus(store: Store, id: number, status: number): Promise<void> {
  await transact(store, async (tx) => {
    const columns = { status, updated_at: tx.clock.now() };
    await tx.db.updateTable('posts').set(columns).where('id', '=', id).execute();
    await settleVisibility(tx, id);
  });
}

export async function deletePost(store: Store, id: number): Promise<void> {
  await transact(store, async (tx) => {
    await setPostStatus(tx, id, PostStatus.draft);
    await setTags(tx, id, []);
    await tx.db.deleteFrom('posts').where('id', '=', id).execute();
  });
}

function columnsOf(store: Store, { title, status }: PostValues) {
  const slug = slugify(title) || 'post';
  return { title, title_key: foldCase(title), slug, status, updated_at: store.clock.now() };
}

async function saveParts(tx: Transaction, id: number, values: PostValues, body: Body) {
  await saveBody(tx, id, body);
  await setTags(tx, id, values.tags);
  await settleVisibility(tx, id);
}
