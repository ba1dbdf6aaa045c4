import { isPersonal } from '../cookies.js';
import type { Visit } from '../visit.js';
import { SharedResponse } from './compression.js';
import { sharedPath } from './output-cache.js';

/**
 * Sends a finished body. One with a `canonical` path is the same for every guest, and is kept if
 * it was asked for under just that path, so that made-up spellings cannot fill the cache.
 */
export function publish(visit: Visit, body: string, canonical: string | undefined): void {
  const { req, res } = visit;
  const isRead = req.method === 'GET' || req.method === 'HEAD';
  if (!canonical || !isRead || res.statusCode !== 200 || isPersonal(req.headers.cookie)) {
    res.set('Cache-Control', 'private, no-cache').send(body);
    return;
  }
  res.set({ 'Cache-Control': 'no-cache', Vary: 'Accept-Encoding, Cookie' });
  const page = new SharedResponse(Buffer.from(body), res.getHeaders());
  if (sharedPath(req, req.originalUrl) === canonical) {
    visit.services.cache.keep(canonical, page, visit.version);
  }
  page.send(req, res);
}
