import type { Visit } from '../../http/visit.js';
import { suggestTags } from '../../models/tags/tag.js';

export async function list(visit: Visit): Promise<void> {
  const tags = await suggestTags(visit.store, visit.query('q').trim());
  visit.res.set('Cache-Control', 'private, no-cache').json(tags.map((tag) => tag.name));
}
