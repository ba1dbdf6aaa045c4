import { startsWith } from '../../db/expressions.js';
import { foldCase } from '../../text.js';
import type { Store } from '../store.js';

export interface Tag {
  id: number;
  name: string;
  /** The number of posts that guests can see under it. */
  frequency: number;
}

export interface WeightedTag extends Tag {
  /** From 1 for the rarest tags shown to 5 for the most used. */
  weight: number;
}

function tags({ db }: Store) {
  return db.selectFrom('tags').select(['tags.id', 'tags.name', 'tags.frequency']);
}

function mostUsedFirst(store: Store) {
  return tags(store).orderBy('frequency', 'desc').orderBy('name_key');
}

export function findTag(store: Store, name: string): Promise<Tag | undefined> {
  return tags(store).where('name_key', '=', foldCase(name)).executeTakeFirst();
}

export async function tagsOfPosts(store: Store, postIds: number[]): Promise<Map<number, Tag[]>> {
  const rows = await tags(store)
    .innerJoin('post_tags', 'tag_id', 'tags.id')
    .select('post_id')
    .where('post_id', 'in', postIds)
    .orderBy('position')
    .execute();
  const byPost = new Map(postIds.map((id): [number, Tag[]] => [id, []]));
  for (const { post_id, ...tag } of rows) byPost.get(post_id)?.push(tag);
  return byPost;
}

export function suggestTags(store: Store, start: string): Promise<Tag[]> {
  return mostUsedFirst(store)
    .where(startsWith('name_key', foldCase(start)))
    .limit(12)
    .execute();
}

/** The most used tags in alphabetical order. */
export async function tagCloud(
  store: Store,
  size: number,
  language: string,
): Promise<WeightedTag[]> {
  const top = await mostUsedFirst(store).where('frequency', '>', 0).limit(size).execute();
  const least = top.at(-1)?.frequency ?? 1;
  const spread = Math.log((top[0]?.frequency ?? 1) / least) || 1;
  const collator = new Intl.Collator(language, { numeric: true });
  return top
    .map((tag) => ({
      ...tag,
      weight: 1 + Math.round((4 * Math.log(tag.frequency / least)) / spread),
    }))
    .sort((a, b) => collator.compare(a.name, b.name));
}
