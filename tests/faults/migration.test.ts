import { expect, test } from 'vitest';
import { schemaVersion } from '../../src/db/migrate.js';
import { migrations } from '../../src/db/migrations/index.js';
import { openAsItIs } from '../../src/db/open.js';
import { backupsIn, verify } from '../../src/db/snapshots.js';
import { run } from '../support/command.js';
import { stoppedBlog } from '../support/served.js';

test('a migration that fails halfway is undone, and the next start finishes it', async () => {
  const blog = await stoppedBlog();
  const db = await openAsItIs({ dataFolder: blog.folder, databaseUrl: blog.env.DATABASE_URL });
  try {
    // Back to format 5, but for the second of the two tables that format 6 creates.
    await db.deleteFrom('migrations').where('version', '>', 5).execute();
    await db.schema.dropTable('authenticators').execute();
    const { code, stderr } = await run([], { cwd: blog.folder, env: blog.env });
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/^Migration 6 .* undone: .*exists.*\n$/),
    ]);
    expect(await schemaVersion(db)).toBe(5);
    await expect(db.selectFrom('authenticators').selectAll().execute()).rejects.toThrow();
    verify(backupsIn(blog.folder, 'migration')[0].path);

    await db.schema.dropTable('recovery_codes').execute();
    expect((await (await blog.serve()).client().get('/')).titles).toEqual(['First']);
    expect(await schemaVersion(db)).toBe(migrations.length);
  } finally {
    await db.destroy();
  }
});
