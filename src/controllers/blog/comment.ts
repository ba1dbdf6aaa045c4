import { clientOf } from '../../http/access/client.js';
import { asOwner } from '../../http/access/guard.js';
import { HttpError } from '../../http/http-error.js';
import { withComment, withPage, withPost } from '../../http/records.js';
import type { Visit } from '../../http/visit.js';
import { commentForm } from '../../models/comments/form.js';
import { previewComment, submitComment, type Sender } from '../../models/comments/submission.js';
import { findPost, type Post } from '../../models/posts/post.js';
import { asksForAnotherChallenge, captchaAttempt, captchaFor } from './captcha.js';
import { showPost, type Draft } from './post-page.js';

export const create = withPost(receive);
export const createOnPage = withPage(receive);

function receive(visit: Visit, post: Post): Promise<void> {
  const respond = (): Promise<void> =>
    visit.attempt(
      () => act(visit, post),
      (errors) => showAgain(visit, post, { errors }),
    );
  return visit.user ? asOwner(visit, respond) : respond();
}

async function act(visit: Visit, post: Post): Promise<void> {
  const { store, url, settings } = visit;
  if (asksForAnotherChallenge(visit)) return showAgain(visit, post, {});

  const values = commentForm.parse(visit.body);
  const sender: Sender = { client: clientOf(visit), isOwner: visit.user !== undefined };
  if (visit.field('intent') === 'preview') {
    return showAgain(visit, post, { preview: await previewComment(store, post, values, sender) });
  }
  const submission = { values, sender, captcha: captchaAttempt(visit) };
  const comment = await submitComment(store, post, submission, settings);
  if (comment.pending) visit.redirect(`${url.post(post)}#comments`, { key: 'comment.held' });
  else visit.redirect(url.comment(post, comment), { key: 'comment.posted' });
}

async function showAgain(visit: Visit, post: Post, draft: Draft): Promise<void> {
  const captcha = await captchaFor(visit, draft.errors);
  await showPost(visit, post, { ...draft, input: visit.body, captcha });
}

export const follow = withComment(async (visit, comment) => {
  const post = await findPost(visit.store, comment.post.id);
  if (!visit.user && (!post?.visible || comment.pending)) throw new HttpError(404);
  visit.res.redirect(visit.url.comment(comment.post, comment));
});
