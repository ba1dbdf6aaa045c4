import { createDateFormats, type DateFormats } from '../i18n/dates.js';
import { createTranslator, type Translate } from '../i18n/translator.js';
import { loadSettings, type Settings } from '../models/settings.js';
import type { Store } from '../models/store.js';

/** The settings and what follows from them, as of one content version. */
export interface Site {
  settings: Settings;
  language: string;
  t: Translate;
  format: DateFormats;
}

export function siteFor(settings: Settings): Site {
  const language = 'en';
  const format = createDateFormats(language, settings.timezone);
  return { settings, language, format, t: createTranslator() };
}

export async function loadSite(store: Store): Promise<Site> {
  return siteFor(await loadSettings(store));
}
