import type { Portlet } from '../http/views/portlet.js';
import { login } from './login.js';
import { recentComments } from './recent-comments.js';
import { tagCloud } from './tag-cloud.js';
import { userMenu } from './user-menu.js';

/** The sidebar, from the top. */
export const portlets: Portlet[] = [userMenu, tagCloud, recentComments, login];
