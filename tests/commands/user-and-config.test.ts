import { expect, test } from 'vitest';
import { run } from '../support/command.js';
import { openBlog } from '../support/index.js';

const beside = (blog) => (args, input) =>
  run(args.split(' '), { cwd: blog.folder, env: { DAYBOOK_DATA: blog.folder }, input });

test('user set claims a new blog, and later resets the password', async () => {
  const blog = await openBlog({ setUp: false });
  const daybook = beside(blog);
  const logIn = async (password) =>
    (await blog.guest().post('/login', { username: 'me', password })).status;
  const set = 'user set --username me --email me@example.com --password-stdin';
  expect(await daybook(set, 'short')).toMatchObject({
    code: 1,
    stderr: 'password: Use at least 8 characters.\n',
  });
  await daybook(set, 'first password\n');
  expect([await logIn('first password'), (await blog.guest().get('/setup')).status]).toEqual([
    303, 404,
  ]);
  await daybook('user set --password-stdin', 'second password');
  expect([await logIn('first password'), await logIn('second password')]).toEqual([422, 303]);
});

test('config set reaches a running server through its warm cache', async () => {
  const blog = await openBlog();
  const daybook = beside(blog);
  const title = async () => (await blog.guest().get('/')).all('title');
  expect(await title()).toEqual(['Test Blog']);
  await daybook('config set title Renamed');
  await expect.poll(title, { timeout: 20_000 }).toEqual(['Renamed']);
  expect((await daybook('config get captcha')).stdout).toBe('on\n');
  expect(await daybook('config set captcha maybe')).toMatchObject({
    code: 1,
    stderr: 'captcha: Use on or off.\n',
  });
  expect((await daybook('config get colour')).stderr).toMatch(/^There is no setting "colour"/);
});
