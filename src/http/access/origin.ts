import type { Request, RequestHandler } from 'express';
import { HttpError } from '../errors/http-error.js';

export function isSafeMethod(req: Request): boolean {
  return req.method === 'GET' || req.method === 'HEAD' || req.method === 'OPTIONS';
}

/** Refuses an unsafe request that a browser sent on behalf of another site. */
export function sameOriginOnly(publicUrl: URL): RequestHandler {
  return (req, _res, next) => {
    if (!isSafeMethod(req) && isCrossSite(req, publicUrl)) {
      throw new HttpError(403, 'error.crossSite');
    }
    next();
  };
}

function isCrossSite(req: Request, publicUrl: URL): boolean {
  const site = req.get('Sec-Fetch-Site');
  if (site) return site !== 'same-origin' && site !== 'none';
  const origin = req.get('Origin');
  // Every current browser sends one of the two, and other programs carry nobody's cookies.
  if (origin === undefined || origin === publicUrl.origin) return false;
  return !URL.canParse(origin) || new URL(origin).host !== req.get('Host');
}
