import { test as base } from '@playwright/test';
import { OWNER, TestBlog } from '../support/blog.js';

export { expect } from '@playwright/test';
export { OWNER };

export const test = base.extend({
  blogOptions: [{}, { option: true }],
  blog: async ({ blogOptions }, use) => {
    const blog = await TestBlog.start(blogOptions);
    await use(blog);
    await blog.close();
  },
  baseURL: ({ blog }, use) => use(blog.origin),
  // A script error or anything that the Content Security Policy blocks fails the test.
  page: async ({ page }, use) => {
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => /Content Security/.test(line.text()) && faults.push(line.text()));
    await use(page);
    base.expect(faults).toEqual([]);
  },
  owner: async ({ page }, use) => {
    await page.request.post('/login', { form: OWNER });
    await use(page);
  },
});

export const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
export const follow = (scope, name) =>
  scope.getByRole('link', { name, exact: true }).first().click();
export const field = (scope, name) => scope.getByLabel(name, { exact: true });
export const text = (page) => page.getByRole('textbox', { name: 'Content' });
export const markdownIn = (page) => page.locator('[name=content]');
