import type { Db } from '../schema.js';
import { belongsTo, key, required } from './columns.js';

export async function secondFactor(db: Db): Promise<void> {
  await db.schema
    .createTable('authenticators')
    .addColumn('user_id', 'integer', (column) => belongsTo('users')(column).primaryKey())
    .addColumn('secret', 'text', required)
    .addColumn('last_step', 'bigint', required)
    .execute();
  await db.schema
    .createTable('recovery_codes')
    .addColumn('digest', 'text', key)
    .addColumn('user_id', 'integer', belongsTo('users'))
    .execute();
}
