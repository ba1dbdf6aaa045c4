import { createDateFormats, type DateFormats } from '../i18n/dates.js';
import { createTranslator, type Translate } from '../i18n/translator.js';
import { menuItems, type MenuItem } from '../models/navigation/menu.js';
import { loadSettings, type Settings } from '../models/settings.js';
import type { Store } from '../models/store.js';

/** The settings and what follows from them, as of one content version. */
export interface Site {
  settings: Settings;
  /** The items of the navigation menu that guests may see. */
  menu: MenuItem[];
  language: string;
  t: Translate;
  format: DateFormats;
}

export function siteFor(settings: Settings, menu: MenuItem[] = []): Site {
  const language = 'en';
  const format = createDateFormats(language, settings.timezone);
  return { settings, menu, language, format, t: createTranslator() };
}

export async function loadSite(store: Store): Promise<Site> {
  const menu = (await menuItems(store)).filter((item) => item.visible);
  return siteFor(await loadSettings(store), menu);
}
