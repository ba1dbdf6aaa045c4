import { clientOf } from '../../http/access/client.js';
import {
  commenterToken,
  keepCommenter,
  markWaiting,
  rememberAuthor,
} from '../../http/access/commenter.js';
import { asOwner } from '../../http/access/guard.js';
import { HttpError } from '../../http/errors/http-error.js';
import { withComment, withPage, withPost } from '../../http/records.js';
import type { Visit } from '../../http/visit.js';
import { CommentStatus } from '../../models/comments/comment.js';
import { commentForm, wishesForm } from '../../models/comments/form.js';
import { previewComment, submitAsOwner, submitComment } from '../../models/comments/submission.js';
import { replyAndApprove } from '../../models/comments/writing.js';
import { findPost, type Post } from '../../models/posts/post.js';
import { digest } from '../../models/secrets.js';
import { asksForAnotherChallenge, captchaFor, guestOf } from './captcha.js';
import { addressOfComment, parentOf, type Draft } from './discussion.js';
import { showPost } from './post-page.js';

export const create = withPost(receive);
export const createOnPage = withPage(receive);

/** Finds the page of comments that one is on. */
export const follow = withComment(async (visit, comment) => {
  const post = await findPost(visit.store, comment.post.id);
  if (!visit.user && (!post?.visible || comment.pending)) throw new HttpError(404);
  visit.res.redirect(await addressOfComment(visit, comment.post, comment.id));
});

function receive(visit: Visit, post: Post): Promise<void> {
  function act(): Promise<void> {
    if (asksForAnotherChallenge(visit)) return showAgain(visit, post, {});
    if (visit.field('intent') === 'preview') return preview(visit, post);
    return visit.user ? fromOwner(visit, post) : fromGuest(visit, post);
  }
  const respond = (): Promise<void> =>
    visit.attempt(act, (errors) => showAgain(visit, post, { errors }));
  return visit.user ? asOwner(visit, respond) : respond();
}

/** Needs only the text: a name can wait until the guest likes what they see. */
async function preview(visit: Visit, post: Post): Promise<void> {
  const given = Object.entries(visit.body).filter(([name, value]) => value && name !== 'email');
  const {
    author,
    url,
    content = '',
  } = commentForm.parseGiven({ content: '', ...Object.fromEntries(given) });
  const html = await previewComment(visit.store, content, clientOf(visit));
  const comment = {
    author: author ?? visit.t('comment.you'),
    url,
    html,
    createdAt: visit.store.clock.now(),
  };
  await showAgain(visit, post, { preview: { ...comment, byOwner: visit.user !== undefined } });
}

async function fromOwner(visit: Visit, post: Post): Promise<void> {
  const values = commentForm.parse(visit.body);
  const parent = await parentOf(visit, post);
  const id = parent
    ? await replyAndApprove(visit.store, parent, values)
    : (await submitAsOwner(visit.store, post, values)).id;
  visit.redirect(await addressOfComment(visit, post, id), { key: 'comment.posted' });
}

async function fromGuest(visit: Visit, post: Post): Promise<void> {
  const { store, settings } = visit;
  const values = commentForm.parse(visit.body);
  const { remember, notify } = wishesForm.parse(visit.body);
  const token = commenterToken(visit, values);
  const submission = {
    values,
    parentId: (await parentOf(visit, post))?.id,
    wantsReplies: notify && store.mailer !== undefined,
    guest: guestOf(visit),
    holder: digest(token),
  };
  const { id, status } = await submitComment(store, post, submission, settings);
  const isHeld = status !== CommentStatus.approved;
  keepCommenter(visit, token);
  rememberAuthor(visit, remember ? values : undefined);
  if (isHeld) markWaiting(visit, post, token);
  visit.redirect(await addressOfComment(visit, post, id), {
    key: isHeld ? 'comment.held' : 'comment.posted',
  });
}

async function showAgain(visit: Visit, post: Post, draft: Draft): Promise<void> {
  const captcha = await captchaFor(visit, draft.errors);
  await showPost(visit, post, { ...draft, input: visit.body, captcha });
}
