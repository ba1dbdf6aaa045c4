import { unescape } from 'node:querystring';
import { foldCase } from '../../text.js';
import { stored } from '../../urls.js';
import { findPost } from '../posts/post.js';
import type { Store } from '../store.js';
import { findTag } from '../tags/tag.js';

export interface Destination {
  post_id?: number | null;
  tag_id?: number | null;
  target?: string;
}

/** The form in which addresses are compared: decoded, in one case, without a final slash. */
export function sourceOf(address: string): string {
  return foldCase(unescape(address))
    .replaceAll('\0', '')
    .replace(/(?<=.)\/(?=$|\?)/, '');
}

/** A redirect counts only while nothing else answers at its source. */
export async function addRedirect(store: Store, from: string, to: Destination): Promise<void> {
  const columns = { post_id: null, tag_id: null, target: stored.home(), ...to };
  await store.db
    .insertInto('redirects')
    .values({ source: sourceOf(from), ...columns })
    .onConflict((conflict) => conflict.column('source').doUpdateSet(columns))
    .execute();
}

/** Where an old address leads, unless that is somewhere guests may not know of. */
export async function redirectFrom(store: Store, address: string): Promise<string | undefined> {
  const row = await store.db
    .selectFrom('redirects')
    .selectAll()
    .where('source', '=', sourceOf(address))
    .executeTakeFirst();
  if (row?.post_id) {
    const post = await findPost(store, row.post_id);
    return post?.visible ? stored.post(post) : undefined;
  }
  if (row?.tag_id) {
    const tag = await findTag(store, row.tag_id);
    return tag?.frequency ? stored.tag(tag) : undefined;
  }
  return row?.target;
}
