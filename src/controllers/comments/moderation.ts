import { HttpError } from '../../http/errors/http-error.js';
import { chosenIds, withComment } from '../../http/records.js';
import type { Visit } from '../../http/visit.js';
import { CommentStatus } from '../../models/comments/comment.js';
import { replyForm } from '../../models/comments/form.js';
import { purgeRejects, setStatus } from '../../models/comments/moderation.js';
import { replyAndApprove } from '../../models/comments/writing.js';
import { addressOfComment } from '../blog/discussion.js';

const STATUSES = new Map<string, number | 'previous'>([
  ...Object.entries(CommentStatus),
  ['previous', 'previous'],
]);

export const approve = withComment(async (visit, comment) => {
  const changed = await setStatus(visit.store, [comment.id], CommentStatus.approved);
  report(visit, 'approved', changed, await addressOfComment(visit, comment.post, comment.id));
});

export const trash = withComment(async (visit, comment) => {
  const changed = await setStatus(visit.store, [comment.id], CommentStatus.trash);
  report(visit, 'trash', changed, `${visit.url.post(comment.post)}#comments`);
});

export async function change(visit: Visit): Promise<void> {
  const { store, url } = visit;
  const wanted = visit.field('change');
  const status = STATUSES.get(wanted);
  if (status) {
    report(visit, wanted, await setStatus(store, chosenIds(visit), status), url.manageComments());
  } else if (wanted === 'purge') {
    const params = { change: wanted, count: await purgeRejects(store, chosenIds(visit)) };
    visit.redirect(visit.returnPath(url.manageComments()), { key: 'moderation.done', params });
  } else {
    throw new HttpError(400);
  }
}

export const reply = withComment(async (visit, comment) => {
  const { name: author, email } = visit.owner;
  const id = await replyAndApprove(visit.store, comment, {
    author,
    email,
    url: '',
    ...replyForm.parse(visit.body),
  });
  visit.redirect(visit.returnPath(await addressOfComment(visit, comment.post, id)), {
    key: 'comment.posted',
  });
});

function report(visit: Visit, made: string, ids: number[], fallback: string): void {
  const next = visit.returnPath(fallback);
  const undo = {
    action: visit.url.bulkComments(),
    fields: { change: 'previous', ids: ids.join(), next },
  };
  const params = { change: made, count: ids.length };
  visit.redirect(
    next,
    { key: 'moderation.done', params },
    ids.length > 0 && made !== 'previous' ? undo : undefined,
  );
}
