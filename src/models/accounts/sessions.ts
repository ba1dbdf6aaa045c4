import { digest } from '../secrets.js';
import type { Store } from '../store.js';

export interface StoredSession {
  userId: number | undefined;
  expiresAt: number;
  data: string;
}

export async function readSession(store: Store, id: string): Promise<string | undefined> {
  const row = await store.db
    .selectFrom('sessions')
    .select('data')
    .where('id', '=', digest(id))
    .where('expires_at', '>', store.clock.now())
    .executeTakeFirst();
  return row?.data;
}

export async function writeSession(
  store: Store,
  id: string,
  session: StoredSession,
): Promise<void> {
  const columns = { user_id: session.userId, expires_at: session.expiresAt, data: session.data };
  await store.db
    .insertInto('sessions')
    .values({ id: digest(id), ...columns })
    .onConflict((conflict) => conflict.column('id').doUpdateSet(columns))
    .execute();
}

export async function endSession(store: Store, id: string): Promise<void> {
  await store.db.deleteFrom('sessions').where('id', '=', digest(id)).execute();
}
