import type { Db } from '../schema.js';
import { belongsTo, index, key, required, tableWithId, unique } from './columns.js';

export async function transfer(db: Db): Promise<void> {
  await tableWithId(db, 'tokens')
    .addColumn('name', 'text', required)
    .addColumn('digest', 'text', unique)
    .addColumn('created_at', 'bigint', required)
    .addColumn('used_at', 'bigint')
    .execute();
  await db.schema
    .createTable('imports')
    .addColumn('key', 'text', key)
    .addColumn('post_id', 'integer', belongsTo('posts'))
    .execute();
  await db.schema
    .createTable('notes')
    .addColumn('name', 'text', key)
    .addColumn('value', 'text', required)
    .execute();
  await index(db, 'imports', 'post_id');
}
