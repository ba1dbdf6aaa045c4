import type { Db } from '../schema.js';
import {
  belongsTo,
  index,
  key,
  mayBelongTo,
  mayReference,
  required,
  tableWithId,
  unique,
} from './columns.js';

export async function desk(db: Db): Promise<void> {
  for (const create of [history, navigation, media]) await create(db);
}

async function history(db: Db): Promise<void> {
  await tableWithId(db, 'revisions')
    .addColumn('post_id', 'integer', belongsTo('posts'))
    .addColumn('version', 'integer', required)
    .addColumn('draft_key', 'text')
    .addColumn('created_at', 'bigint', required)
    .addColumn('title', 'text', required)
    .addColumn('words', 'integer', required)
    .addColumn('fields', 'text', required)
    .execute();
  await index(db, 'revisions', 'post_id', 'id');
  await index(db, 'revisions', 'draft_key');
  await db.schema
    .createTable('autosaves')
    .addColumn('draft_key', 'text', key)
    .addColumn('post_id', 'integer', mayBelongTo('posts'))
    .addColumn('kind', 'text', required)
    .addColumn('version', 'integer', required)
    .addColumn('saved_at', 'bigint', required)
    .addColumn('fields', 'text', required)
    .execute();
  await index(db, 'autosaves', 'post_id');
}

async function navigation(db: Db): Promise<void> {
  await tableWithId(db, 'menu_items')
    .addColumn('position', 'integer', required)
    .addColumn('page_id', 'integer', mayBelongTo('posts'))
    .addColumn('label', 'text', required)
    .addColumn('address', 'text', required)
    .execute();
  await tableWithId(db, 'redirects')
    .addColumn('source', 'text', unique)
    .addColumn('post_id', 'integer', mayBelongTo('posts'))
    .addColumn('tag_id', 'integer', mayReference('tags'))
    .addColumn('target', 'text', required)
    .execute();
  await index(db, 'redirects', 'post_id');
  await index(db, 'redirects', 'tag_id');
}

async function media(db: Db): Promise<void> {
  await tableWithId(db, 'media')
    .addColumn('key', 'text', unique)
    .addColumn('name', 'text', required)
    .addColumn('format', 'text', required)
    .addColumn('bytes', 'integer', required)
    .addColumn('width', 'integer', required)
    .addColumn('height', 'integer', required)
    .addColumn('alt', 'text', required)
    .addColumn('created_at', 'bigint', required)
    .execute();
  await db.schema
    .createTable('media_chunks')
    .addColumn('key', 'text', required)
    .addColumn('position', 'integer', required)
    .addColumn('created_at', 'bigint', required)
    .addColumn('data', 'blob', required)
    .addPrimaryKeyConstraint('media_chunks_key', ['key', 'position'])
    .execute();
  await db.schema
    .createTable('media_uses')
    .addColumn('post_id', 'integer', belongsTo('posts'))
    .addColumn('key', 'text', required)
    .addPrimaryKeyConstraint('media_uses_post', ['post_id', 'key'])
    .execute();
  await index(db, 'media_uses', 'key');
}
