import { createHash } from 'node:crypto';
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import Negotiator from 'negotiator';

type Encoding = 'br' | 'gzip' | 'identity';

interface Variant {
  body: Buffer;
  headers: OutgoingHttpHeaders;
}

const COMPRESSIBLE = /^text\/|javascript|json|xml/;

function encodingFor(req: IncomingMessage): Encoding {
  const preferred = ['br', 'gzip', 'identity'] as const;
  if (!req.headers['accept-encoding']) return 'identity';
  const accepted = new Negotiator(req).encodings([...preferred]);
  return preferred.find((encoding) => accepted.includes(encoding)) ?? 'identity';
}

/** A response that many clients can get, compressed once for each encoding that one asks for. */
export class SharedResponse {
  private readonly variants = new Map<Encoding, Variant>();
  private readonly tag: string;

  constructor(
    readonly body: Buffer,
    private readonly headers: OutgoingHttpHeaders,
    private readonly brotliQuality = 4,
  ) {
    this.tag = createHash('sha1').update(body).digest('base64url');
  }

  send(req: IncomingMessage, res: ServerResponse): void {
    const compressible = COMPRESSIBLE.test(String(this.headers['content-type']));
    const { body, headers } = this.variant(compressible ? encodingFor(req) : 'identity');
    if (this.isKnownTo(req)) res.writeHead(304, headers).end();
    else res.writeHead(200, headers).end(body);
  }

  private isKnownTo({ headers }: IncomingMessage): boolean {
    const { 'if-none-match': tags, 'if-modified-since': since } = headers;
    if (tags) return tags === '*' || tags.includes(this.tag);
    return !!since && Date.parse(since) >= Date.parse(String(this.headers['last-modified']));
  }

  private variant(encoding: Encoding): Variant {
    let variant = this.variants.get(encoding);
    if (!variant) {
      const body = this.encode(encoding);
      const headers: OutgoingHttpHeaders = {
        ...this.headers,
        // Weak, as one tag stands for every encoding.
        etag: `W/"${this.tag}"`,
        'content-length': body.length,
      };
      if (encoding !== 'identity') headers['content-encoding'] = encoding;
      variant = { body, headers };
      this.variants.set(encoding, variant);
    }
    return variant;
  }

  private encode(encoding: Encoding): Buffer {
    if (encoding === 'identity') return this.body;
    const params = { [constants.BROTLI_PARAM_QUALITY]: this.brotliQuality };
    const packed =
      encoding === 'br' ? brotliCompressSync(this.body, { params }) : gzipSync(this.body);
    // zlib answers with a slice of a 16 KB chunk, all of which a cached page would keep alive.
    const exact = Buffer.allocUnsafeSlow(packed.length);
    packed.copy(exact);
    return exact;
  }
}
