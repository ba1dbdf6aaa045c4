import { expect, test } from 'vitest';
import { codeAt } from '../support/authenticator.js';
import { run } from '../support/command.js';
import { openBlog, OWNER } from '../support/index.js';

const PATH = '/admin/account/two-factor';
const PROOF = { current_password: OWNER.password };
const isIn = async (client) => (await client.get('/admin')).status === 200;

async function enrolled() {
  const blog = await openBlog();
  const [owner, other] = [await blog.owner(), await blog.owner()];
  const enrolment = await owner.post(PATH, PROOF);
  const [secret] = enrolment.all('#secret');
  const code = () => codeAt(secret, blog.time);
  expect((await owner.submit(enrolment, 'form.card', { code: '12345' })).status).toBe(422);
  const done = await owner.submit(enrolment, 'form.card', { code: code() });
  expect([enrolment, done].map(({ headers }) => headers['cache-control'])).toEqual([
    'no-store',
    'no-store',
  ]);
  expect([await isIn(owner), await isIn(other)]).toEqual([true, false]);
  expect((await owner.submit(enrolment, 'form.card', { code: code() })).location).toBe(PATH);
  async function logInWith(typed, client = blog.guest()) {
    await client.submit(await client.post('/login', OWNER), 'main form', { code: typed });
    return isIn(client);
  }
  return { blog, owner, code, logInWith, recovery: done.all('.recovery-codes li') };
}

test('a login needs the password and a fresh code, and neither is enough alone', async () => {
  const { blog, code, logInWith } = await enrolled();
  expect(await logInWith(code())).toBe(false);
  blog.time += 30_000;
  const client = blog.guest();
  await client.post('/login', { code: code() });
  await client.post('/login', { ...OWNER, password: 'wrong', code: code() });
  await client.post('/login', OWNER);
  expect(await isIn(client)).toBe(false);
  const both = await Promise.all([logInWith(code()), logInWith(code())]);
  expect(both.sort()).toEqual([false, true]);

  blog.time += 11 * 60_000;
  expect((await client.post('/login', { code: code() })).all('.alert')[0]).toContain('too long');
});

test('a recovery code works once, is not stored, and is void when new ones are made', async () => {
  const { blog, owner, logInWith, recovery } = await enrolled();
  expect(recovery).toHaveLength(10);
  expect(JSON.stringify(await blog.rows('recovery_codes'))).not.toContain(recovery[0].slice(0, 6));
  expect([await logInWith(recovery[0].toUpperCase()), await logInWith(recovery[0])]).toEqual([
    true,
    false,
  ]);
  const [renewed] = (await owner.post(PATH, PROOF)).all('.recovery-codes li');
  expect([await logInWith(recovery[1]), await logInWith(renewed)]).toEqual([false, true]);
});

test('codes cannot be guessed for long', async () => {
  const { blog, code, logInWith } = await enrolled();
  blog.time += 30_000;
  for (let guess = 0; guess < 10; guess++) await logInWith('000000');
  expect(await logInWith(code())).toBe(false);
  blog.time += 15 * 60_000;
  expect(await logInWith(code())).toBe(true);
});

test('a post survives an expired login through both steps', async () => {
  const { blog, owner, code } = await enrolled();
  blog.time += 13 * 3_600_000;
  const expired = await owner.post('/admin/posts/new', {
    title: 'Kept',
    content: 'Words',
    status: 2,
  });
  const login = { _login_username: 'owner', _login_password: OWNER.password };
  const asked = await owner.submit(expired, 'main form', login);
  expect(await blog.rows('posts')).toEqual([]);
  await owner.submit(asked, 'main form', { _login_code: code() });
  expect((await blog.guest().get('/')).titles).toEqual(['Kept']);
});

test('turning it off takes the password, or the command line', async () => {
  const { blog, owner } = await enrolled();
  await owner.post(PATH, { intent: 'disable', current_password: 'wrong' });
  expect(await isIn(await blog.owner())).toBe(false);
  await run(['user', 'reset-2fa'], { cwd: blog.folder, env: { DAYBOOK_DATA: '.' } });
  expect(await isIn(await blog.owner())).toBe(true);

  const second = await enrolled();
  await second.owner.post(PATH, { intent: 'disable', ...PROOF });
  expect(await isIn(await second.blog.owner())).toBe(true);
});

test('the sessions are listed, and each can be ended', async () => {
  const blog = await openBlog();
  const phone = await blog.owner({
    'user-agent': 'Mozilla/5.0 (iPhone; like Mac OS X) Safari/604',
  });
  blog.time += 1000;
  const laptop = await blog.owner({ 'user-agent': 'Mozilla/5.0 (X11; Linux) Firefox/140.0' });
  const page = await laptop.get('/admin/account');
  expect(page.all('.sessions :is(strong, .badge)')).toEqual([
    'Firefox, Linux',
    'This browser',
    'Safari, iPhone',
  ]);
  await laptop.submit(page, '.sessions .entry:last form');
  expect([await isIn(laptop), await isIn(phone)]).toEqual([true, false]);
});

test('a new email address takes the password, and a common password is refused', async () => {
  const blog = await openBlog();
  const owner = await blog.owner();
  const change = (proof) =>
    owner.post('/admin/account', { ...OWNER, email: 'new@example.com', ...proof });
  expect([(await change({})).status, (await change(PROOF)).status]).toEqual([422, 303]);
  const page = await owner.post('/admin/account/password', { ...PROOF, password: 'Password1' });
  expect(page.all('.error')).toEqual([expect.stringContaining('most common')]);
});
