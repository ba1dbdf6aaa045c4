import { createHmac } from 'node:crypto';
import { parse } from 'cookie';
import { isSameToken } from '../models/secrets.js';
import type { Visit } from './visit.js';

export const COOKIES = {
  session: 'daybook_session',
  notice: 'daybook_notice',
  device: 'daybook_device',
} as const;

type CookieName = keyof typeof COOKIES;

const PERSONAL = new RegExp(`(?:^|;\\s*)(?:${COOKIES.session}|${COOKIES.notice})=`);

/** Whether these cookies can change a page, so that the shared copy will not do. */
export function isPersonal(cookieHeader: string | undefined): boolean {
  return cookieHeader !== undefined && PERSONAL.test(cookieHeader);
}

export function cookieScope({ url, req }: Visit): {
  path: string;
  secure: boolean;
  httpOnly: true;
  sameSite: 'lax';
} {
  return { path: url.base || '/', secure: req.secure, httpOnly: true, sameSite: 'lax' };
}

export function hasCookie(visit: Visit, name: CookieName): boolean {
  return COOKIES[name] in parse(visit.req.headers.cookie ?? '');
}

/** The value of a cookie that this blog signed. */
export function readCookie(visit: Visit, name: CookieName): string | undefined {
  const text = parse(visit.req.headers.cookie ?? '')[COOKIES[name]] ?? '';
  const value = text.slice(text.indexOf('.') + 1);
  return text && isSameToken(text, signed(visit, name, value)) ? value : undefined;
}

export function writeCookie(visit: Visit, name: CookieName, value: string, maxAge: number): void {
  visit.res.cookie(COOKIES[name], signed(visit, name, value), { ...cookieScope(visit), maxAge });
}

export function clearCookie(visit: Visit, name: CookieName): void {
  visit.res.clearCookie(COOKIES[name], cookieScope(visit));
}

function signed({ services }: Visit, name: CookieName, value: string): string {
  const hmac = createHmac('sha256', services.secret).update(`${name}:${value}`);
  return `${hmac.digest('base64url')}.${value}`;
}
