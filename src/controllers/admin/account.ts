import { logIn, refuseInsecurePassword } from '../../http/access/session.js';
import { formView, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { confirmPassword, passwordForm, setPassword } from '../../models/accounts/login.js';
import { accountForm, accountOf, updateAccount } from '../../models/accounts/user.js';

export function edit(visit: Visit): Promise<void> {
  return showForms(visit, {});
}

export function update(visit: Visit): Promise<void> {
  return visit.attempt(
    async () => {
      await updateAccount(visit.store, visit.owner, accountForm.parse(visit.body));
      visit.redirect(visit.url.account(), { key: 'account.saved' });
    },
    (errors) => showForms(visit, { account: { input: visit.body, errors } }),
  );
}

export function changePassword(visit: Visit): Promise<void> {
  const { store, owner } = visit;
  return visit.attempt(
    async () => {
      refuseInsecurePassword(visit);
      const values = passwordForm.parse(visit.body);
      await confirmPassword(store, owner, values.current_password);
      await setPassword(store, owner, values.password);
      await logIn(visit, owner, visit.req.session.cookie.originalMaxAge !== null);
      visit.redirect(visit.url.account(), { key: 'account.passwordChanged' });
    },
    (errors) => showForms(visit, { password: { errors } }),
  );
}

function showForms(visit: Visit, states: { account?: FormState; password?: FormState }) {
  const { account = { input: accountForm.format(accountOf(visit.owner)) }, password } = states;
  return render(visit, 'admin/account', {
    title: visit.t('account.title'),
    account: formView(visit, accountForm, account),
    password: formView(visit, passwordForm, password),
  });
}
