import type { Generated, Kysely } from 'kysely';

/** Times are milliseconds since 1970 in UTC. Flags are 0 or 1, as SQLite has no booleans. */
export type Flag = 0 | 1;

export interface UsersTable {
  id: Generated<number>;
  username: string;
  username_key: string;
  password: string;
  email: string;
  name: string;
  profile: string;
}

export interface PostsTable {
  id: Generated<number>;
  title: string;
  title_key: string;
  slug: string;
  status: number;
  visible: Generated<Flag>;
  author_id: number | null;
  comment_count: Generated<number>;
  created_at: number;
  updated_at: number;
  published_at: number | null;
}

/** Apart from `posts`, so that lists and counts never read past a megabyte of text. */
export interface PostBodiesTable {
  post_id: number;
  renderer: number;
  excerpt: string;
  description: string;
  html: string;
  content: string;
}

export interface TagsTable {
  id: Generated<number>;
  name: string;
  name_key: string;
  frequency: Generated<number>;
}

export interface PostTagsTable {
  post_id: number;
  tag_id: number;
  position: number;
}

export interface CommentsTable {
  id: Generated<number>;
  post_id: number;
  status: number;
  by_owner: Flag;
  created_at: number;
  author: string;
  email: string;
  url: string;
  renderer: number;
  html: string;
  content: string;
}

export interface CaptchasTable {
  id: string;
  expires_at: number;
  answer: string;
  /** The sum to work out, as `34+5`, when the challenge is a question. */
  question: string | null;
  image: Buffer | null;
}

export interface Schema {
  users: UsersTable;
  posts: PostsTable;
  post_bodies: PostBodiesTable;
  tags: TagsTable;
  post_tags: PostTagsTable;
  comments: CommentsTable;
  captchas: CaptchasTable;
  lookups: { type: string; code: number; name: string; position: number };
  settings: { key: string; value: string };
  secrets: { name: string; value: string };
  sessions: { id: string; user_id: number | null; expires_at: number; data: string };
  rate_limits: { key: string; used: number; expires_at: number };
  counters: { name: string; value: number };
  migrations: { version: number; name: string };
}

export type Db = Kysely<Schema>;
