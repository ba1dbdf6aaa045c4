import { expect, test } from 'vitest';
import { openBlog } from '../support/index.js';

test.each([
  ['en', 'en', 'March 9, 2026', '2 comments', 'Sunday'],
  ['de', 'de', '9. März 2026', '2 Kommentare', 'Montag'],
  ['es', 'es', '9 de marzo de 2026', '2 comentarios', 'lunes'],
  ['zh_cn', 'zh-CN', '2026年3月9日', '2 条评论', '星期一'],
])(
  'in %s, dates, plurals and the week follow the language',
  async (language, code, date, comments, firstDay) => {
    const blog = await openBlog();
    const post = await blog.post();
    for (let count = 0; count < 2; count++) await blog.comment(post);
    await blog.set({ language, portlets: 'calendar' });
    const home = await blog.guest().get('/');
    expect(home.$('html').attr('lang')).toBe(code);
    expect(home.all('.summary .meta a')).toEqual([date, comments]);
    expect(home.$('.calendar th').attr('abbr')).toBe(firstDay);
    const refused = await blog.guest().post(post.path, {});
    expect(refused.text.includes('This cannot be blank')).toBe(code === 'en');
  },
);
