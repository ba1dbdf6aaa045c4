import type { Db } from '../schema.js';
import {
  belongsTo,
  index,
  key,
  mayReference,
  required,
  sparseIndex,
  tableWithId,
  unique,
  zero,
} from './columns.js';

export async function blog(db: Db): Promise<void> {
  for (const create of [accounts, posts, tags, comments, lookups, housekeeping]) await create(db);
}

async function accounts(db: Db): Promise<void> {
  await tableWithId(db, 'users')
    .addColumn('username', 'text', required)
    .addColumn('username_key', 'text', unique)
    .addColumn('password', 'text', required)
    .addColumn('email', 'text', required)
    .addColumn('name', 'text', required)
    .addColumn('profile', 'text', required)
    .execute();
  await db.schema
    .createTable('sessions')
    .addColumn('id', 'text', key)
    .addColumn('user_id', 'integer', (column) => column.references('users.id').onDelete('cascade'))
    .addColumn('expires_at', 'bigint', required)
    .addColumn('data', 'text', required)
    .execute();
}

async function posts(db: Db): Promise<void> {
  await tableWithId(db, 'posts')
    .addColumn('kind', 'text', required)
    .addColumn('title', 'text', required)
    .addColumn('title_key', 'text', required)
    .addColumn('slug', 'text', required)
    .addColumn('slug_is_chosen', 'integer', zero)
    .addColumn('status', 'integer', required)
    .addColumn('visible', 'integer', zero)
    .addColumn('author_id', 'integer', mayReference('users'))
    .addColumn('byline', 'text')
    .addColumn('comments_open', 'integer', required)
    .addColumn('comment_count', 'integer', zero)
    .addColumn('version', 'integer', zero)
    .addColumn('preview_token', 'text', (column) => column.unique())
    .addColumn('created_at', 'bigint', required)
    .addColumn('updated_at', 'bigint', required)
    .addColumn('published_at', 'bigint')
    .addColumn('day', 'integer')
    .addColumn('due_at', 'bigint')
    .addColumn('trashed_at', 'bigint')
    .addColumn('counted_under', 'text')
    .execute();
  await db.schema
    .createTable('post_counts')
    .addColumn('name', 'text', key)
    .addColumn('count', 'integer', required)
    .execute();
  await index(db, 'posts', 'kind', 'visible', 'published_at', 'id');
  await index(db, 'posts', 'kind', 'slug');
  await index(db, 'posts', 'day', 'published_at', 'id');
  await sparseIndex(db, 'posts', 'due_at');
  await index(db, 'posts', 'trashed_at');
  await index(db, 'posts', 'kind', 'trashed_at', 'status', 'updated_at', 'id');
  for (const column of ['updated_at', 'created_at', 'title_key', 'status']) {
    await index(db, 'posts', 'kind', 'trashed_at', column, 'id');
  }
  await db.schema
    .createTable('post_bodies')
    .addColumn('post_id', 'integer', (column) => belongsTo('posts')(column).primaryKey())
    .addColumn('renderer', 'integer', required)
    .addColumn('excerpt', 'text', required)
    .addColumn('cover_html', 'text', required)
    .addColumn('cover', 'text', required)
    .addColumn('summary', 'text', required)
    .addColumn('description', 'text', required)
    .addColumn('html', 'text', required)
    .addColumn('text', 'text', required)
    .addColumn('content', 'text', required)
    .execute();
  await index(db, 'post_bodies', 'renderer');
}

async function tags(db: Db): Promise<void> {
  await tableWithId(db, 'tags')
    .addColumn('name', 'text', required)
    .addColumn('name_key', 'text', required)
    .addColumn('kind', 'text', required)
    .addColumn('parent_id', 'integer', mayReference('tags'))
    .addColumn('frequency', 'integer', zero)
    .addUniqueConstraint('tags_name', ['kind', 'name_key'])
    .execute();
  await index(db, 'tags', 'kind', 'frequency desc', 'name_key');
  await index(db, 'tags', 'parent_id');
  await db.schema
    .createTable('post_tags')
    .addColumn('post_id', 'integer', belongsTo('posts'))
    .addColumn('tag_id', 'integer', belongsTo('tags'))
    .addColumn('position', 'integer', required)
    .addPrimaryKeyConstraint('post_tags_key', ['post_id', 'tag_id'])
    .execute();
  await index(db, 'post_tags', 'tag_id', 'post_id');
  await db.schema
    .createTable('listings')
    .addColumn('post_id', 'integer', belongsTo('posts'))
    .addColumn('tag_id', 'integer', belongsTo('tags'))
    .addColumn('published_at', 'bigint', required)
    .addPrimaryKeyConstraint('listings_key', ['post_id', 'tag_id'])
    .execute();
  await index(db, 'listings', 'tag_id', 'published_at', 'post_id');
}

