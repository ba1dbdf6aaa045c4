import { RENDERER_VERSION, renderVerbatim, type RenderedPost } from '../../markdown/renderer.js';
import { Refusal } from '../forms/refusal.js';
import { transact, type Store } from '../store.js';

export interface Body extends RenderedPost {
  content: string;
  renderer: number;
}

/** Rendering takes time, so it comes before the transaction that stores its result. */
export async function renderBody(store: Store, { content }: { content: string }): Promise<Body> {
  const rendered = await store.markdown.post(content);
  if (!rendered) throw new Refusal({ content: { key: 'invalid.markdown' } });
  return { ...rendered, content, renderer: RENDERER_VERSION };
}

export async function saveBody(store: Store, postId: number, body: Body): Promise<void> {
  await store.db
    .insertInto('post_bodies')
    .values({ post_id: postId, ...body })
    .onConflict((conflict) => conflict.column('post_id').doUpdateSet(body))
    .execute();
}

export async function rerenderPost(store: Store, postId: number): Promise<void> {
  const stored = await store.db
    .selectFrom('post_bodies')
    .select('content')
    .where('post_id', '=', postId)
    .executeTakeFirst();
  if (!stored) return;
  const rendered = (await store.markdown.post(stored.content)) ?? renderVerbatim(stored.content);
  await transact(store, async (tx) => {
    await tx.db
      .updateTable('post_bodies')
      .set({ ...rendered, renderer: RENDERER_VERSION })
      .where('post_id', '=', postId)
      .where('content', '=', stored.content)
      .execute();
    tx.changedPublicly();
  });
}
