import { asOwner } from '../../http/access/guard.js';
import { logOut } from '../../http/access/session.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';

export async function confirm(visit: Visit): Promise<void> {
  if (!visit.user) visit.redirect(visit.url.home());
  else await render(visit, 'account/logout', { layout: 'bare', title: visit.t('logout.title') });
}

export function create(visit: Visit): Promise<void> {
  async function leave(): Promise<void> {
    await logOut(visit);
    visit.redirect(visit.url.home(), { key: 'logout.done' });
  }
  return visit.user ? asOwner(visit, leave) : leave();
}
