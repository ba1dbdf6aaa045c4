import { found } from '../../http/errors/http-error.js';
import { parseId } from '../../http/records.js';
import { formView, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { createToken, listTokens, revokeToken, tokenForm } from '../../models/accounts/tokens.js';

export async function list(visit: Visit, state: FormState = {}, created?: string): Promise<void> {
  visit.res.set('Cache-Control', 'no-store');
  await render(visit, 'admin/tokens', {
    title: visit.t('tokens.title'),
    tokens: await listTokens(visit.store),
    form: formView(visit, tokenForm, state),
    created,
  });
}

/** Answers with the page and not a redirect, as the token must not travel in a cookie. */
export function create(visit: Visit): Promise<void> {
  return visit.attempt(
    async () => list(visit, {}, await createToken(visit.store, tokenForm.parse(visit.body).name)),
    (errors) => list(visit, { input: visit.body, errors }),
  );
}

export async function revoke(visit: Visit): Promise<void> {
  await revokeToken(visit.store, found(parseId(visit.param('id'))));
  visit.redirect(visit.url.tokens(), { key: 'confirm.deleted' });
}