async function comments(db: Db): Promise<void> {
  await tableWithId(db, 'comments')
    .addColumn('post_id', 'integer', belongsTo('posts'))
    .addColumn('status', 'integer', required)
    .addColumn('parent_id', 'integer', mayReference('comments'))
    .addColumn('by_owner', 'integer', zero)
    .addColumn('previous_status', 'integer')
    .addColumn('moderated_at', 'bigint', zero)
    .addColumn('wants_replies', 'integer', zero)
    .addColumn('is_announced', 'integer', zero)
    .addColumn('holder', 'text')
    .addColumn('suspicion', 'text')
    .addColumn('email_key', 'text', required)
    .addColumn('created_at', 'bigint', required)
    .addColumn('author', 'text', required)
    .addColumn('email', 'text', required)
    .addColumn('url', 'text', required)
    .addColumn('renderer', 'integer', required)
    .addColumn('html', 'text', required)
    .addColumn('content', 'text', required)
    .execute();
  await index(db, 'comments', 'post_id', 'created_at', 'id', 'status', 'parent_id');
  for (const column of ['parent_id', 'holder']) await sparseIndex(db, 'comments', column);
  await index(db, 'comments', 'email_key');
  await index(db, 'comments', 'status', 'created_at', 'id');
  await index(db, 'comments', 'renderer');
  await db.schema
    .createTable('captchas')
    .addColumn('id', 'text', key)
    .addColumn('expires_at', 'bigint', required)
    .addColumn('answer', 'text', required)
    .addColumn('question', 'text')
    .addColumn('image', 'blob')
    .execute();
  await index(db, 'captchas', 'expires_at');
}

async function lookups(db: Db): Promise<void> {
  await db.schema
    .createTable('lookups')
    .addColumn('type', 'text', required)
    .addColumn('code', 'integer', required)
    .addColumn('name', 'text', required)
    .addColumn('position', 'integer', required)
    .addPrimaryKeyConstraint('lookups_key', ['type', 'code'])
    .execute();
  await db
    .insertInto('lookups')
    .values([
      { type: 'PostStatus', code: 1, name: 'Draft', position: 1 },
      { type: 'PostStatus', code: 2, name: 'Published', position: 2 },
      { type: 'PostStatus', code: 3, name: 'Archived', position: 3 },
      { type: 'CommentStatus', code: 1, name: 'Pending', position: 1 },
      { type: 'CommentStatus', code: 2, name: 'Approved', position: 2 },
      { type: 'CommentStatus', code: 3, name: 'Spam', position: 3 },
      { type: 'CommentStatus', code: 4, name: 'Trash', position: 4 },
    ])
    .execute();
}

async function housekeeping(db: Db): Promise<void> {
  await db.schema
    .createTable('settings')
    .addColumn('key', 'text', key)
    .addColumn('value', 'text', required)
    .execute();
  await db.schema
    .createTable('secrets')
    .addColumn('name', 'text', key)
    .addColumn('value', 'text', required)
    .execute();
  await db.schema
    .createTable('rate_limits')
    .addColumn('key', 'text', key)
    .addColumn('used', 'integer', required)
    .addColumn('expires_at', 'bigint', required)
    .execute();
  await index(db, 'rate_limits', 'expires_at');
  await db.schema
    .createTable('counters')
    .addColumn('name', 'text', key)
    .addColumn('value', 'bigint', required)
    .execute();
  await db.insertInto('counters').values({ name: 'content_version', value: 1 }).execute();
}
