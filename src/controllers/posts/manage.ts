import { z } from 'zod';
import { showPage } from '../../http/paging.js';
import { lookupOptions } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { item, items } from '../../models/lookup.js';
import { filterPosts, type PostFilter } from '../../models/posts/lists.js';

const PAGE_SIZE = 20;

const sortSchema = z.enum(['title', 'status', 'created', 'updated']);
const filterSchema = z.object({
  title: z.string().trim().max(200).catch(''),
  status: z.coerce.number().int().min(1).max(99).optional().catch(undefined),
  sort: sortSchema.catch('updated'),
  dir: z.enum(['asc', 'desc']).optional().catch(undefined),
});

export async function list(visit: Visit): Promise<void> {
  const { store, url, t } = visit;
  const given = filterSchema.parse(visit.req.query);
  const filter: PostFilter = {
    status: undefined,
    ...given,
    dir: given.dir ?? firstDir(given.sort),
  };
  const statuses = await items(store, 'PostStatus', t);
  await showPage(
    visit,
    {
      size: PAGE_SIZE,
      address: (page) => url.managePosts({ page }, given),
      load: (page) => filterPosts(store, filter, page),
    },
    (page, pager) =>
      render(visit, 'admin/posts/manage', {
        title: t('posts.manage'),
        posts: page.items.map((post) => ({ ...post, statusLabel: item(statuses, post.status) })),
        total: page.total,
        pager,
        filter,
        isFiltered: filter.title !== '' || filter.status !== undefined,
        statuses: lookupOptions(statuses),
        columns: sortSchema.options.map((sort) => columnOf(visit, sort, filter)),
      }),
  );
}

function firstDir(sort: PostFilter['sort']): PostFilter['dir'] {
  return sort === 'title' || sort === 'status' ? 'asc' : 'desc';
}

function columnOf({ url, t }: Visit, sort: PostFilter['sort'], filter: PostFilter) {
  const isSorted = sort === filter.sort;
  const reversed = filter.dir === 'asc' ? 'desc' : 'asc';
  return {
    name: sort,
    label: t(`post.${sort}`),
    order: isSorted && { asc: 'ascending', desc: 'descending' }[filter.dir],
    href: url.managePosts({}, { ...filter, sort, dir: isSorted ? reversed : firstDir(sort) }),
  };
}
