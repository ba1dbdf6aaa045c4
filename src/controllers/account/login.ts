import { logInWithPassword } from '../../http/access/session.js';
import { formView, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { loginForm } from '../../models/accounts/login.js';
import { findOwner } from '../../models/accounts/user.js';

export async function show(visit: Visit): Promise<void> {
  if (visit.user) visit.redirect(visit.returnPath(visit.url.admin()));
  else await showForm(visit, {});
}

export function create(visit: Visit): Promise<void> {
  return visit.attempt(
    async () => {
      await logInWithPassword(visit, visit.body);
      visit.redirect(visit.returnPath(pageLoggedInFrom(visit)));
    },
    (errors) => showForm(visit, { input: visit.body, errors }),
  );
}

async function showForm(visit: Visit, state: FormState): Promise<void> {
  await render(visit, 'account/login', {
    layout: 'bare',
    unthemed: true,
    title: visit.t('login.title'),
    form: formView(visit, loginForm, state),
    next: visit.returnPath(''),
    canReset: visit.store.mailer !== undefined,
    isSetUp: (await findOwner(visit.store)) !== undefined,
  });
}

/** The sidebar's box is the same on every page, so only the Referer tells where it was. */
function pageLoggedInFrom({ req, url }: Visit): string {
  const referer = req.get('Referer') ?? '';
  const from = URL.canParse(referer) ? new URL(referer) : undefined;
  const path = from?.host === req.host ? from.pathname : '';
  return url.isLocal(path) && path !== url.login() ? path : url.admin();
}
