import type { Db } from '../schema.js';
import { createSearchIndex } from '../search.js';
import { blog } from './001-blog.js';
import { desk } from './002-desk.js';
import { mail } from './004-mail.js';
import { transfer } from './005-transfer.js';

export interface Migration {
  name: string;
  up: (db: Db) => Promise<void>;
}

/** Append only: a migration's position is the format version it produces. */
export const migrations: Migration[] = [
  { name: 'blog', up: blog },
  { name: 'desk', up: desk },
  { name: 'search', up: createSearchIndex },
  { name: 'mail', up: mail },
  { name: 'transfer', up: transfer },
];
