import { refuseInsecurePassword } from '../../http/access/login.js';
import { logInAgain } from '../../http/access/session.js';
import { formView, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import {
  confirmPassword,
  passwordForm,
  proofForm,
  setPassword,
} from '../../models/accounts/login.js';
import { endListedSession, listSessions } from '../../models/accounts/sessions.js';
import { hasTwoFactor } from '../../models/accounts/two-factor.js';
import { accountForm, accountOf, updateAccount } from '../../models/accounts/user.js';
import { Form } from '../../models/forms/form.js';

/** Whoever can change the email address can reset the password, so that asks for the password. */
const emailProof = new Form({
  current_password: {
    ...proofForm.fields.current_password,
    required: false,
    hint: 'account.proof.hint',
  },
});

export function edit(visit: Visit): Promise<void> {
  return showForms(visit, {});
}

export function update(visit: Visit): Promise<void> {
  const { store, owner } = visit;
  return visit.attempt(
    async () => {
      const account = accountForm.parse(visit.body);
      if (account.email !== owner.email || account.username !== owner.username) {
        await askForPassword(visit);
      }
      await updateAccount(store, owner, account);
      visit.redirect(visit.url.account(), { key: 'account.saved' });
    },
    (errors) => showForms(visit, { account: { input: visit.body, errors } }),
  );
}

export function changePassword(visit: Visit): Promise<void> {
  return visit.attempt(
    async () => {
      const { password } = passwordForm.parse(visit.body);
      await askForPassword(visit);
      await setPassword(visit.store, visit.owner, password);
      visit.req.log.info('The password was changed.');
      await logInAgain(visit);
      visit.redirect(visit.url.account(), { key: 'account.passwordChanged' });
    },
    (errors) => showForms(visit, { password: { errors } }),
  );
}

export async function endSession(visit: Visit): Promise<void> {
  await endListedSession(visit.store, visit.param('key'));
  visit.redirect(visit.url.account(), { key: 'sessions.ended' });
}

export async function askForPassword(visit: Visit): Promise<void> {
  refuseInsecurePassword(visit);
  await confirmPassword(visit.store, visit.owner, proofForm.parse(visit.body).current_password);
}

async function showForms(visit: Visit, states: { account?: FormState; password?: FormState }) {
  const { store, owner } = visit;
  const { account = { input: accountForm.format(accountOf(owner)) }, password } = states;
  await render(visit, 'admin/account', {
    title: visit.t('account.title'),
    account: formView(visit, accountForm, account),
    proof: formView(visit, emailProof, { errors: account.errors, scope: 'account-' }),
    password: formView(visit, passwordForm, password),
    hasTwoFactor: await hasTwoFactor(store, owner),
    sessions: await listSessions(store, visit.req.sessionID),
  });
}
