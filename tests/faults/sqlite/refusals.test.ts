import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { run } from '../../support/command.js';
import { picture } from '../../support/images.js';
import { OWNER, scratchFolder } from '../../support/index.js';
import { comment, stoppedBlog } from '../../support/served.js';

const POST = {
  title: 'Precious',
  content: 'Words of the owner. '.repeat(5000),
  tags: 'new',
  status: 2,
};

/** Writes while the fault lasts, and again after `begin`'s result has ended it. */
async function survives(blog, server, begin, folder = blog.folder) {
  const [owner, guest] = [server.client(), server.client()];
  await owner.post('/login', OWNER);
  await owner.get('/admin/account');
  const photo = [['a.png', await picture().png().toBuffer()]];
  const writeAll = () =>
    Promise.all([
      owner.post('/admin/posts/new', POST),
      guest.post(blog.post.path, comment('Words of a guest.')),
      guest.post('/contact', {
        name: 'A',
        email: 'a@example.com',
        subject: 'Hi',
        body: 'A letter.',
      }),
      owner.upload('/admin/media', photo),
    ]);

  const end = begin();
  const refused = await writeAll();
  expect(refused.map(({ status }) => status)).toEqual([503, 503, 503, 503]);
  for (const [index, text] of [POST.content, 'Words of a guest.', 'A letter.'].entries()) {
    expect(refused[index].all('textarea')).toContain(text.trim());
    expect(refused[index].all('.alert').join()).toContain('busy or its disk is full');
  }
  expect((await server.client().get('/?fresh')).titles).toEqual(['First']);
  end();

  expect((await writeAll()).map(({ status }) => status)).toEqual([303, 303, 303, 303]);
  expect((await server.client().get('/')).titles).toEqual(['Precious', 'First']);
  expect((await server.client().get(blog.post.path)).all('.comment')).toHaveLength(1);
  const { stdout } = await run(['doctor'], { cwd: folder, env: { DAYBOOK_DATA: folder } });
  expect(stdout).toMatch(/ok +Database/);
}

test('a full disk refuses writes clearly, and the blog goes on once there is room', async () => {
  const blog = await stoppedBlog();
  const disk = scratchFolder();
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=8m', 'tmpfs', disk]).status !== 0) {
    // Without the right to mount a small disk, a limit on the size of files stands in.
    const server = await blog.serve();
    const limit = (size) => execFileSync('prlimit', [`--pid=${server.pid}`, `--fsize=${size}:`]);
    return survives(blog, server, () => (limit(0), () => limit('unlimited')));
  }
  onTestFinished(() => void execFileSync('umount', [disk]));
  cpSync(blog.folder, disk, { recursive: true });
  const filler = join(disk, 'filler');
  function fill() {
    expect(() => writeFileSync(filler, Buffer.alloc(9e6))).toThrow(/ENOSPC/);
    return () => rmSync(filler);
  }
  await survives(blog, await blog.serve({ DAYBOOK_DATA: disk }), fill, disk);
});

test('so does a database that another process has locked', async () => {
  const blog = await stoppedBlog();
  await survives(blog, await blog.serve(), () => {
    const other = new Sqlite(join(blog.folder, 'blog.db')).exec('begin immediate');
    return () => other.close();
  });
});
