import { showPage } from '../../http/paging.js';
import { loading } from '../../http/records.js';
import { formView, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import {
  deleteRedirect,
  findRedirect,
  listRedirects,
  redirectForm,
  saveRedirect,
  type Redirect,
} from '../../models/navigation/redirects.js';

const withRedirect = loading(findRedirect);

export function list(visit: Visit, state: FormState = {}, edited?: Redirect): Promise<void> {
  const { store, url, t } = visit;
  const q = visit.query('q');
  const address = (page: number): string => url.redirects({ page }, { q });
  return showPage(
    visit,
    { size: 50, address, load: (page) => listRedirects(store, q, page) },
    ({ items }, pager) =>
      render(visit, 'admin/redirects', {
        title: t('redirects.title'),
        action: edited ? url.editRedirect({ id: edited.id }) : url.redirects(),
        form: formView(visit, redirectForm, state),
        redirects: items,
        pager,
        q,
      }),
  );
}

export function save(visit: Visit, edited?: Redirect): Promise<void> {
  return visit.attempt(
    async () => {
      await saveRedirect(visit.store, redirectForm.parse(visit.body), edited);
      visit.redirect(visit.url.redirects(), { key: 'post.saved' });
    },
    (errors) => list(visit, { input: visit.body, errors }, edited),
  );
}

export const edit = withRedirect((visit, redirect) =>
  list(visit, { input: { ...redirect } }, redirect),
);
export const update = withRedirect(save);

export const remove = withRedirect(async (visit, { id }) => {
  await deleteRedirect(visit.store, id);
  visit.redirect(visit.url.redirects(), { key: 'confirm.deleted' });
});
