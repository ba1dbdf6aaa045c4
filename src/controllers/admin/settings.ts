import { leaveNotice } from '../../http/notice.js';
import { formView, plainOptions, type FormState } from '../../http/views/form-view.js';
import { render } from '../../http/views/render.js';
import type { Visit } from '../../http/visit.js';
import { timeZones } from '../../i18n/dates.js';
import { LANGUAGES } from '../../i18n/languages.js';
import { rerenderOutdated } from '../../models/housekeeping.js';
import { changeSettings, settingsForm } from '../../models/settings.js';

export function edit(visit: Visit): Promise<void> {
  return showForm(visit, {});
}

export function update(visit: Visit): Promise<void> {
  return visit.attempt(
    async () => {
      await changeSettings(visit.store, visit.body, visit.services);
      await rerenderOutdated(visit.store);
      // In the language that was just chosen.
      const { t } = await visit.services.site();
      leaveNotice(visit, { text: t('settings.saved') });
      visit.redirect(visit.url.settings());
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
    language: Object.entries(LANGUAGES).map(([value, { name }]) => ({ value, label: name })),
    theme: plainOptions(services.themes.names()),
  };
  return render(visit, 'admin/settings', {
    title: visit.t('settings.heading'),
    unthemed: true,
    hasMail: visit.store.mailer !== undefined,
    form: formView(visit, settingsForm, { ...state, input, options }),
  });
}
