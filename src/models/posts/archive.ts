import { sql } from 'kysely';
import { dayOf } from '../../i18n/local-time.js';
import type { Store, Transaction } from '../store.js';
import type { PostLink, PostSummary } from './post.js';

/** A year, a month of it, or a day of that. */
export interface Period {
  year: number;
  month?: number;
  day?: number;
}

export interface Month {
  year: number;
  month: number;
}

export function monthOf(day: number): Month {
  return { year: Math.floor(day / 10_000), month: Math.floor(day / 100) % 100 };
}

/** The lowest and the highest `day` in a period. */
export function boundsOf({ year, month, day }: Period): [number, number] {
  const start = year * 10_000 + (month ?? 0) * 100 + (day ?? 0);
  return [start, start + (day ? 0 : month ? 99 : 9999)];
}

/** Newest first. */
export async function monthsWithPosts({ db }: Store): Promise<(Month & { count: number })[]> {
  const month = sql<number>`day / 100`;
  const rows = await db
    .selectFrom('posts')
    .select((eb) => [month.as('month'), eb.fn.countAll<number>().as('count')])
    .where('day', '>', 0)
    .groupBy(month)
    .orderBy('month', 'desc')
    .execute();
  return rows.map(({ month, count }) => ({ ...monthOf(month * 100), count }));
}

export async function daysWithPosts({ db }: Store, month: Month): Promise<number[]> {
  const [first, last] = boundsOf(month);
  const days = db
    .selectFrom('posts')
    .select('day')
    .distinct()
    .where('day', '>=', first)
    .where('day', '<=', last);
  return (await days.execute()).map(({ day }) => (day ?? 0) % 100);
}

/** The nearest month with posts on one side of a month. Without a month, the newest. */
export async function monthBeside(
  { db }: Store,
  side: 'before' | 'after',
  month?: Month,
): Promise<Month | undefined> {
  const [first, last] = boundsOf(month ?? { year: 10_000 });
  const days = db.selectFrom('posts').select('day').limit(1);
  const query =
    side === 'before'
      ? days.where('day', '<', first).orderBy('day', 'desc')
      : days.where('day', '>', last).orderBy('day');
  const row = await query.executeTakeFirst();
  return row?.day ? monthOf(row.day) : undefined;
}

export async function neighboursOf(
  { db }: Store,
  post: PostSummary,
): Promise<{ older?: PostLink; newer?: PostLink }> {
  if (post.day === null) return {};
  const nearest = (operator: '<' | '>', order: 'asc' | 'desc') =>
    db
      .selectFrom('posts')
      .select(['id', 'kind', 'slug', 'title'])
      .where((eb) =>
        eb(
          eb.refTuple('day', 'published_at', 'id'),
          operator,
          eb.tuple(post.day, post.publishedAt, post.id),
        ),
      )
      .orderBy('day', order)
      .orderBy('published_at', order)
      .orderBy('id', order)
      .limit(1)
      .executeTakeFirst();
  return { older: await nearest('<', 'desc'), newer: await nearest('>', 'asc') };
}

/** Files every post under its date in another time zone. */
export async function redate({ db }: Transaction, timeZone: string): Promise<void> {
  const posts = await db
    .selectFrom('posts')
    .select(['id', 'day', 'published_at'])
    .where('day', '>', 0)
    .execute();
  for (const post of posts) {
    const day = dayOf(post.published_at ?? 0, timeZone);
    if (day !== post.day)
      await db.updateTable('posts').set({ day }).where('id', '=', post.id).execute();
  }
}
