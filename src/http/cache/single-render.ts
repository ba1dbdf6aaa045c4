import type { RequestHandler } from 'express';
import { sharedPath, type OutputCache } from './output-cache.js';

const PATIENCE_MS = 1000;

/** Has requests for a page that is being rendered wait for it, and takes theirs from the cache. */
export function renderOnce(cache: OutputCache): RequestHandler {
  const underWay = new Map<string, Promise<unknown>>();
  return async (req, res, next) => {
    const path = cache.isOn ? sharedPath(req, req.originalUrl) : undefined;
    const first = path && underWay.get(path);
    if (first) await first;
    if (path && cache.answer(req, res, req.originalUrl)) return;
    if (path && !first && !res.closed) {
      // Not `finish`, for which a slow client could keep the others waiting.
      const made = new Promise((resolve) => {
        res.once('prefinish', resolve).once('close', resolve);
        setTimeout(resolve, PATIENCE_MS).unref();
      });
      underWay.set(
        path,
        made.then(() => underWay.delete(path)),
      );
    }
    next();
  };
}
