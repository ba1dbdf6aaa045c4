import { deploymentWarning } from '../access/deployment.js';
import { formToken } from '../access/session.js';
import { publish } from '../cache/publish.js';
import { takeNotice } from '../notice.js';
import type { Visit } from '../visit.js';
import { adminMenu, type MenuLink } from './admin-menu.js';
import type { Portlet } from './portlet.js';
import type { Locals, Theme } from './theme.js';

export interface Page extends Locals {
  /** Left out on the home page, which goes by the blog's title. */
  title?: string;
  description?: string;
  /** `site` has the sidebar, `admin` the owner's menu, and `bare` needs no database. */
  layout?: 'site' | 'admin' | 'bare';
  /** The one address of a page that is the same for every guest, which lets it be cached. */
  canonical?: string;
}

/** Sends a view inside its layout. */
export async function render(visit: Visit, view: string, page: Page): Promise<void> {
  const { layout = view.startsWith('admin/') ? 'admin' : 'site' } = page;
  const notice = takeNotice(visit);
  const surroundings = await surroundingsOf(visit, layout);
  const html = withTheme(visit, (theme, shared) => {
    const { title, description, canonical } = page;
    const frame = { title, description, canonical, notice, path: visit.path };
    const framed = { ...shared, page: frame };
    const body = theme.render(view, framed, page);
    return theme.render(`layouts/${layout}`, framed, { body, ...surroundings });
  });
  visit.res.type('html');
  publish(visit, html, page.canonical);
}

/** A view without a layout. */
export function renderFragment(visit: Visit, view: string, locals: Locals): string {
  return withTheme(visit, (theme, shared) => theme.render(view, shared, locals));
}

async function surroundingsOf(visit: Visit, layout: Page['layout']): Promise<Locals> {
  if (layout === 'site') return { sidebar: await renderSidebar(visit), menu: siteMenu(visit) };
  if (layout === 'bare') return {};
  return { ...(await adminMenu(visit)), warning: deploymentWarning(visit) };
}

function siteMenu({ site, url }: Visit): Omit<MenuLink, 'current'>[] {
  return site.menu.map(({ label, address }) => ({ label, href: url.typed(address) }));
}

async function renderSidebar(visit: Visit): Promise<string> {
  const { portlets, cache } = visit.services;
  let html = '';
  for (const portlet of portlets.filter(({ isVisible }) => isVisible(visit))) {
    const make = (): Promise<string> => renderPortlet(visit, portlet);
    // The owner's copy is never shared, as a theme may put the form token into any template.
    html += await (portlet.cacheKey && !visit.user
      ? cache.fragment(`${portlet.name}:${portlet.cacheKey(visit)}`, visit.version, make)
      : make());
  }
  return html;
}

async function renderPortlet(visit: Visit, { name, title, load }: Portlet): Promise<string> {
  const locals = await load(visit);
  if (!locals) return '';
  const body = renderFragment(visit, `portlets/${name}`, locals);
  return renderFragment(visit, 'layouts/portlet', { name, title: title(visit), body });
}

/** Falls back to the default theme when the chosen one throws. */
function withTheme(visit: Visit, draw: (theme: Theme, shared: Locals) => string): string {
  const { themes } = visit.services;
  const chosen = themes.get(visit.settings.theme);
  try {
    return draw(chosen, sharedLocals(visit, chosen));
  } catch (error) {
    if (chosen === themes.default) throw error;
    visit.req.log.warn({ err: error }, `The theme "${visit.settings.theme}" failed.`);
    return draw(themes.default, sharedLocals(visit, themes.default));
  }
}

function sharedLocals(visit: Visit, { assets }: Theme): Locals {
  const { settings, site, url } = visit;
  return {
    site: { title: settings.title, description: settings.description, language: site.language },
    t: site.t,
    format: site.format,
    url,
    asset: (name: string) => url.asset({ fingerprint: assets.fingerprint, path: name.split('/') }),
    owner: visit.user,
    csrf: formToken(visit),
  };
}
