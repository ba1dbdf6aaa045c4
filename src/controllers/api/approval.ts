import type { Visit } from '../../http/visit.js';
import { CommentStatus } from '../../models/comments/comment.js';
import { setStatus } from '../../models/comments/moderation.js';
import { change, show } from './actions.js';
import { comments } from './resources/comments.js';

export async function grant(visit: Visit): Promise<void> {
  await change(visit, comments, async ({ id }) => {
    await setStatus(visit.store, [id], CommentStatus.approved);
  });
  await show(visit, comments);
}

export async function withdraw(visit: Visit): Promise<void> {
  await change(visit, comments, async ({ id, pending }) => {
    if (!pending) await setStatus(visit.store, [id], CommentStatus.pending);
  });
  await show(visit, comments);
}
