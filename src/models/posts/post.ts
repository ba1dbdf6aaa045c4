import type { Expression, ExpressionBuilder, SelectQueryBuilder, SqlBool } from 'kysely';
import type { Schema } from '../../db/schema.js';
import type { Store } from '../store.js';
import { tagsOfPosts, type Tag } from '../tags/tag.js';

export const PostStatus = { draft: 1, published: 2, archived: 3 } as const;
export type PostStatus = (typeof PostStatus)[keyof typeof PostStatus];

/** A page is a post that lives at `/slug`, outside all lists. */
export type PostKind = Schema['posts']['kind'];

/** Enough of a post to link to it. */
export interface PostLink {
  id: number;
  kind: PostKind;
  slug: string;
  title: string;
}

export interface PostSummary extends PostLink {
  status: number;
  visible: boolean;
  scheduled: boolean;
  author: string;
  excerpt: string;
  coverHtml: string;
  tags: Tag[];
  categories: Tag[];
  commentsOpen: boolean;
  commentCount: number;
  createdAt: number;
  updatedAt: number;
  publishedAt: number | null;
  /** Such as 20260309, for a post that is in the archive. */
  day: number | null;
  trashedAt: number | null;
}

export interface Post extends PostSummary {
  content: string;
  html: string;
  description: string;
  summary: string;
  cover: string;
  profile: string;
  slugIsChosen: boolean;
  inMenu: boolean;
  version: number;
  previewToken: string | null;
}

export type PostQuery = SelectQueryBuilder<Schema, 'posts', object>;

/** What a guest may see. Every public list, count and page goes through this one condition. */
export function isVisible(eb: ExpressionBuilder<Schema, 'posts'>): Expression<SqlBool> {
  return eb('posts.visible', '=', 1);
}

export function findPost(store: Store, id: number): Promise<Post | undefined> {
  return loadPost(store, summaries(store).where('posts.id', '=', id));
}

export function findPage(store: Store, slug: string): Promise<Post | undefined> {
  return loadPost(store, summaries(store).where('kind', '=', 'page').where('slug', '=', slug));
}

export function findByPreviewToken(store: Store, token: string): Promise<Post | undefined> {
  return loadPost(store, summaries(store).where('preview_token', '=', token));
}

async function loadPost(store: Store, query: ReturnType<typeof summaries>) {
  const row = await query
    .select(['content', 'html', 'description', 'summary', 'cover', 'users.profile'])
    .executeTakeFirst();
  if (!row) return undefined;
  const { content, html, description, summary, cover, version } = row;
  return {
    ...toSummary(row, await tagsOfPosts(store, [row.id])),
    content,
    html,
    description,
    summary,
    cover,
    version,
    profile: row.byline ? '' : (row.profile ?? ''),
    slugIsChosen: row.slug_is_chosen === 1,
    inMenu: row.kind === 'page' && (await isInMenu(store, row.id)),
    previewToken: row.preview_token,
  };
}

async function isInMenu({ db }: Store, id: number): Promise<boolean> {
  const query = db.selectFrom('menu_items').select('id').where('page_id', '=', id);
  return (await query.executeTakeFirst()) !== undefined;
}

/** One page of a query. Ids come first, so that the rows it skips are read from an index alone. */
export async function loadSummaries(
  store: Store,
  query: PostQuery,
  limit: number,
  offset: number,
): Promise<PostSummary[]> {
  const found = await query.select('posts.id').limit(limit).offset(offset).execute();
  return summariesOf(
    store,
    found.map(({ id }) => id),
  );
}

/** In the order of the ids. */
export async function summariesOf(store: Store, ids: number[]): Promise<PostSummary[]> {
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
    .select(['excerpt', 'cover_html', 'users.name', 'users.username']);
}

type SummaryRow = Awaited<ReturnType<ReturnType<typeof summaries>['execute']>>[number];

function toSummary(row: SummaryRow, tags: Map<number, Tag[]>): PostSummary {
  const ofKind = (kind: Tag['kind']): Tag[] =>
    (tags.get(row.id) ?? []).filter((tag) => tag.kind === kind);
  return {
    id: row.id,
    kind: row.kind,
    slug: row.slug,
    title: row.title,
    status: row.status,
    visible: row.visible === 1,
    scheduled: row.due_at !== null,
    author: row.byline ?? (row.name || (row.username ?? '')),
    excerpt: row.excerpt,
    coverHtml: row.cover_html,
    tags: ofKind('tag'),
    categories: ofKind('category'),
    commentsOpen: row.comments_open === 1,
    commentCount: row.comment_count,
    createdAt: row.created_at,
    updatedAt: row.updated_at,
    publishedAt: row.published_at,
    day: row.day,
    trashedAt: row.trashed_at,
  };
}
