import { MINUTE } from '../clock.js';

import { clearCookie, hasCookie, readCookie, writeCookie } from './cookies.js';
import type { Visit } from './visit.js';

/** A one-time message travels in a cookie, so that telling a guest something opens no session. */
export function leaveNotice(visit: Visit, text: string): void {
  writeCookie(visit, 'notice', text, MINUTE);
}

export function takeNotice(visit: Visit): string | undefined {
  if (!hasCookie(visit, 'notice')) return undefined;
  clearCookie(visit, 'notice');
  return readCookie(visit, 'notice');
}
