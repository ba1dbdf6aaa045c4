import { contains, countOf } from '../../db/expressions.js';
import { foldCase } from '../../text.js';
import { paginate, type Paged, type PageRequest } from '../paging.js';
import type { Store } from '../store.js';
import { withDescendants } from '../tags/category.js';
import type { Tag } from '../tags/tag.js';
import { boundsOf, type Period } from './archive.js';
import {
  isVisible,
  loadSummaries,
  type PostKind,
  type PostQuery,
  type PostSummary,
} from './post.js';

export const SORT_COLUMNS = {
  title: 'title_key',
  status: 'status',
  created: 'created_at',
  updated: 'updated_at',
} as const;

export interface PostFilter {
  kind: PostKind;
  title: string;
  status: number | undefined;
  sort: keyof typeof SORT_COLUMNS;
  dir: 'asc' | 'desc';
}

export function newestPosts(store: Store, page: PageRequest): Promise<Paged<PostSummary>> {
  return pageOf(store, newestFirst(store), page);
}

/** A category's posts include those of the categories inside it. */
export async function postsTagged(
  store: Store,
  tag: Tag,
  page: PageRequest,
): Promise<Paged<PostSummary>> {
  const ids = await withDescendants(store, tag);
  const tagged = store.db.selectFrom('post_tags').select('post_id').where('tag_id', 'in', ids);
  return pageOf(store, newestFirst(store).where('posts.id', 'in', tagged), page);
}

export function postsIn(
  store: Store,
  period: Period,
  page: PageRequest,
): Promise<Paged<PostSummary>> {
  const [first, last] = boundsOf(period);
  const query = store.db.selectFrom('posts').where('day', '>=', first).where('day', '<=', last);
  return pageOf(
    store,
    query.orderBy('day', 'desc').orderBy('published_at', 'desc').orderBy('id', 'desc'),
    page,
  );
}

/** The owner's view: posts of every status. */
export function filterPosts(
  store: Store,
  { kind, title, status, sort, dir }: PostFilter,
  page: PageRequest,
): Promise<Paged<PostSummary>> {
  let query = store.db
    .selectFrom('posts')
    .where('kind', '=', kind)
    .where('trashed_at', 'is', null)
    .orderBy(SORT_COLUMNS[sort], dir)
    .orderBy('id', dir);
  if (title) query = query.where(contains('title_key', foldCase(title)));
  if (status) query = query.where('status', '=', status);
  return pageOf(store, query, page);
}

export function scheduledPosts(store: Store, page: PageRequest): Promise<Paged<PostSummary>> {
  return pageOf(
    store,
    store.db.selectFrom('posts').where('due_at', '>', 0).orderBy('due_at'),
    page,
  );
}

export function trashedPosts(store: Store, page: PageRequest): Promise<Paged<PostSummary>> {
  const trashed = store.db.selectFrom('posts').where('trashed_at', '>', 0);
  return pageOf(store, trashed.orderBy('trashed_at', 'desc').orderBy('id', 'desc'), page);
}

function newestFirst({ db }: Store): PostQuery {
  return db
    .selectFrom('posts')
    .where('posts.kind', '=', 'post')
    .where(isVisible)
    .orderBy('posts.published_at', 'desc')
    .orderBy('posts.id', 'desc');
}

async function pageOf(store: Store, query: PostQuery, page: PageRequest) {
  return paginate(page, await countOf(query), (limit, offset) =>
    loadSummaries(store, query, limit, offset),
  );
}

/** The same posts with their full HTML. */
export async function withHtml(
  { db }: Store,
  posts: PostSummary[],
): Promise<(PostSummary & { html: string; description: string })[]> {
  if (posts.length === 0) return [];
  const bodies = await db
    .selectFrom('post_bodies')
    .select(['post_id', 'html', 'description'])
    .where(
      'post_id',
      'in',
      posts.map(({ id }) => id),
    )
    .execute();
  return posts.flatMap((post) =>
    bodies.filter((body) => body.post_id === post.id).map((body) => ({ ...post, ...body })),
  );
}
