import type { MessageKey } from '../../i18n/translator.js';
import { pendingCount } from '../../models/comments/comment.js';
import type { Visit } from '../visit.js';

export interface MenuItem {
  label: string;
  href: string;
  current: boolean;
  count: number;
}

export async function adminMenu(visit: Visit): Promise<MenuItem[]> {
  const { url, path, t } = visit;
  const entries: [MessageKey, string, number?][] = [
    ['dashboard.title', url.admin()],
    ['menu.posts', url.managePosts()],
    ['menu.comments', url.manageComments(), await pendingCount(visit.store)],
    ['settings.heading', url.settings()],
    ['account.title', url.account()],
  ];
  const [, here] = entries.findLast(([, href]) => path.startsWith(href)) ?? [];
  return entries.map(([key, href, count = 0]) => ({
    label: t(key),
    href,
    count,
    current: href === here,
  }));
}
