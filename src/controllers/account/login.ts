import { loginView, logInWith } from '../../http/access/login.js';
import type { FormView } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { findOwner } from '../../models/accounts/user.js';

export async function show(visit: Visit): Promise<void> {
  // Sent back here straight from the login form: its cookie was lost on the way.
  const isBounced = visit.query('next') && referringPath(visit) === visit.url.login();
  const errors = isBounced ? ({ form: { key: 'login.noCookie' } } as const) : undefined;
  if (visit.user) visit.redirect(visit.returnPath(visit.url.admin()));
  else await showForm(visit, loginView(visit, { errors }));
}

export function create(visit: Visit): Promise<void> {
  return visit.attempt(
    async () => {
      await logInWith(visit, visit.body);
      visit.redirect(visit.returnPath(pageLoggedInFrom(visit)));
    },
    (errors, refusal) => showForm(visit, loginView(visit, { input: visit.body, errors }, refusal)),
  );
}

async function showForm(visit: Visit, form: FormView): Promise<void> {
  await render(visit, 'account/login', {
    layout: 'bare',
    unthemed: true,
    title: visit.t('login.title'),
    form,
    next: visit.returnPath(''),
    canReset: visit.store.mailer !== undefined,
    isSetUp: (await findOwner(visit.store)) !== undefined,
  });
}

/** The sidebar's box is the same on every page, so only the Referer tells where it was. */
function pageLoggedInFrom(visit: Visit): string {
  const { url } = visit;
  const path = referringPath(visit);
  return url.isLocal(path) && path !== url.login() ? path : url.admin();
}

function referringPath({ req }: Visit): string {
  const referer = req.get('Referer') ?? '';
  const from = URL.canParse(referer) ? new URL(referer) : undefined;
  return from?.host === req.host ? from.pathname : '';
}
