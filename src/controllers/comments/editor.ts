import { withComment } from '../../http/records.js';
import { formView, lookupOptions, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import type { Comment, PrivateComment } from '../../models/comments/comment.js';
import { moderationFormFor } from '../../models/comments/form.js';
import { renderComment, updateComment } from '../../models/comments/writing.js';
import { items } from '../../models/lookup.js';
import { addressOfComment } from '../blog/discussion.js';

export const edit = withComment((visit, comment) =>
  showEditor(visit, comment, { input: moderationFormFor(comment).format(comment) }),
);

export const update = withComment((visit, comment) => {
  const input = { status: comment.status, ...visit.body };
  return visit.attempt(
    async () => {
      const values = moderationFormFor(comment).parse(input);
      if (visit.field('intent') === 'preview') {
        const html = await renderComment(visit.store, values.content);
        await showEditor(visit, comment, { input }, { ...comment, ...values, html });
      } else {
        await updateComment(visit.store, comment, values);
        visit.redirect(await addressOfComment(visit, comment.post, comment.id), {
          key: 'comment.saved',
        });
      }
    },
    (errors) => showEditor(visit, comment, { input, errors }),
  );
});

async function showEditor(
  visit: Visit,
  comment: PrivateComment,
  state: FormState,
  preview?: Comment,
) {
  const options = { status: lookupOptions(await items(visit.store, 'CommentStatus', visit.t)) };
  await render(visit, 'admin/comments/editor', {
    title: visit.t('comment.edit'),
    form: formView(visit, moderationFormFor(comment), { ...state, options }),
    comment,
    preview,
  });
}
