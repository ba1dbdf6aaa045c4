import { expect, test } from 'vitest';
import * as markdown from '../../src/markdown/post.js';

const renderPost = (content, rest = {}) => markdown.renderPost({ content, ...rest });

test.each([
  ['a | b\n-|-:\n1 | 2', '<td class="align-right">2</td>'],
  ['- [x] done', 'aria-label="done" checked disabled'],
  ['~~no~~', '<del>no</del>'],
  ['a[^1]\n\n[^1]: note', '<li id="footnote-1">'],
  ['## Über uns\n## Über uns', '<h2 id="über-uns-1">'],
  ['## Comments', '<h2 id="section-comments">'],
  ['```js\nconst a = 1\n```', '<span class="hljs-keyword">const</span>'],
  ['<figure><figcaption>A</figcaption></figure>', '<figure><figcaption>A</figcaption></figure>'],
  ['<details open><summary>A</summary>B</details>', '<details open><summary>A</summary>'],
  ['<video src="a.mp4"></video>', '<video src="a.mp4" controls>'],
  ['<audio src="a.mp3"></audio>', '<audio src="a.mp3" controls>'],
])('%j keeps its meaning', (markdown, html) => {
  expect(renderPost(markdown).html).toContain(html);
});

test.each([
  '<script>alert(1)</script>',
  '<img src=x onerror=alert(1)>',
  '[a](javascript:alert(1))',
  '<a href="&#106;avascript:alert(1)">a</a>',
  '<svg><animate onbegin=alert(1) /></svg>',
  '<iframe srcdoc="<script>alert(1)</script>"></iframe>',
  '<form action="javascript:alert(1)"><button>a</button></form>',
  '<p style="background:url(javascript:alert(1))">a</p>',
])('%j cannot run', (markdown) => {
  expect(renderPost(markdown).html).not.toContain('alert');
});

test('the excerpt is the opening prose, without headings, code or footnote marks', () => {
  const opening = 'A sentence of some length that says something. '.repeat(3).trim();
  const { excerpt } = renderPost(`# Title\n\n    code\n\n${opening}[^1]\n\nMore.\n\n[^1]: note`);
  expect(excerpt).toBe(`<p>${opening}</p>`);
});

test('<!--more--> ends the excerpt, except in code, and a summary comes before either', () => {
  const content = '> One *two*[^1] <!--more--> three\n\n[^1]: note';
  expect(renderPost(content).excerpt).toBe(
    '<blockquote>\n<p>One <em>two</em><sup></sup> </p></blockquote>',
  );
  expect(renderPost('Type `<!--more-->` here').excerpt).toBe('<p>Type &lt;!--more--&gt; here</p>');
  expect(renderPost(content, { summary: 'A & B' }).excerpt).toBe('<p>A &amp; B</p>');
});

test.each([
  [
    'https://youtu.be/abcdefghijk?t=90',
    'https://www.youtube-nocookie.com/embed/abcdefghijk?start=90',
  ],
  [
    'https://www.youtube.com/watch?v=abcdefghijk',
    'https://www.youtube-nocookie.com/embed/abcdefghijk',
  ],
  ['<iframe src="//video.example/1"></iframe>', 'https://video.example/1'],
  ['See https://youtu.be/abcdefghijk', undefined],
  ['https://vimeo.com/1', undefined],
  ['<iframe src="https://video.example@other.example/"></iframe>', undefined],
  ['<iframe src="https://video.example.other.example/"></iframe>', undefined],
])('%s embeds %s', (content, src) => {
  const { html } = renderPost(content, {
    videoHosts: ['www.youtube-nocookie.com', 'video.example'],
  });
  expect(/<iframe src="([^"]+)"/.exec(html)?.[1]).toBe(src);
  expect(html).toContain(src ? 'sandbox=' : '<a href="https://');
});
