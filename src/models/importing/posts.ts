import { foldCase, slugify } from '../../text.js';
import { Refusal } from '../forms/refusal.js';
import { keepRedirects } from '../navigation/redirects.js';
import { saveBody, type Body } from '../posts/body.js';
import type { PostKind, PostLink } from '../posts/post.js';
import { slugFor } from '../posts/slug.js';
import { settleVisibility } from '../posts/visibility.js';
import type { Store, Transaction } from '../store.js';
import { setTags } from '../tags/tagging.js';
import type { Arrival } from './entry.js';

/** The id that this post has here, if an earlier run brought it or it came from this very blog. */
export async function findArrived(
  { db }: Store,
  { key, id, createdAt }: Pick<Arrival, 'key' | 'id' | 'createdAt'>,
): Promise<number | undefined> {
  const row = await db
    .selectFrom('imports')
    .select('post_id')
    .where('key', '=', key)
    .executeTakeFirst();
  if (row || !id || !key.startsWith('daybook:')) return row?.post_id;
  const same = db
    .selectFrom('posts')
    .select('id')
    .where('id', '=', id)
    .where('created_at', '=', createdAt);
  return (await same.executeTakeFirst())?.id;
}

/** The wanted id if it is free, and otherwise one that no later item of the source wants. */
export async function freeId(
  { db }: Store,
  table: 'posts' | 'comments',
  wanted: number | undefined,
  highestWanted: number,
): Promise<number | undefined> {
  if (!wanted) return undefined;
  const ids = db.selectFrom(table).select('id');
  if (!(await ids.where('id', '=', wanted).executeTakeFirst())) return wanted;
  const last = await ids.orderBy('id', 'desc').limit(1).executeTakeFirstOrThrow();
  return Math.max(last.id, highestWanted) + 1;
}

export async function insertArrival(
  tx: Transaction,
  arrival: Arrival,
  body: Body,
): Promise<PostLink> {
  const { kind, title } = arrival;
  const slug = await freeSlug(tx, kind, slugify(arrival.slug) || slugify(title));
  const post = await tx.db
    .insertInto('posts')
    .values({
      id: arrival.id,
      kind,
      title,
      title_key: foldCase(title),
      slug,
      slug_is_chosen: (arrival.slugIsChosen ?? slug !== (slugify(title) || 'post')) ? 1 : 0,
      status: arrival.status,
      version: 1,
      author_id: tx.db.selectFrom('users').select('id').orderBy('id').limit(1),
      byline: arrival.byline || null,
      comments_open: arrival.commentsOpen ? 1 : 0,
      created_at: arrival.createdAt,
      updated_at: arrival.updatedAt,
      published_at: arrival.publishedAt,
      trashed_at: arrival.trashedAt,
    })
    .returning(['id', 'kind', 'slug', 'title'])
    .executeTakeFirstOrThrow();
  const categories = arrival.categories.map((path) => path.join('/'));
  if (kind === 'post') await setTags(tx, post.id, { tags: arrival.tags, categories });
  await saveBody(tx, post.id, body);
  await settleVisibility(tx, post.id);
  await keepRedirects(tx, arrival.oldAddresses, { post_id: post.id });
  await tx.db.insertInto('imports').values({ key: arrival.key, post_id: post.id }).execute();
  return post;
}

async function freeSlug(store: Store, kind: PostKind, wanted: string): Promise<string> {
  for (let number = 1; ; number++) {
    const slug =
      number === 1 ? wanted : `${Array.from(wanted).slice(0, 70).join('') || 'untitled'}-${number}`;
    try {
      return await slugFor(store, { kind }, { slug, title: '' });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
}
