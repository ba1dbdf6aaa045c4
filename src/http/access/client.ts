import { createHmac } from 'node:crypto';
import ipaddr from 'ipaddr.js';
import type { Visit } from '../visit.js';

/** Tells clients apart for rate limits, without being an address that could be stored or logged. */
export function clientOf({ req, services }: Visit): string {
  const hmac = createHmac('sha256', services.secret).update(networkOf(req.ip ?? ''));
  return hmac.digest('base64url').slice(0, 22);
}

/** One IPv6 subscriber has a whole /64 of addresses. */
function networkOf(ip: string): string {
  if (!ipaddr.isValid(ip)) return ip;
  const address = ipaddr.process(ip);
  return address.toByteArray().slice(0, 8).join('.');
}
