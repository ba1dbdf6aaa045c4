import { once } from 'node:events';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { launch } from '../support/command.js';
import { scratchFolder } from '../support/index.js';
import { eventually } from '../support/servers.js';

test('SIGTERM to npm start lets a request under way finish, and exits cleanly', async () => {
  const env = { DAYBOOK_DATA: scratchFolder() };
  const server = launch([], { program: ['npm', 'start'], cwd: '.', env });
  const origin = await server.origin();
  const type = { 'content-type': 'application/x-www-form-urlencoded' };
  const slow = request(`${origin}/login`, {
    method: 'POST',
    headers: { ...type, expect: '100-continue' },
  });
  await once(slow, 'continue');

  const ended = server.stop();
  await eventually(() => expect(fetch(`${origin}/healthz`)).rejects.toThrow());
  const [response] = await once(slow.end('username=a&password=b'), 'response');
  expect(response.resume().statusCode).toBe(422);
  expect((await ended).code).toBe(0);
});
