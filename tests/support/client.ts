import http from 'node:http';
import https from 'node:https';
import { buffer } from 'node:stream/consumers';
import { load } from 'cheerio';

/** A browser without scripts: it keeps cookies and the form token, and follows no redirect. */
export class Client {
  cookies = new Map();
  token;

  constructor(
    public origin,
    public headers = {},
    /** Such as `ca` and `localAddress`. */
    public connection = {},
  ) {}

  get(path, headers = {}) {
    return this.send('GET', path, undefined, headers);
  }

  post(path, fields = {}, headers = {}) {
    const pairs = Object.entries({ _csrf: this.token, ...fields })
      .filter(([, value]) => value !== undefined)
      .flatMap(([name, value]) => [value].flat().map((one) => [name, String(one)]));
    const type = { 'content-type': 'application/x-www-form-urlencoded' };
    return this.send('POST', path, new URLSearchParams(pairs).toString(), { ...type, ...headers });
  }

  /** Each file is a name and its bytes. */
  async upload(path, files, fields = {}, headers = {}) {
    const form = new FormData();
    for (const [name, value] of Object.entries({ _csrf: this.token, ...fields }))
      form.append(name, value);
    for (const [name, bytes] of files) form.append('file', new Blob([bytes]), name);
    const encoded = new Response(form);
    const type = { 'content-type': encoded.headers.get('content-type') };
    return this.send('POST', path, Buffer.from(await encoded.arrayBuffer()), {
      ...type,
      ...headers,
    });
  }

  follow(response) {
    return this.get(response.location.split('#')[0]);
  }

  /** Sends a form of a page as a browser would, with some fields changed. */
  submit(page, selector, changes = {}) {
    const form = page.$(selector);
    const fields = {};
    for (const { name, value } of form.serializeArray()) (fields[name] ??= []).push(value);
    return this.post(form.attr('action').split('#')[0], {
      _csrf: undefined,
      ...fields,
      ...changes,
    });
  }

  async send(method, path, body = undefined, headers = {}) {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const all = { ...(cookie && { cookie }), ...this.headers, ...headers };
    const incoming = await new Promise((resolve, reject) => {
      const options = { method, path, headers: all, agent: false, family: 4, ...this.connection };
      const { request } = this.origin.startsWith('https:') ? https : http;
      request(this.origin, options, resolve).on('error', reject).end(body);
    });
    for (const line of incoming.headers['set-cookie'] ?? []) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const response = new Answer(incoming, await buffer(incoming));
    this.token = /name="_csrf" value="([^"]+)"/.exec(response.text)?.[1] ?? this.token;
    return response;
  }
}

class Answer {
  #document;

  constructor(
    incoming,
    public bytes,
  ) {
    this.status = incoming.statusCode;
    this.headers = incoming.headers;
    this.location = incoming.headers.location;
    this.text = bytes.toString();
  }

  get $() {
    return (this.#document ??= load(this.text));
  }

  get json() {
    return JSON.parse(this.text);
  }

  /** The visible text of each match. */
  all(selector) {
    return this.$(selector)
      .toArray()
      .map((node) => this.$(node).text().replace(/\s+/g, ' ').trim());
  }

  attributes(selector, name) {
    return this.$(selector)
      .toArray()
      .map((node) => node.attribs[name]);
  }

  get titles() {
    return this.all('.summary > h2');
  }

  get notice() {
    return this.all('.notice p')[0];
  }
}
