import { expect, test } from 'vitest';
import { openBlog } from '../support/index.js';

async function dated() {
  const blog = await openBlog();
  await blog.set({ portlets: 'calendar, monthly-archive, categories' });
  const post = (title, published_at, rest = {}) => blog.post({ title, published_at, ...rest });
  await post('Winter', '2025-12-24T10:00', { categories: 'Seasons/Cold', tags: 'snow' });
  const late = await post('Late', '2026-01-31T23:30');
  await post('Hidden', '2026-02-02T10:00', { status: 1, categories: 'Secret', tags: 'secret' });
  await post('Spring', '2026-03-01T10:00');
  return { blog, late, get: (path) => blog.guest().get(path) };
}

test('a year, a month and a day each list their posts, by the blog’s time zone', async () => {
  const { blog, get } = await dated();
  expect((await get('/archive/2026')).titles).toEqual(['Spring', 'Late']);
  expect((await get('/archive/2026/01/31')).titles).toEqual(['Late']);
  for (const path of ['2026/02', '2026/13', '2026/02/30', '2026/00', 'x', '2026/01/page/2']) {
    expect((await get(`/archive/${path}`)).status, path).toBe(404);
  }
  await blog.set({ timezone: 'Asia/Tokyo' });
  expect((await get('/archive/2026/02')).titles).toEqual(['Late']);
  expect((await get('/archive')).all('.counted li')).toEqual([
    'March 1',
    'February 1',
    'December 1',
  ]);
});

test('the calendar follows the month being viewed, and links the days with posts', async () => {
  const { late, get } = await dated();
  expect((await get('/')).all('.calendar caption')).toEqual(['March 2026']);
  for (const path of ['/archive/2026/01', late.path]) {
    const page = await get(path);
    expect(page.attributes('.portlet-calendar a', 'href')).toEqual([
      '/archive/2026/01/31',
      '/archive/2025/12',
      '/archive/2026/03',
    ]);
    expect(page.all('.calendar tbody tr:first-child td')).toEqual(['', '', '', '', '1', '2', '3']);
  }
});

test('neighbours, categories and the page of all tags leave out what is hidden', async () => {
  const { late, get } = await dated();
  const page = await get(late.path);
  expect(page.all('.neighbours bdi')).toEqual(['Winter', 'Spring']);
  expect(page.all('.portlet-categories a')).toEqual(['Seasons', 'Cold']);
  expect((await get('/tags')).all('.counted li')).toEqual(['snow 1']);
});

test('the owner chooses and orders the portlets', async () => {
  const { blog, get } = await dated();
  const owner = await blog.owner();
  for (const [name, intent] of [
    ['search', 'add'],
    ['search', 'up'],
    ['calendar', 'remove'],
  ]) {
    await owner.post('/admin/sidebar', { name, intent });
  }
  expect((await get('/')).all('.portlet h2')).toEqual(['Monthly Archive', 'Search', 'Categories']);
  await expect(blog.set({ portlets: 'clock' })).rejects.toThrow('portlets');
});
