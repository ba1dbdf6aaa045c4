import { promisify } from 'node:util';
import type { RequestHandler } from 'express';
import session from 'express-session';
import { DAY, HOUR } from '../../clock.js';
import { findOwner, type User } from '../../models/accounts/user.js';
import { randomToken } from '../../models/secrets.js';
import { clearCookie, COOKIES, hasCookie, writeCookie } from '../cookies.js';
import type { Services } from '../services.js';
import { visitOf, type Visit } from '../visit.js';
import { browserOf } from './client.js';
import { isSafeMethod } from './origin.js';
import { DatabaseSessions } from './session-store.js';

const REMEMBERED = 30 * DAY;
const NOT_REMEMBERED = 12 * HOUR;

/** Finds the logged-in user. A reader without the cookie never touches a session. */
export function sessions({ store, secret, url }: Services): RequestHandler {
  const openSession = promisify(
    session({
      name: COOKIES.session,
      secret,
      store: new DatabaseSessions(store),
      resave: false,
      saveUninitialized: false,
      cookie: { path: url.base || '/', httpOnly: true, sameSite: 'lax', secure: 'auto' },
    }),
  );
  return async (req, res, next) => {
    const visit = visitOf(req);
    const isKnown = hasCookie(visit, 'session');
    if (isKnown || !isSafeMethod(req)) await openSession(req, res);
    if (isKnown) {
      // express-session leaves a request alone when its path is outside the cookie's.
      const userId = (req.session as typeof req.session | undefined)?.userId;
      if (userId) visit.user = await findOwner(store);
      else if (isSafeMethod(req)) clearCookie(visit, 'session');
    }
    next();
  };
}

/** Starts a session under a new id, and has it stored before anything says so. */
export async function logIn(
  visit: Visit,
  user: User,
  remember: boolean,
  token = randomToken(),
): Promise<void> {
  const { req } = visit;
  await promisify(req.session.regenerate.bind(req.session))();
  req.session.userId = user.id;
  req.session.token = token;
  req.session.startedAt = visit.store.clock.now();
  req.session.browser = browserOf(visit);
  req.session.expiresAt = visit.store.clock.now() + (remember ? REMEMBERED : NOT_REMEMBERED);
  if (remember) req.session.cookie.maxAge = REMEMBERED;
  await promisify(req.session.save.bind(req.session))();
  writeCookie(visit, 'device', randomToken(), 365 * DAY);
  visit.user = user;
  req.log.info('The owner logged in.');
}

/** After a change that ended every session, so that this browser's open forms still work. */
export function logInAgain(visit: Visit): Promise<void> {
  const { cookie, token } = visit.req.session;
  return logIn(visit, visit.owner, cookie.originalMaxAge !== null, token);
}

export async function logOut(visit: Visit): Promise<void> {
  await promisify(visit.req.session.destroy.bind(visit.req.session))();
  clearCookie(visit, 'session');
  visit.user = undefined;
}

export function formToken(visit: Visit): string | undefined {
  return visit.user && visit.req.session.token;
}
