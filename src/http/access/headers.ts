import type { RequestHandler } from 'express';
import helmet from 'helmet';
import type { Config } from '../../config.js';

export function securityHeaders(config: Config): RequestHandler {
  const anywhere = ["'self'", 'https:', 'http:'];
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        'default-src': ["'self'"],
        'script-src': ["'self'"],
        'img-src': [...anywhere, 'data:'],
        'media-src': anywhere,
        'object-src': ["'none'"],
        'base-uri': ["'none'"],
        'form-action': ["'self'"],
        'frame-ancestors': ["'self'"],
      },
    },
    // Helmet's `no-referrer` makes browsers send `Origin: null`, which the origin check refuses.
    referrerPolicy: { policy: 'strict-origin-when-cross-origin' },
    strictTransportSecurity: config.url.protocol === 'https:' && { includeSubDomains: false },
    crossOriginResourcePolicy: false,
    originAgentCluster: false,
    xDnsPrefetchControl: false,
    xDownloadOptions: false,
    xPermittedCrossDomainPolicies: false,
    xXssProtection: false,
  });
}
