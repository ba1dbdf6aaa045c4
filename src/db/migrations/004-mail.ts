import type { Db } from '../schema.js';
import { index, key, mayBelongTo, required, tableWithId, unique, zero } from './columns.js';

export async function mail(db: Db): Promise<void> {
  await tableWithId(db, 'messages')
    .addColumn('created_at', 'bigint', required)
    .addColumn('name', 'text', required)
    .addColumn('email', 'text', required)
    .addColumn('email_key', 'text', required)
    .addColumn('suspicion', 'text')
    .addColumn('subject', 'text', required)
    .addColumn('body', 'text', required)
    .execute();
  await index(db, 'messages', 'email_key');
  await db.schema
    .createTable('subscribers')
    .addColumn('email_key', 'text', key)
    .addColumn('token', 'text', unique)
    .addColumn('is_confirmed', 'integer', zero)
    .addColumn('asked_at', 'bigint', required)
    .execute();
  await tableWithId(db, 'outbox')
    .addColumn('created_at', 'bigint', required)
    .addColumn('due_at', 'bigint')
    .addColumn('attempts', 'integer', zero)
    .addColumn('error', 'text')
    .addColumn('comment_id', 'integer', mayBelongTo('comments'))
    .addColumn('message_id', 'integer', mayBelongTo('messages'))
    .addColumn('guest_key', 'text')
    .addColumn('letter', 'text', required)
    .execute();
  for (const column of ['due_at', 'comment_id', 'message_id']) await index(db, 'outbox', column);
}
