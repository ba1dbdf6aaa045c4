import { contains, countOf } from '../../db/expressions.js';
import { foldCase } from '../../text.js';
import { paginate, type Paged, type PageRequest } from '../paging.js';
import type { Store } from '../store.js';
import type { Tag } from '../tags/tag.js';
import { isVisible, loadSummaries, type PostQuery, type PostSummary } from './post.js';

export const SORT_COLUMNS = {
  title: 'title_key',
  status: 'status',
  created: 'created_at',
  updated: 'updated_at',
} as const;

export interface PostFilter {
  title: string;
  status: number | undefined;
  sort: keyof typeof SORT_COLUMNS;
  dir: 'asc' | 'desc';
}

export function newestPosts(store: Store, page: PageRequest): Promise<Paged<PostSummary>> {
  return pageOf(store, newestFirst(store), page);
}

export function postsTagged(
  store: Store,
  tag: Tag,
  page: PageRequest,
): Promise<Paged<PostSummary>> {
  const tagged = store.db.selectFrom('post_tags').select('post_id').where('tag_id', '=', tag.id);
  return pageOf(store, newestFirst(store).where('posts.id', 'in', tagged), page);
}

/** The owner's view: posts of every status. */
export function filterPosts(
  store: Store,
  { title, status, sort, dir }: PostFilter,
  page: PageRequest,
): Promise<Paged<PostSummary>> {
  let query = store.db.selectFrom('posts').orderBy(SORT_COLUMNS[sort], dir).orderBy('id', dir);
  if (title) query = query.where(contains('title_key', foldCase(title)));
  if (status) query = query.where('status', '=', status);
  return pageOf(store, query, page);
}

function newestFirst({ db }: Store): PostQuery {
  return db
    .selectFrom('posts')
    .where(isVisible)
    .orderBy('posts.published_at', 'desc')
    .orderBy('posts.id', 'desc');
}

async function pageOf(store: Store, query: PostQuery, page: PageRequest) {
  return paginate(page, await countOf(query), (limit, offset) =>
    loadSummaries(store, query, limit, offset),
  );
}
