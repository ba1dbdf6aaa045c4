import { MINUTE } from '../clock.js';
import { clearCookie, hasCookie, readCookie, writeCookie } from './cookies.js';
import type { Visit } from './visit.js';

export interface Notice {
  text: string;
  /** A form that takes back what the notice tells of. */
  undo?: { action: string; fields: Record<string, string> };
}

/** A one-time message travels in a cookie, so that telling a guest something opens no session. */
export function leaveNotice(visit: Visit, notice: Notice): void {
  writeCookie(visit, 'notice', JSON.stringify(notice), MINUTE);
}

export function takeNotice(visit: Visit): Notice | undefined {
  if (!hasCookie(visit, 'notice')) return undefined;
  clearCookie(visit, 'notice');
  const json = readCookie(visit, 'notice');
  return json ? (JSON.parse(json) as Notice) : undefined;
}
