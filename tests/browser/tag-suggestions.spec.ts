import { expect, field, press, test } from './fixtures.js';

test('typing a tag offers the known ones', async ({ owner: page, blog }) => {
  await blog.post({ tags: 'Gardening, golf' });
  await page.goto('/admin/posts/new');
  await field(page, 'Tags').fill('new, ga');
  await expect(page.locator('.suggestions button')).toHaveText(['Gardening']);
  await press(page, 'Gardening');
  await expect(field(page, 'Tags')).toHaveValue('new, Gardening, ');
});
