import { sql, type Expression, type SqlBool } from 'kysely';
import type { Db } from './schema.js';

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

export async function createSearchIndex(db: Db): Promise<void> {
  await sql`create virtual table post_search using fts5(
    title, tags, body, content='', contentless_delete=1, tokenize="ascii tokenchars '+#'"
  )`.execute(db);
}

export async function addToIndex(db: Db, documents: SearchDocument[]): Promise<void> {
  const rows = documents.map(
    ({ id, title, tags, body }) => sql`(cast(${id} as integer), ${title}, ${tags}, ${body})`,
  );
  await sql`insert or replace into post_search (rowid, title, tags, body)
    values ${sql.join(rows)}`.execute(db);
}

export async function removeFromIndex(db: Db, id: number): Promise<void> {
  await sql`delete from post_search where rowid = cast(${id} as integer)`.execute(db);
}

/** The posts that have all the phrases, best first: any with them in the title before the rest. */
export async function searchIndex(
  db: Db,
  request: SearchRequest,
): Promise<{ ids: number[]; total: number }> {
  const query = request.phrases
    .map(({ terms, isPrefix }) => `"${terms.join(' ').replaceAll('"', '')}"${isPrefix ? '*' : ''}`)
    .join(' ');
  const hits = sql<{ id: number; score: number }>`(
    select rowid as id, bm25(post_search, 10, 5, 1) as score
    from post_search where post_search match ${query}
  )`;
  const inTitle = sql`posts.id in (
    select rowid from post_search where post_search match ${`title: (${query})`}
  )`;
  const rows = await db
    .selectFrom(hits.as('hits'))
    .crossJoin('posts')
    .whereRef('posts.id', '=', 'hits.id')
    .where(request.among)
    .select('posts.id')
    .orderBy(inTitle, 'desc')
    .orderBy('hits.score')
    .orderBy('posts.id', 'desc')
    .execute();
  const ids = rows.slice(request.offset, request.offset + request.limit).map(({ id }) => id);
  return { ids, total: rows.length };
}
