import type { Expression, ExpressionBuilder, SelectQueryBuilder, SqlBool } from 'kysely';
import type { Schema } from '../../db/schema.js';
import type { Store } from '../store.js';
import { tagsOfPosts, type Tag } from '../tags/tag.js';

export const PostStatus = { draft: 1, published: 2, archived: 3 } as const;
export type PostStatus = (typeof PostStatus)[keyof typeof PostStatus];

/** Enough of a post to link to it. */
export interface PostLink {
  id: number;
  slug: string;
  title: string;
}

export interface PostSummary extends PostLink {
  status: number;
  visible: boolean;
  author: string;
  excerpt: string;
  tags: Tag[];
  commentCount: number;
  createdAt: number;
  updatedAt: number;
  publishedAt: number | null;
}

export interface Post extends PostSummary {
  content: string;
  html: string;
  description: string;
  profile: string;
}

export type PostQuery = SelectQueryBuilder<Schema, 'posts', object>;

/** What a guest may see. Every public list, count and page goes through this one condition. */
export function isVisible(eb: ExpressionBuilder<Schema, 'posts'>): Expression<SqlBool> {
  return eb('posts.visible', '=', 1);
}

export async function findPost(store: Store, id: number): Promise<Post | undefined> {
  const row = await summaries(store)
    .select(['content', 'html', 'description', 'users.profile'])
    .where('posts.id', '=', id)
    .executeTakeFirst();
  if (!row) return undefined;
  const { content, html, description, profile } = row;
  const tags = await tagsOfPosts(store, [id]);
  return { ...toSummary(row, tags), content, html, description, profile: profile ?? '' };
}

/** One page of a query. Ids come first, so that the rows it skips are read from an index alone. */
export async function loadSummaries(
  store: Store,
  query: PostQuery,
  limit: number,
  offset: number,
): Promise<PostSummary[]> {
  const found = await query.select('posts.id').limit(limit).offset(offset).execute();
  const ids = found.map(({ id }) => id);
  if (ids.length === 0) return [];
  const rows = await summaries(store).where('posts.id', 'in', ids).execute();
  const tags = await tagsOfPosts(store, ids);
  rows.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
  return rows.map((row) => toSummary(row, tags));
}

function summaries({ db }: Store) {
  return db
    .selectFrom('posts')
    .innerJoin('post_bodies', 'post_bodies.post_id', 'posts.id')
    .leftJoin('users', 'users.id', 'posts.author_id')
    .selectAll('posts')
    .select(['excerpt', 'users.name', 'users.username']);
}

type SummaryRow = Awaited<ReturnType<ReturnType<typeof summaries>['execute']>>[number];

function toSummary(row: SummaryRow, tags: Map<number, Tag[]>): PostSummary {
  return {
    id: row.id,
    slug: row.slug,
    title: row.title,
    status: row.status,
    visible: row.visible === 1,
    author: row.name || (row.username ?? ''),
    excerpt: row.excerpt,
    tags: tags.get(row.id) ?? [],
    commentCount: row.comment_count,
    createdAt: row.created_at,
    updatedAt: row.updated_at,
    publishedAt: row.published_at,
  };
}
