import type { ErrorRequestHandler } from 'express';
import { redirectFrom } from '../models/navigation/redirects.js';
import { isSafeMethod } from './access/origin.js';
import { HttpError } from './http-error.js';
import type { Visit } from './visit.js';

/** Gives an address that would be a 404 the chance to be an old one. */
export const followRedirects: ErrorRequestHandler = async (error: unknown, req, _res, next) => {
  const { visit } = req;
  const isMissing = error instanceof HttpError && error.status === 404 && isSafeMethod(req);
  const target = isMissing && visit && (await targetOf(visit));
  if (target) visit.moved(visit.url.typed(target));
  else next(error);
};

async function targetOf({ store, path, url }: Visit): Promise<string | undefined> {
  const own = path.slice(url.base.length);
  // A renamed tag takes its subscribers along.
  const [, list, feed] =
    /^(\/(?:tag|category)\/[^/]+)(\/(?:feed\.xml|atom\.xml|feed\.json))$/.exec(own) ?? [];
  const heir = list && (await redirectFrom(store, list));
  if (heir && feed) return heir.replace(/\/$/, '') + feed;

  const firstPage = own.replace(/(?<=.)\/page\/\d+\/?$/, '');
  for (const address of new Set([own, firstPage])) {
    const target = await redirectFrom(store, address);
    if (target && target !== own) return target;
  }
  return undefined;
}
