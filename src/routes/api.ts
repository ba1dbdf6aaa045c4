import { Router } from 'express';
import { addRoutes, type RouteTable } from '../http/route.js';
import { API_ROOT } from '../urls.js';

export const apiRoutes: RouteTable = {};

export function apiRouter(): Router {
  return addRoutes(Router(), apiRoutes, API_ROOT);
}
