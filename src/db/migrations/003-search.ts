import type { Db } from '../schema.js';
import { searchIndexOf } from '../search.js';

export function search(db: Db): Promise<void> {
  return searchIndexOf(db).create(db);
}
