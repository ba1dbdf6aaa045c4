import { sql, type Expression, type SelectQueryBuilder, type SqlBool } from 'kysely';

function like(column: string, before: string, text: string): Expression<SqlBool> {
  const pattern = `${before}${text.replace(/[\\%_]/g, '\\$&')}%`;
  return sql<SqlBool>`${sql.ref(column)} like ${pattern} escape '\\'`;
}

/** `%` and `_` in the text stand for themselves. */
export function contains(column: string, text: string): Expression<SqlBool> {
  return like(column, '%', text);
}

export function startsWith(column: string, text: string): Expression<SqlBool> {
  return like(column, '', text);
}

export async function countOf<Db, Table extends keyof Db>(
  query: SelectQueryBuilder<Db, Table, object>,
): Promise<number> {
  const row = await query
    .clearSelect()
    .clearOrderBy()
    .select(sql<number>`count(*)`.as('count'))
    .$castTo<{ count: number }>()
    .executeTakeFirstOrThrow();
  return row.count;
}
