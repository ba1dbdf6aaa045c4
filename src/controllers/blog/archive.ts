import { HttpError } from '../../http/errors/http-error.js';
import { showPage } from '../../http/paging.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { parseTime } from '../../i18n/local-time.js';
import type { Period } from '../../models/posts/archive.js';
import { monthsWithPosts } from '../../models/posts/counts.js';
import { postsIn } from '../../models/posts/lists.js';
import { publicCategories } from '../../models/tags/category.js';
import { publicTags } from '../../models/tags/tag.js';
import { showPosts } from './lists.js';

export async function index(visit: Visit): Promise<void> {
  const months = await monthsWithPosts(visit.store);
  const years = [...new Set(months.map(({ year }) => year))];
  await render(visit, 'posts/archive', {
    title: visit.t('archive.title'),
    canonical: visit.url.archive(),
    years: years.map((year) => ({ year, months: months.filter((month) => month.year === year) })),
    categories: await publicCategories(visit.store),
  });
}

export function period(visit: Visit): Promise<void> {
  const { store, url, site } = visit;
  const asked = periodOf(visit);
  const { year, month } = asked;
  return showPosts(visit, {
    heading: site.format.period(asked),
    month: month ? { year, month } : undefined,
    address: (page) => url.period({ ...asked, page }),
    async load(request) {
      const page = await postsIn(store, asked, request);
      if (page.total === 0) throw new HttpError(404, 'archive.empty');
      return page;
    },
  });
}

export function allTags(visit: Visit): Promise<void> {
  const { store, url, t } = visit;
  const address = (page: number): string => url.allTags({ page });
  return showPage(
    visit,
    { size: 500, address, load: (page) => publicTags(store, page) },
    (page, pager) =>
      render(visit, 'posts/all-tags', {
        title: t('archive.allTags'),
        canonical: address(page.number),
        tags: page.items,
        pager,
      }),
  );
}

function periodOf(visit: Visit): Period {
  const [year, month, day] = [visit.param('year'), visit.param('month'), visit.param('day')];
  const date = [year, month || '1', day || '1'].map((part) => part.padStart(2, '0')).join('-');
  if (date.length !== 10 || parseTime(date, 'UTC') === undefined) throw new HttpError(404);
  return { year: Number(year), month: Number(month) || undefined, day: Number(day) || undefined };
}
