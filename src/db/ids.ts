import { sql } from 'kysely';
import type { Db } from './schema.js';

/** Also of rows that are gone, whose ids are not to be used again. */
export async function highestIdEver(db: Db, table: string): Promise<number> {
  const query = sql<{ id: number }>`select seq as id from sqlite_sequence where name = ${table}`;
  return (await query.execute(db)).rows[0]?.id ?? 0;
}
