import { expect, field, follow, press, test } from './fixtures.js';

test('a half-written reply survives a reload, and is gone from the form once sent', async ({
  page,
  blog,
}) => {
  await blog.set({ captcha: 'off' });
  const post = await blog.post();
  await blog.comment(post, { author: 'First' });
  await page.goto(post.path);
  await follow(page, 'Reply');
  await page.keyboard.type('Half a thought');
  await press(page, 'Preview');
  await expect(page.locator('.preview')).toBeVisible();
  await field(page, 'Name').fill('Guest');
  await field(page, 'Comment').fill('Half a thought more');
  await page.reload();
  await expect(field(page, 'Comment')).toHaveValue('Half a thought more');
  await expect(page.locator('.replying')).toContainText('in reply to First');
  await field(page, 'Email').fill('guest@example.com');
  await press(page, 'Submit');
  await expect(page.locator('.reply-1 .comment:target')).toContainText('Pending approval');
  await page.reload();
  for (const name of ['Comment', 'Name']) await expect(field(page, name)).toHaveValue('');
});

test('an old link finds a comment that is now on a later page', async ({ page, blog }) => {
  const post = await blog.post();
  for (let count = 1; count <= 101; count++)
    await blog.comment(post, { content: `Number ${count}` });
  await page.goto(`${post.path}#c101`);
  await expect(page.locator('.comment:target .prose')).toHaveText('Number 101');
});

test('the owner clears the queue by keyboard, and undoes a slip', async ({ owner: page, blog }) => {
  const post = await blog.post();
  for (const content of ['Third', 'Second', 'First'])
    await blog.comment(post, { status: 1, content });
  const focused = page.locator('.moderated:focus .prose');
  await page.goto('/admin/comments');
  await page.keyboard.press('j');
  await page.keyboard.press('a');
  await expect(focused).toHaveText('Second');
  await page.keyboard.press('s');
  await expect(focused).toHaveText('Third');
  await page.keyboard.press('z');
  await expect(page.getByRole('status')).toContainText('Restored');
  await page.waitForLoadState();
  await expect(focused).toHaveText('Second');
  await page.keyboard.press('r');
  await page.keyboard.type('Thanks');
  await page.keyboard.press('Control+Enter');
  await expect(page.locator('.moderated .prose')).toHaveText(['Third']);
  expect((await blog.guest().get(post.path)).all('.comment .prose')).toEqual([
    'Second',
    'Thanks',
    'First',
  ]);
});
