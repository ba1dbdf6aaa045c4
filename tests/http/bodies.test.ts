import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { openBlog } from '../support/index.js';

function begin(blog, ...headers) {
  const socket = connect(blog.running.port, '127.0.0.1').on('error', () => {});
  const type = 'Content-Type: application/x-www-form-urlencoded';
  socket.write(['POST /login HTTP/1.1', 'Host: localhost', type, ...headers, '', ''].join('\r\n'));
  let heard = '';
  socket.on('data', (text) => (heard += text));
  return { socket, closed: new Promise((resolve) => socket.on('close', () => resolve(heard))) };
}

test('a body that trickles in is cut off', async () => {
  const blog = await openBlog();
  const { socket, closed } = begin(blog, 'Content-Length: 5000', 'Expect: 100-continue');
  await once(socket, 'data');
  socket.write('username=');
  blog.time += 25_000;
  expect(await closed).toContain('HTTP/1.1 408');
});

test('a body that says it is huge is refused unread', async () => {
  const { closed } = begin(await openBlog(), 'Content-Length: 9000000000');
  expect(await closed).toMatch(/^HTTP\/1.1 413[^]*Too large/);
});

test('a body without an end is cut off', async () => {
  const { socket, closed } = begin(await openBlog(), 'Transfer-Encoding: chunked');
  const chunk = `100000\r\n${'x'.repeat(2 ** 20)}\r\n`;
  let megabytes = 0;
  for (; !socket.destroyed && megabytes < 2000; megabytes++) {
    await Promise.race([new Promise((resolve) => socket.write(chunk, resolve)), closed]);
  }
  expect(megabytes).toBeLessThan(2000);
});

test('a proxy that claims HTTPS for a plain request is named, and no cookie is set', async () => {
  const blog = await openBlog({ env: { DAYBOOK_TRUST_PROXY: 'loopback' } });
  const guest = blog.guest({ 'x-forwarded-proto': 'https', origin: blog.origin });
  const page = await guest.post('/login', { username: 'owner', password: 'correct horse' });
  expect([page.status, guest.cookies.size]).toEqual([403, 0]);
  expect(page.all('.alert')[0]).toContain('X-Forwarded-Proto');
});
