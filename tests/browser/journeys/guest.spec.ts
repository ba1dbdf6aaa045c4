import { expect, field, follow, press, test } from '../fixtures.js';

async function startComment(page, blog) {
  await blog.post({ title: 'Open to comments', tags: 'C#' });
  await page.goto('/');
  await follow(page, 'C#');
  await follow(page, 'Open to comments');
  await expect(field(page, 'Verification Code')).toHaveCount(0);
  await field(page, 'Comment').fill('I *liked* List<T>.');
  await field(page, 'Name').fill('Sample Guest');
  await field(page, 'Email').fill('guest@example.com');
  await field(page, 'Website').fill('example.com');
}

test('a guest previews a comment, gets a new code and submits', async ({ page, blog }) => {
  await startComment(page, blog);
  await press(page, 'Preview');
  await expect(page.locator('.preview .prose')).toHaveText('I liked List<T>.');

  const id = page.locator('[name=captcha_id]');
  const first = await id.inputValue();
  await press(page, 'Get a new code');
  await expect(id).not.toHaveValue(first);
  await expect(page.locator('.captcha img')).toHaveJSProperty('naturalWidth', 200);
  await field(page, 'Verification Code').fill(await blog.captchaAnswer(await id.inputValue()));
  await page.keyboard.press('Enter');

  await expect(page.getByRole('status')).toContainText('once it is approved');
  await press(page, 'Dismiss');
  await expect(page.getByRole('status')).toBeHidden();
  expect(await blog.rows('comments')).toMatchObject([{ status: 1, url: 'https://example.com' }]);
});

test('a guest who cannot see the code answers a question', async ({
  page,
  blog,
  javaScriptEnabled,
}) => {
  await startComment(page, blog);
  if (!javaScriptEnabled) await press(page, 'Submit');
  await press(page, 'Answer a question instead');
  const [, number, word] = /(\d+) plus (\w+)/.exec(await page.locator('.question').innerText());
  const sum = Number(number) + 2 + ['two', 'three', 'four', 'five'].indexOf(word);
  await field(page, 'Verification Code').fill(String(sum));
  await press(page, 'Submit');
  await expect(page.getByRole('status')).toContainText('once it is approved');
});
