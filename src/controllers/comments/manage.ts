import { showPage } from '../../http/paging.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { CommentStatus, commentsWithStatus } from '../../models/comments/comment.js';
import { items } from '../../models/lookup.js';

const PAGE_SIZE = 20;

export async function list(visit: Visit): Promise<void> {
  const { store, url, t } = visit;
  const statuses = await items(store, 'CommentStatus', t);
  const asked = statuses.find(({ code }) => String(code) === visit.query('status'));
  const status = asked?.code ?? CommentStatus.pending;
  await showPage(
    visit,
    {
      size: PAGE_SIZE,
      address: (page) => url.manageComments({ page }, { status }),
      load: (page) => commentsWithStatus(store, status, page),
    },
    (page, pager) =>
      render(visit, 'admin/comments/manage', {
        title: t('menu.comments'),
        comments: page.items,
        pager,
        status,
        statuses,
        here: url.manageComments({}, { status }),
      }),
  );
}
