import { countOf } from '../../db/expressions.js';
import { paginate, type Paged, type PageRequest } from '../paging.js';
import { isVisible, type PostLink } from '../posts/post.js';
import type { Store } from '../store.js';

export const CommentStatus = { pending: 1, approved: 2 } as const;

/** A comment as anyone may see it, which is without the email address. */
export interface Comment {
  id: number;
  post: PostLink;
  status: number;
  pending: boolean;
  byOwner: boolean;
  author: string;
  url: string;
  html: string;
  createdAt: number;
}

export interface PrivateComment extends Comment {
  email: string;
  content: string;
}

export async function findComment(store: Store, id: number): Promise<PrivateComment | undefined> {
  const row = await comments(store).where('comments.id', '=', id).executeTakeFirst();
  return row && toPrivate(row);
}

export async function commentsOn(
  store: Store,
  post: PostLink,
  view: { order: 'oldest' | 'newest'; withPending: boolean },
): Promise<Comment[]> {
  const statuses = view.withPending ? Object.values(CommentStatus) : [CommentStatus.approved];
  const rows = await inOrder(comments(store), view.order === 'oldest' ? 'asc' : 'desc')
    .where('post_id', '=', post.id)
    .where('comments.status', 'in', statuses)
    .execute();
  return rows.map(toPublic);
}

export async function recentComments(store: Store, limit: number): Promise<Comment[]> {
  const rows = await inOrder(comments(store), 'desc')
    .where('comments.status', '=', CommentStatus.approved)
    .where(isVisible)
    .limit(limit)
    .execute();
  return rows.map(toPublic);
}

export async function commentsWithStatus(
  store: Store,
  status: number,
  page: PageRequest,
): Promise<Paged<PrivateComment>> {
  const query = inOrder(comments(store), 'desc')
    .where('comments.status', '=', status)
    .where('posts.trashed_at', 'is', null);
  return paginate(page, await countOf(query), async (limit, offset) =>
    (await query.limit(limit).offset(offset).execute()).map(toPrivate),
  );
}

export function pendingCount(store: Store): Promise<number> {
  const pending = comments(store).where('comments.status', '=', CommentStatus.pending);
  return countOf(pending.where('posts.trashed_at', 'is', null));
}

function comments({ db }: Store) {
  return db
    .selectFrom('comments')
    .innerJoin('posts', 'posts.id', 'comments.post_id')
    .selectAll('comments')
    .select(['posts.kind', 'posts.slug', 'posts.title']);
}

type Query = ReturnType<typeof comments>;
type Row = Awaited<ReturnType<Query['execute']>>[number];

function inOrder(query: Query, direction: 'asc' | 'desc'): Query {
  return query.orderBy('comments.created_at', direction).orderBy('comments.id', direction);
}

function toPublic(row: Row): Comment {
  return {
    id: row.id,
    post: { id: row.post_id, kind: row.kind, slug: row.slug, title: row.title },
    status: row.status,
    pending: row.status === CommentStatus.pending,
    byOwner: row.by_owner === 1,
    author: row.author,
    url: row.url,
    html: row.html,
    createdAt: row.created_at,
  };
}

function toPrivate(row: Row): PrivateComment {
  return { ...toPublic(row), email: row.email, content: row.content };
}
