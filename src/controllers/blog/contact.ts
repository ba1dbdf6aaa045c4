import { HttpError } from '../../http/errors/http-error.js';
import { formView, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { contactForm, submitMessage } from '../../models/guests/messages.js';
import { asksForAnotherChallenge, captchaFor, guestOf, needsCaptcha } from './captcha.js';

export async function show(visit: Visit, state: FormState = {}): Promise<void> {
  if (!visit.settings.contact) throw new HttpError(404);
  await render(visit, 'site/contact', {
    title: visit.t('contact.title'),
    canonical: visit.url.contact(),
    form: formView(visit, contactForm, state),
    needsCaptcha: needsCaptcha(visit),
    captcha: state.input && (await captchaFor(visit, state.errors)),
  });
}

export function create(visit: Visit): Promise<void> {
  const input = visit.body;
  if (!visit.settings.contact || asksForAnotherChallenge(visit)) return show(visit, { input });
  return visit.attempt(
    async () => {
      await submitMessage(visit.store, contactForm.parse(input), guestOf(visit), visit.settings);
      visit.redirect(visit.url.contact(), { key: 'contact.sent' });
    },
    (errors) => show(visit, { input, errors }),
  );
}
