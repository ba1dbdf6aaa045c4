import { found } from '../../http/errors/http-error.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { saveSettings } from '../../models/settings.js';

export async function show(visit: Visit): Promise<void> {
  const chosen = visit.settings.portlets;
  const all = choosable(visit).map(({ name, title }) => ({ name, label: title(visit) }));
  await render(visit, 'admin/sidebar', {
    title: visit.t('sidebar.title'),
    shown: chosen.flatMap((name) => all.filter((portlet) => portlet.name === name)),
    others: all.filter(({ name }) => !chosen.includes(name)),
  });
}

export async function update(visit: Visit): Promise<void> {
  const { name } = found(choosable(visit).find((portlet) => portlet.name === visit.field('name')));
  const from = visit.settings.portlets.indexOf(name);
  const rest = visit.settings.portlets.filter((other) => other !== name);
  const places = new Map([
    ['up', Math.max(0, from - 1)],
    ['down', from + 1],
    ['add', rest.length],
  ]);
  const place = places.get(visit.field('intent'));
  await saveSettings(visit.store, {
    portlets: place === undefined ? rest : rest.toSpliced(place, 0, name),
  });
  visit.redirect(visit.url.sidebar());
}

function choosable({ services }: Visit) {
  return services.portlets.filter(({ isPinned }) => !isPinned);
}
