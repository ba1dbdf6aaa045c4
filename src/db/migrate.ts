import { errorMessage, Failure } from '../failure.js';
import { migrations, type Migration } from './migrations/index.js';
import type { Db } from './schema.js';

/** Applies each missing migration in one transaction with the row that records it. */
export async function migrate(
  db: Db,
  say: (line: string) => void,
  backUp: () => Promise<void>,
  known: Migration[] = migrations,
): Promise<void> {
  await db.schema
    .createTable('migrations')
    .ifNotExists()
    .addColumn('version', 'integer', (column) => column.primaryKey())
    .addColumn('name', 'text', (column) => column.notNull())
    .execute();

  const current = await schemaVersion(db);
  if (current > known.length) {
    throw new Failure(
      `The database is from a newer release of Daybook (format ${current}; this one reads up to ` +
        `${known.length}). Upgrade Daybook, or restore a backup made by this release.`,
    );
  }
  if (current === known.length) return;

  say(current === 0 ? 'Creating the database.' : 'Migrating the database.');
  if (current > 0) await backUp();
  for (const [index, migration] of known.entries()) {
    if (index >= current) await apply(db, migration, index + 1);
  }
}

async function schemaVersion(db: Db): Promise<number> {
  const rows = await db.selectFrom('migrations').select('version').execute();
  return Math.max(0, ...rows.map((row) => row.version));
}

async function apply(db: Db, { name, up }: Migration, version: number): Promise<void> {
  try {
    await db.transaction().execute(async (tx) => {
      // Another process may have got here first.
      if ((await schemaVersion(tx)) >= version) return;
      await up(tx);
      await tx.insertInto('migrations').values({ version, name }).execute();
    });
  } catch (error) {
    throw new Failure(
      `Migration ${version} (${name}) failed and was undone: ${errorMessage(error)}. ` +
        'Remove the cause and start again.',
    );
  }
}
