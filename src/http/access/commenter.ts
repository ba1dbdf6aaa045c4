import { z } from 'zod';
import { DAY, HOUR } from '../../clock.js';
import type { CommentValues } from '../../models/comments/form.js';
import type { PostLink } from '../../models/posts/post.js';
import { digest } from '../../models/secrets.js';
import { clearCookie, hasCookie, readCookie, writeCookie } from '../cookies.js';
import type { Visit } from '../visit.js';
import { clientOf } from './client.js';

const YEAR = 365 * DAY;

/**
 * The token by which a commenter is known again. A new one is derived and not drawn, so that both
 * halves of a double click, neither of which has the cookie yet, get the same.
 */
export function commenterToken(visit: Visit, values: CommentValues): string {
  const hour = Math.floor(visit.store.clock.now() / HOUR);
  const seed = [visit.services.secret, clientOf(visit), visit.field('captcha_id'), hour, values];
  return readCookie(visit, 'commenter') ?? digest(JSON.stringify(seed));
}

export function keepCommenter(visit: Visit, token: string): void {
  writeCookie(visit, 'commenter', token, YEAR);
}

/** This cookie goes to one post only, so the guest still gets all other pages from the cache. */
export function markWaiting(visit: Visit, post: PostLink, token: string): void {
  writeCookie(visit, 'waiting', token, 30 * DAY, scopeOf(visit, post));
}

export function waitingHolder(visit: Visit): string | undefined {
  const token = readCookie(visit, 'waiting');
  return token && digest(token);
}

export function stopWaiting(visit: Visit, post: PostLink): void {
  clearCookie(visit, 'waiting', scopeOf(visit, post));
}

export function rememberAuthor(visit: Visit, values: CommentValues | undefined): void {
  const json = values && JSON.stringify([values.author, values.email, values.url]);
  if (json) writeCookie(visit, 'author', Buffer.from(json).toString('base64url'), YEAR);
  else if (hasCookie(visit, 'author')) clearCookie(visit, 'author');
}

export function rememberedAuthor(visit: Visit): Record<string, string | undefined> {
  const text = readCookie(visit, 'author');
  if (!text) return {};
  const [author, email, url] = z
    .array(z.string())
    .parse(JSON.parse(Buffer.from(text, 'base64url').toString()));
  return { author, email, url, remember: 'on' };
}

function scopeOf({ url }: Visit, post: PostLink): string {
  return url.post(post.kind === 'page' ? post : { id: post.id });
}
