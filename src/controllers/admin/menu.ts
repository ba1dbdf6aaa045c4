import { found } from '../../http/errors/http-error.js';
import { parseId } from '../../http/records.js';
import { formView, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import {
  addLink,
  linkForm,
  menuItems,
  moveInMenu,
  removeFromMenu,
} from '../../models/navigation/menu.js';

export async function show(visit: Visit, state: FormState = {}): Promise<void> {
  await render(visit, 'admin/menu', {
    title: visit.t('navigation.title'),
    items: await menuItems(visit.store),
    form: formView(visit, linkForm, state),
  });
}

export function create(visit: Visit): Promise<void> {
  return visit.attempt(
    async () => {
      await addLink(visit.store, linkForm.parse(visit.body));
      visit.redirect(visit.url.menu());
    },
    (errors) => show(visit, { input: visit.body, errors }),
  );
}

export async function update(visit: Visit): Promise<void> {
  const id = found(parseId(visit.param('id')));
  const intent = visit.field('intent');
  if (intent === 'remove') await removeFromMenu(visit.store, id);
  else await moveInMenu(visit.store, id, intent === 'up' ? -1 : 1);
  visit.redirect(visit.url.menu());
}
