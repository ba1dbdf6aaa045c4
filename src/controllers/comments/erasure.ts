import { formView, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { erase, erasureForm, tracesOf } from '../../models/guests/erasure.js';

export function show(visit: Visit): Promise<void> {
  return showForm(visit, { input: { email: visit.query('email') } });
}

/** The first submit says what would go, and the second erases it. */
export function create(visit: Visit): Promise<void> {
  const input = visit.body;
  return visit.attempt(
    async () => {
      const { email } = erasureForm.parse(input);
      if (visit.field('intent') === 'erase') {
        await erase(visit.store, email);
        visit.redirect(visit.url.erasure(), { key: 'confirm.deleted' });
      } else {
        await showForm(visit, { input }, { email, ...(await tracesOf(visit.store, email)) });
      }
    },
    (errors) => showForm(visit, { input, errors }),
  );
}

function showForm(visit: Visit, state: FormState, traces?: object): Promise<void> {
  const form = formView(visit, erasureForm, state);
  return render(visit, 'admin/comments/erasure', { title: visit.t('erasure.title'), form, traces });
}
