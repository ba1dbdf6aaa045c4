import { line, oneOf, paragraphs } from '../forms/fields.js';
import { Form, type ValuesOf } from '../forms/form.js';
import { tagsField } from '../tags/field.js';
import { PostStatus, type Post } from './post.js';

const STATUSES: number[] = Object.values(PostStatus);

export const postForm = new Form({
  title: line({ label: 'post.title', required: true, max: 128 }),
  content: paragraphs({
    label: 'post.content',
    hint: 'post.content.hint',
    required: true,
    maxBytes: 2 ** 20,
    rows: 20,
  }),
  tags: tagsField,
  status: oneOf({ label: 'post.status' }, STATUSES, PostStatus.draft),
});

export const statusForm = new Form({ status: oneOf({ label: 'post.status' }, STATUSES) });

export type PostValues = ValuesOf<typeof postForm>;

export function valuesOf(post: Post): PostValues {
  const { title, content, status } = post;
  return { title, content, status, tags: post.tags.map((tag) => tag.name) };
}
