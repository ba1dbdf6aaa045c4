import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { apiRoutes } from '../../src/routes/api.js';
import { patterns } from '../../src/urls.js';
import { scratchFolder } from '../support/index.js';
import { openApi } from './support.js';

test('the document is valid OpenAPI, and describes exactly the routes', async () => {
  const { document } = (await openApi()).contract;
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const described = Object.entries(document.paths).flatMap(([path, item]) =>
    Object.keys(item)
      .filter((key) => key !== 'parameters')
      .map((method) => `${method} ${path.replace('{id}', ':id')}`),
  );
  const routed = Object.entries(apiRoutes).flatMap(([name, actions]) =>
    Object.keys(actions).map((method) => `${method} ${patterns[name]}`),
  );
  expect(described.sort()).toEqual(routed.sort());
});

test('the document and the blog agree on which posts are acceptable', async () => {
  const { api, contract } = await openApi();
  for (const [changes, isAcceptable] of [
    [{ title: 'x'.repeat(128), tags: 'a, b', status: 3 }, true],
    [{ title: 'x'.repeat(129) }, false],
    [{ title: 5 }, false],
    [{ content: undefined }, false],
    [{ status: 4 }, false],
    [{ comments_open: 'perhaps' }, false],
  ]) {
    const post = { title: 'T', content: 'C', ...changes };
    const { status } = await api.post('/posts', post);
    expect([contract.fits('NewPost', post), status === 201]).toEqual([isAcceptable, isAcceptable]);
  }
});

const MARKDOWN = '# Größe\n\nA & B = 100% + 你好\n';
const manual = readFileSync('docs/api.md', 'utf8');
const example = /^curl (.*\\\n)*.*/m.exec(manual)[0];
const multipart = example.replaceAll(/--data-urlencode| -d/g, ' -F');

test.each([
  ['the manual’s example', example],
  ['a multipart text', multipart.replace('content@post.md', "'content=<post.md'")],
  ['a multipart file', multipart.replace('content@', 'content=@')],
])('one curl publishes a Markdown file, with %s', async (_name, command) => {
  const { blog, token } = await openApi();
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'post.md'), MARKDOWN);
  const env = { PATH: process.env.PATH, BLOG: blog.origin, TOKEN: token };
  const { stdout } = await promisify(execFile)('sh', ['-c', command], { cwd, env });
  expect(JSON.parse(stdout)).toMatchObject({ content: MARKDOWN, tags: ['travel', 'notes'] });
  expect((await blog.guest().get('/')).titles).toEqual(['Hello, world']);
});
