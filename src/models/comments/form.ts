import { email, line, oneOf, paragraphs, website } from '../forms/fields.js';
import { Form, type ValuesOf } from '../forms/form.js';
import { CommentStatus } from './comment.js';

export const commentForm = new Form({
  author: line({
    label: 'comment.author',
    required: true,
    max: 128,
    attributes: { autocomplete: 'name' },
  }),
  email: email({ label: 'comment.email', hint: 'comment.email.hint', required: true }),
  url: website({ label: 'comment.url', hint: 'comment.url.hint' }),
  content: paragraphs({
    label: 'comment.content',
    hint: 'comment.content.hint',
    required: true,
    max: 10_000,
    rows: 6,
  }),
});

/** The owner's variant, which can also set the status. */
export const moderationForm = new Form({
  ...commentForm.fields,
  status: oneOf<number>({ label: 'comment.status' }, Object.values(CommentStatus)),
});

export type CommentValues = ValuesOf<typeof commentForm>;
