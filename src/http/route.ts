import type { Router } from 'express';
import { patterns, type AddressName } from '../urls.js';
import { HttpError } from './http-error.js';
import { visitOf, type Action } from './visit.js';

export interface Actions {
  get?: Action;
  post?: Action;
}

/** Actions by address, matched in the order written. */
export type RouteTable = Partial<Record<AddressName, Actions>>;

/** Adds a table to a router that is mounted at `prefix`. */
export function addRoutes(router: Router, table: RouteTable, prefix = ''): Router {
  for (const [name, { get, post }] of Object.entries(table)) {
    const route = router.route(patterns[name as AddressName].slice(prefix.length) || '/');
    if (get) route.get((req) => get(visitOf(req)));
    if (post) route.post((req) => post(visitOf(req)));
    route.all((_req, res) => {
      res.set('Allow', [get && 'GET, HEAD', post && 'POST'].filter(Boolean).join(', '));
      throw new HttpError(405);
    });
  }
  return router;
}
