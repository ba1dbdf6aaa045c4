import { PostgresAdapter } from 'kysely';
import type { Db } from './schema.js';

export function dialectOf(db: Db): 'postgres' | 'sqlite' {
  return db.getExecutor().adapter instanceof PostgresAdapter ? 'postgres' : 'sqlite';
}
