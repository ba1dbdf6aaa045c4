import { z } from 'zod';
import { showPage } from '../../http/paging.js';
import { lookupOptions } from '../../http/views/form-view.js';
import { statusBadge } from '../../http/views/post-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { items } from '../../models/lookup.js';
import { filterPosts, type PostFilter } from '../../models/posts/lists.js';
import type { PostKind } from '../../models/posts/post.js';

const PAGE_SIZE = 20;

const sortSchema = z.enum(['title', 'status', 'created', 'updated']);
const filterSchema = z.object({
  title: z.string().trim().max(200).catch(''),
  status: z.coerce.number().int().min(1).max(99).optional().catch(undefined),
  sort: sortSchema.catch('updated'),
  dir: z.enum(['asc', 'desc']).optional().catch(undefined),
});

export const posts = (visit: Visit): Promise<void> => list(visit, 'post');
export const pages = (visit: Visit): Promise<void> => list(visit, 'page');

async function list(visit: Visit, kind: PostKind): Promise<void> {
  const { store, url, t } = visit;
  const given = filterSchema.parse(visit.req.query);
  const filter: PostFilter = {
    kind,
    status: undefined,
    ...given,
    dir: given.dir ?? firstDir(given.sort),
  };
  const statuses = await items(store, 'PostStatus', t);
  await showPage(
    visit,
    {
      size: PAGE_SIZE,
      address: (page) => addressOf(visit, filter, page),
      load: (page) => filterPosts(store, filter, page),
    },
    (page, pager) =>
      render(visit, 'admin/posts/manage', {
        title: t(`${kind}.manage`),
        create: {
          label: t(`${kind}.create`),
          href: kind === 'post' ? url.newPost() : url.newPage(),
        },
        action: kind === 'post' ? url.managePosts() : url.managePages(),
        here: addressOf(visit, filter, 1),
        posts: page.items.map((post) => ({ ...post, badge: statusBadge(visit, statuses, post) })),
        total: page.total,
        pager,
        filter,
        isFiltered: filter.title !== '' || filter.status !== undefined,
        statuses: lookupOptions(statuses),
        columns: sortSchema.options.map((sort) => columnOf(visit, sort, filter)),
      }),
  );
}

function addressOf({ url }: Visit, { kind, ...query }: PostFilter, page: number): string {
  return url[kind === 'post' ? 'managePosts' : 'managePages']({ page }, query);
}

function firstDir(sort: PostFilter['sort']): PostFilter['dir'] {
  return sort === 'title' || sort === 'status' ? 'asc' : 'desc';
}

function columnOf(visit: Visit, sort: PostFilter['sort'], filter: PostFilter) {
  const isSorted = sort === filter.sort;
  const reversed = filter.dir === 'asc' ? 'desc' : 'asc';
  return {
    label: visit.t(`post.${sort}`),
    order: isSorted && { asc: 'ascending', desc: 'descending' }[filter.dir],
    href: addressOf(visit, { ...filter, sort, dir: isSorted ? reversed : firstDir(sort) }, 1),
  };
}
