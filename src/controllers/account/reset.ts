import { clientOf } from '../../http/access/client.js';
import { refuseInsecurePassword } from '../../http/access/login.js';
import { HttpError } from '../../http/errors/http-error.js';
import { formView, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import {
  forgottenForm,
  isResetToken,
  requestReset,
  resetForm,
  resetPassword,
} from '../../models/accounts/reset.js';

const FRAME = { layout: 'bare', unthemed: true } as const;

export async function ask(visit: Visit, state: FormState = {}): Promise<void> {
  if (!visit.store.mailer) throw new HttpError(404, 'reset.noMail');
  await render(visit, 'account/step', {
    ...FRAME,
    title: visit.t('reset.forgotten'),
    action: visit.url.forgotten(),
    label: visit.t('reset.request'),
    form: formView(visit, forgottenForm, state),
  });
}

export function request(visit: Visit): Promise<void> {
  if (!visit.store.mailer) return ask(visit);
  return visit.attempt(
    async () => {
      await requestReset(visit.store, forgottenForm.parse(visit.body).email, clientOf(visit));
      visit.redirect(visit.url.login(), { key: 'reset.requested' });
    },
    (errors) => ask(visit, { input: visit.body, errors }),
  );
}

export async function edit(visit: Visit, state: FormState = {}): Promise<void> {
  await render(visit, 'account/step', {
    ...FRAME,
    title: visit.t('account.changePassword'),
    action: visit.url.resetPassword({}, { token: await tokenOf(visit) }),
    label: visit.t('action.save'),
    form: formView(visit, resetForm, state),
  });
}

export async function update(visit: Visit): Promise<void> {
  const token = await tokenOf(visit);
  await visit.attempt(
    async () => {
      refuseInsecurePassword(visit);
      await resetPassword(visit.store, token, resetForm.parse(visit.body).password);
      visit.redirect(visit.url.login(), { key: 'reset.done' });
    },
    (errors) => edit(visit, { errors }),
  );
}

async function tokenOf(visit: Visit): Promise<string> {
  const token = visit.query('token');
  if (await isResetToken(visit.store, token)) return token;
  throw new HttpError(404, 'reset.expired');
}
