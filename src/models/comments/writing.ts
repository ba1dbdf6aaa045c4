import { RENDERER_VERSION, renderVerbatim } from '../../markdown/renderer.js';
import { Refusal } from '../forms/refusal.js';
import type { PostLink } from '../posts/post.js';
import { transact, type Store, type Transaction } from '../store.js';
import { CommentStatus, type Comment } from './comment.js';
import type { CommentValues } from './form.js';

export interface NewComment extends CommentValues {
  status: number;
  byOwner: boolean;
}

export async function renderComment(store: Store, content: string): Promise<string> {
  const html = await store.markdown.comment(content);
  if (html === undefined) throw new Refusal({ content: { key: 'invalid.markdown' } });
  return html;
}

export async function addComment(
  store: Store,
  post: PostLink,
  comment: NewComment,
): Promise<number> {
  const columns = await columnsOf(store, comment);
  return transact(store, async (tx) => {
    const { id } = await tx.db
      .insertInto('comments')
      .values({
        ...columns,
        post_id: post.id,
        by_owner: comment.byOwner ? 1 : 0,
        created_at: tx.clock.now(),
      })
      .returning('id')
      .executeTakeFirstOrThrow();
    if (comment.status === CommentStatus.approved) await recount(tx, post.id);
    return id;
  });
}

export async function updateComment(
  store: Store,
  comment: Comment,
  values: CommentValues & { status: number },
): Promise<void> {
  const columns = await columnsOf(store, values);
  await change(store, comment, (tx) =>
    tx.db.updateTable('comments').set(columns).where('id', '=', comment.id).execute(),
  );
}

export async function approveComment(store: Store, comment: Comment): Promise<void> {
  const columns = { status: CommentStatus.approved };
  await change(store, comment, (tx) =>
    tx.db.updateTable('comments').set(columns).where('id', '=', comment.id).execute(),
  );
}

export async function deleteComment(store: Store, comment: Comment): Promise<void> {
  await change(store, comment, (tx) =>
    tx.db.deleteFrom('comments').where('id', '=', comment.id).execute(),
  );
}

export async function rerenderComment(
  store: Store,
  { id, content }: { id: number; content: string },
): Promise<void> {
  const html = (await store.markdown.comment(content)) ?? renderVerbatim(content).html;
  await transact(store, async (tx) => {
    await tx.db
      .updateTable('comments')
      .set({ html, renderer: RENDERER_VERSION })
      .where('id', '=', id)
      .where('content', '=', content)
      .execute();
    tx.changedPublicly();
  });
}

async function columnsOf(store: Store, values: CommentValues & { status: number }) {
  const { author, email, url, content, status } = values;
  const html = await renderComment(store, content);
  return { author, email, url, content, status, html, renderer: RENDERER_VERSION };
}

function change(store: Store, comment: Comment, work: (tx: Transaction) => Promise<unknown>) {
  return transact(store, async (tx) => {
    await work(tx);
    await recount(tx, comment.post.id);
  });
}

async function recount(tx: Transaction, postId: number): Promise<void> {
  const approved = tx.db
    .selectFrom('comments')
    .select((eb) => eb.fn.countAll<number>().as('count'))
    .where('post_id', '=', postId)
    .where('status', '=', CommentStatus.approved);
  await tx.db
    .updateTable('posts')
    .set({ comment_count: approved })
    .where('id', '=', postId)
    .execute();
  tx.changedPublicly();
}
