import type { Expression, RawBuilder, SqlBool } from 'kysely';
import { dialectOf } from './dialect.js';
import { countOf } from './expressions.js';
import { postgresSearch } from './postgres/search.js';
import type { Db } from './schema.js';
import { sqliteSearch } from './sqlite/search.js';

/** Terms that must follow one another. With `isPrefix`, the last needs only to begin a term. */
export interface Phrase {
  terms: string[];
  isPrefix: boolean;
}

/** Each part is terms separated by spaces. */
export interface SearchDocument {
  id: number;
  title: string;
  tags: string;
  body: string;
}

export interface SearchRequest {
  phrases: Phrase[];
  /** A condition on `posts`. */
  among: Expression<SqlBool>;
  limit: number;
  offset: number;
}

export interface SearchIndex {
  create: (db: Db) => Promise<void>;
  add: (db: Db, documents: SearchDocument[]) => Promise<void>;
  remove: (db: Db, id: number) => Promise<void>;
  /** A subquery of the posts that have all the phrases. The lowest scores are for titles. */
  hits: (phrases: Phrase[]) => RawBuilder<{ id: number; score: number }>;
  /** A subquery of all that it holds. */
  ids: RawBuilder<{ id: number }>;
}

export function searchIndexOf(db: Db): SearchIndex {
  return dialectOf(db) === 'postgres' ? postgresSearch : sqliteSearch;
}

/** The posts that have all the phrases, best first: any with them in the title before the rest. */
export async function searchIndex(
  db: Db,
  { phrases, among, limit, offset }: SearchRequest,
): Promise<{ ids: number[]; total: number }> {
  const hits = db
    .selectFrom(searchIndexOf(db).hits(phrases).as('hits'))
    .crossJoin('posts')
    .whereRef('posts.id', '=', 'hits.id')
    .where(among);
  const rows = await hits
    .select('posts.id')
    .orderBy('hits.score')
    .orderBy('posts.id', 'desc')
    .limit(limit)
    .offset(offset)
    .execute();
  const isAll = offset === 0 && rows.length < limit;
  return { ids: rows.map(({ id }) => id), total: isAll ? rows.length : await countOf(hits) };
}
