import { formView, plainOptions, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { timeZones } from '../../i18n/dates.js';
import { rerenderOutdated } from '../../models/housekeeping.js';
import { changeSettings, settingsForm } from '../../models/settings.js';

export function edit(visit: Visit): Promise<void> {
  return showForm(visit, {});
}

export function update(visit: Visit): Promise<void> {
  return visit.attempt(
    async () => {
      await changeSettings(visit.store, visit.body, visit.services.themes);
      await rerenderOutdated(visit.store);
      visit.redirect(visit.url.settings(), { key: 'settings.saved' });
    },
    (errors) => showForm(visit, { input: visit.body, errors }),
  );
}

function showForm(visit: Visit, state: FormState): Promise<void> {
  const { settings, services } = visit;
  const input = { ...settingsForm.format(settings), ...state.input };
  const options = {
    // A zone has aliases that the list leaves out, and saving must not swap one for UTC.
    timezone: plainOptions([...new Set([...timeZones(), settings.timezone])]),
    theme: plainOptions(services.themes.names()),
  };
  return render(visit, 'admin/settings', {
    title: visit.t('settings.heading'),
    form: formView(visit, settingsForm, { ...state, input, options }),
  });
}
