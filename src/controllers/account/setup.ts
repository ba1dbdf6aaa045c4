import { refuseInsecurePassword } from '../../http/access/login.js';
import { logIn } from '../../http/access/session.js';
import { HttpError } from '../../http/errors/http-error.js';
import { formView, plainOptions, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Action, Visit } from '../../http/visit.js';
import { timeZones } from '../../i18n/dates.js';
import { isSetupToken, setUpBlog, setupForm } from '../../models/accounts/setup.js';
import { findOwner } from '../../models/accounts/user.js';

export const show = withSetupLink((visit) =>
  showForm(visit, { input: { timezone: visit.settings.timezone } }),
);

export const create = withSetupLink((visit) =>
  visit.attempt(
    async () => {
      refuseInsecurePassword(visit);
      const owner = await setUpBlog(visit.store, setupForm.parse(visit.body), visit.t);
      await logIn(visit, owner, false);
      visit.redirect(visit.url.home(), { key: 'setup.welcome' });
    },
    (errors) => showForm(visit, { input: visit.body, errors }),
  ),
);

function withSetupLink(action: Action): Action {
  return async (visit) => {
    if (await findOwner(visit.store)) throw new HttpError(404, 'setup.done');
    if (!(await isSetupToken(visit.store, tokenOf(visit)))) {
      throw new HttpError(403, 'setup.linkNeeded');
    }
    await action(visit);
  };
}

function tokenOf(visit: Visit): string {
  return visit.field('token') || visit.query('token');
}

function showForm(visit: Visit, state: FormState): Promise<void> {
  const options = { timezone: plainOptions(timeZones()) };
  return render(visit, 'account/setup', {
    layout: 'bare',
    title: visit.t('setup.title'),
    form: formView(visit, setupForm, { ...state, options }),
    token: tokenOf(visit),
  });
}
