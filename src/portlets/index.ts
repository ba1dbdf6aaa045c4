import type { Portlet } from '../http/views/portlet.js';
import { calendar } from './calendar.js';
import { categories } from './categories.js';
import { login } from './login.js';
import { monthlyArchive } from './monthly-archive.js';
import { recentComments } from './recent-comments.js';
import { search } from './search.js';
import { tagCloud } from './tag-cloud.js';
import { userMenu } from './user-menu.js';

/**
 * All that the owner can choose from. The `portlets` setting says which show, and in what order.
 */
export const portlets: Portlet[] = [
  userMenu,
  search,
  tagCloud,
  categories,
  recentComments,
  calendar,
  monthlyArchive,
  login,
];
