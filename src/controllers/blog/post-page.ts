import { renderFragment } from '../../http/views/drawing.js';
import { formView, type FormState } from '../../http/views/form-view.js';
import { postView, statusBadge } from '../../http/views/post-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { commentsOn, type Comment } from '../../models/comments/comment.js';
import { commentForm } from '../../models/comments/form.js';
import { items } from '../../models/lookup.js';
import { monthOf, neighboursOf } from '../../models/posts/archive.js';
import type { Post } from '../../models/posts/post.js';
import { needsCaptcha, type CaptchaView } from './captcha.js';

/** How far a guest has got with a comment. */
export interface Draft extends FormState {
  preview?: Omit<Comment, 'id'>;
  captcha?: CaptchaView;
}

export async function showPost(visit: Visit, post: Post, draft: Draft = {}): Promise<void> {
  const { store, user, settings, t } = visit;
  const input = draft.input ?? { author: user?.name, email: user?.email };
  const view = { order: settings.comment_order, withPending: user !== undefined };
  const discussion = renderFragment(visit, 'comments/discussion', {
    post,
    comments: await commentsOn(store, post, view),
    // A comment that arrives just after they were closed is still handed back.
    reply: (post.commentsOpen || draft.input) && {
      form: formView(visit, commentForm, { ...draft, input }),
      preview: draft.preview,
      needsCaptcha: needsCaptcha(visit),
      captcha: draft.captcha,
    },
  });
  const shown = postView(visit, post);
  const status = user && statusBadge(visit, await items(store, 'PostStatus', t), post);
  await render(visit, 'posts/show', {
    title: post.title,
    description: post.description,
    canonical: visit.url.post(post),
    about: shown,
    month: post.day ? monthOf(post.day) : undefined,
    post: shown,
    older: undefined,
    newer: undefined,
    ...(await neighboursOf(store, post)),
    tools: status ? renderFragment(visit, 'posts/tools', { post, status }) : '',
    discussion,
  });
}
