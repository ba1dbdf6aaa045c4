import { logInAgain } from '../../http/access/session.js';
import { formView, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { proofForm } from '../../models/accounts/login.js';
import {
  codeForm,
  disableTwoFactor,
  enableTwoFactor,
  enrolmentAddress,
  hasTwoFactor,
  newSecret,
  recoveryCodesLeft,
  renewRecoveryCodes,
} from '../../models/accounts/two-factor.js';
import { askForPassword } from './account.js';

export async function show(visit: Visit, state: FormState = {}): Promise<void> {
  await render(visit, 'admin/two-factor/status', {
    title: visit.t('twoFactor.title'),
    isOn: await hasTwoFactor(visit.store, visit.owner),
    codesLeft: await recoveryCodesLeft(visit.store, visit.owner),
    form: formView(visit, proofForm, state),
  });
}

/** Each of the page's buttons needs the password. */
export function change(visit: Visit): Promise<void> {
  const { store, owner, req } = visit;
  async function act(): Promise<void> {
    await askForPassword(visit);
    if (visit.field('intent') === 'disable') {
      await disableTwoFactor(store, owner);
      req.log.info('Two-factor login was turned off.');
      visit.redirect(visit.url.account(), { key: 'twoFactor.off' });
    } else if (await hasTwoFactor(store, owner)) {
      await showCodes(visit, await renewRecoveryCodes(store, owner));
    } else {
      req.session.enrolling = await newSecret();
      await showEnrolment(visit, req.session.enrolling);
    }
  }
  return visit.attempt(act, (errors) => show(visit, { errors }));
}

export async function confirm(visit: Visit): Promise<void> {
  const secret = visit.req.session.enrolling;
  if (!secret) {
    visit.redirect(visit.url.twoFactor());
    return;
  }
  await visit.attempt(
    async () => {
      const { code } = codeForm.parse(visit.body);
      const codes = await enableTwoFactor(visit.store, visit.owner, secret, code);
      visit.req.log.info('Two-factor login was turned on.');
      await logInAgain(visit);
      await showCodes(visit, codes);
    },
    (errors) => showEnrolment(visit, secret, { errors }),
  );
}

async function showEnrolment(visit: Visit, secret: string, state: FormState = {}): Promise<void> {
  const { default: qr } = await import('qrcode');
  const address = await enrolmentAddress(secret, visit.owner, visit.settings.title);
  visit.res.set('Cache-Control', 'no-store');
  await render(visit, 'admin/two-factor/enrolment', {
    title: visit.t('twoFactor.title'),
    image: await qr.toDataURL(address, { scale: 8 }),
    secret: secret.replace(/.{4}(?=.)/g, '$& '),
    form: formView(visit, codeForm, state),
  });
}

function showCodes(visit: Visit, codes: string[]): Promise<void> {
  visit.res.set('Cache-Control', 'no-store');
  return render(visit, 'admin/two-factor/codes', { title: visit.t('twoFactor.codes'), codes });
}
