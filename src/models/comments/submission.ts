import { MINUTE } from '../../clock.js';
import { Refusal } from '../forms/refusal.js';
import type { PostLink, PostSummary } from '../posts/post.js';
import { spend, type Limit } from '../rate-limit.js';
import type { Settings } from '../settings.js';
import type { Store } from '../store.js';
import { answerChallenge, type Attempt } from './captcha.js';
import { CommentStatus, type Comment } from './comment.js';
import type { CommentValues } from './form.js';
import { addComment, renderComment } from './writing.js';

const COMMENTS: Limit = { name: 'comment', allowed: 60, perMs: 10 * MINUTE };
const PREVIEWS: Limit = { name: 'preview', allowed: 120, perMs: 10 * MINUTE };

export interface Sender {
  client: string;
  isOwner: boolean;
}

export interface Submission {
  values: CommentValues;
  sender: Sender;
  /** Undefined when the sender needs no CAPTCHA. */
  captcha: Attempt | undefined;
}

export async function submitComment(
  store: Store,
  post: PostSummary,
  { values, sender, captcha }: Submission,
  { moderation }: Settings,
): Promise<Pick<Comment, 'id' | 'pending'>> {
  if (!post.commentsOpen) throw new Refusal({ form: { key: 'comments.closed' } }, 403);
  if (captcha) await answerChallenge(store, captcha);
  if (!sender.isOwner) await spend(store, COMMENTS, sender.client);
  const pending = !sender.isOwner && moderation === 'all';
  const status = pending ? CommentStatus.pending : CommentStatus.approved;
  const id = await addComment(store, post, { ...values, status, byOwner: sender.isOwner });
  return { id, pending };
}

/** The comment as it would look, without storing it. */
export async function previewComment(
  store: Store,
  post: PostLink,
  { author, url, content }: CommentValues,
  sender: Sender,
): Promise<Omit<Comment, 'id'>> {
  if (!sender.isOwner) await spend(store, PREVIEWS, sender.client);
  return {
    post,
    author,
    url,
    html: await renderComment(store, content),
    status: CommentStatus.approved,
    pending: false,
    byOwner: sender.isOwner,
    createdAt: store.clock.now(),
  };
}
