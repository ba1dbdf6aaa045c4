import { found } from '../http/http-error.js';
import type { Visit } from '../http/visit.js';

export function show(visit: Visit): void {
  const { req, res, services, settings } = visit;
  const fingerprint = visit.param('fingerprint');
  const chosen = services.themes.get(settings.theme).assets;
  const standard = services.themes.default.assets;
  // A page from before an upgrade still gets its files, though not to keep.
  const assets = fingerprint === standard.fingerprint ? standard : chosen;
  const response = found(assets.response([req.params.path].flat().join('/')));
  const isCurrent = fingerprint === assets.fingerprint;
  res.set('Cache-Control', isCurrent ? 'public, max-age=31536000, immutable' : 'no-cache');
  response.send(req, res);
}
