import { HtmlValidate } from 'html-validate';
import { expect, test } from 'vitest';
import { DEMO_LOGIN, everyPage } from './support/every-page.js';
import { openBlog } from './support/index.js';

test('every page is valid HTML', { timeout: 120_000 }, async () => {
  const blog = await openBlog({ setUp: false });
  const pages = await everyPage(blog);
  const owner = blog.guest();
  await owner.post('/login', DEMO_LOGIN);
  const validator = new HtmlValidate({ extends: ['html-validate:standard'] });
  const faults = [];
  for (const [client, paths] of [
    [blog.guest(), pages.guest],
    [owner, pages.owner],
  ]) {
    for (const path of paths) {
      const { status, text } = await client.get(path);
      expect(status, path).toBe(path === '/missing' ? 404 : 200);
      const { results } = await validator.validateString(text);
      faults.push(
        ...results.flatMap(({ messages }) => messages.map(({ message }) => `${path}: ${message}`)),
      );
    }
  }
  expect(faults).toEqual([]);
});
