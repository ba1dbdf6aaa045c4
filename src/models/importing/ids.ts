import { highestIdEver } from '../../db/ids.js';
import type { Transaction } from '../store.js';

/** Gives the wanted id if it is free, and otherwise one that no later item of the source wants. */
export type ClaimId = (wanted: number | undefined) => Promise<number>;

export async function idsFor(
  { db }: Transaction,
  table: 'posts' | 'comments',
  highestWanted: number,
): Promise<ClaimId> {
  let highest = Math.max(await highestIdEver(db, table), highestWanted);
  return async (wanted) => {
    const holder = wanted && db.selectFrom(table).select('id').where('id', '=', wanted);
    const id = holder && !(await holder.executeTakeFirst()) ? wanted : highest + 1;
    highest = Math.max(highest, id);
    return id;
  };
}
