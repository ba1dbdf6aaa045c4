import { formToken } from '../access/session.js';
import type { Visit } from '../visit.js';
import { sharedLocals } from '../themes/shared.js';
import type { Locals, Shared, Theme } from '../themes/theme.js';

/** A view without a layout. */
export function renderFragment(visit: Visit, view: string, locals: Locals): string {
  return withTheme(visit, (theme, shared) => theme.render(view, shared, locals));
}

/** Falls back to the default theme when the chosen one throws. */
export function withTheme(
  visit: Visit,
  draw: (theme: Theme, shared: Shared) => string,
  chosen = visit.services.themes.get(visit.settings.theme),
): string {
  const standard = visit.services.themes.default;
  const drawIn = (theme: Theme): string =>
    draw(theme, {
      ...sharedLocals(visit.site, visit.url, theme),
      owner: visit.user,
      csrf: formToken(visit),
    });
  try {
    return drawIn(chosen);
  } catch (error) {
    if (chosen === standard) throw error;
    visit.req.log.warn({ err: error }, `The theme "${visit.settings.theme}" failed.`);
    return drawIn(standard);
  }
}
