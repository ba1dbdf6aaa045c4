import { accessSync, closeSync, constants, existsSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { Kysely } from 'kysely';
import { errorCode, errorMessage, Failure } from '../failure.js';
import { migrate, schemaVersion } from './migrate.js';
import { copyPostgres } from './postgres/snapshot.js';
import { ensureSuitable, explainRefusal } from './postgres/suitability.js';
import type { Db, Schema } from './schema.js';
import { backupPath, copySqlite, rotate, writeVerified } from './snapshots.js';
import { sqliteDialect } from './sqlite/driver.js';
import { isUnavailable } from './unavailable.js';

/** Where the blog is: in PostgreSQL if there is an address, and otherwise in the data folder. */
export interface Place {
  dataFolder: string;
  databaseUrl?: string | undefined;
}

export interface Opening {
  say?: (line: string) => void;
  /** A server writes on a thread of its own. A command is faster without. */
  hasReaders?: boolean;
}

export const sqliteFile = ({ dataFolder }: Place): string => join(dataFolder, 'blog.db');

/** Opens the blog's database, creating and migrating it as needed. */
export function openDatabase(place: Place, { say, hasReaders = false }: Opening = {}): Promise<Db> {
  ensureWritable(place);
  return connect(place, hasReaders, (db) =>
    migrate(db, {
      say,
      async backUp() {
        await backUp(db, place, backupPath(place.dataFolder, 'migration', Date.now()));
        rotate(place.dataFolder, 'migration');
      },
    }),
  );
}

/** Opens a blog that exists, and changes nothing in it. */
export async function openAsItIs(place: Place): Promise<Db> {
  const missing = new Failure(
    place.databaseUrl
      ? 'There is no blog in that database. Check DATABASE_URL, or run "daybook move".'
      : `There is no blog in ${place.dataFolder}. Check DAYBOOK_DATA.`,
  );
  if (!place.databaseUrl && !existsSync(sqliteFile(place))) throw missing;
  return connect(place, false, async (db) => {
    if ((await schemaVersion(db)) === 0) throw missing;
  });
}

export async function withDatabase<T>(place: Place, work: (db: Db) => Promise<T>): Promise<T> {
  const db = await openAsItIs(place);
  return work(db).finally(() => db.destroy());
}

export function backUp(db: Db, place: Place, path: string): Promise<void> {
  return writeVerified(path, (to) =>
    place.databaseUrl ? copyPostgres(db, to) : copySqlite(sqliteFile(place), to),
  );
}

async function connect(
  place: Place,
  hasReaders: boolean,
  prepare: (db: Db) => Promise<void>,
): Promise<Db> {
  let db: Db | undefined;
  try {
    const dialect = place.databaseUrl
      ? (await import('./postgres/driver.js')).postgresDialect(place.databaseUrl)
      : sqliteDialect(sqliteFile(place), hasReaders);
    db = new Kysely<Schema>({ dialect });
    if (place.databaseUrl) await ensureSuitable(db);
    await prepare(db);
    return db;
  } catch (error) {
    await db?.destroy();
    throw error instanceof Failure ? error : new Failure(explain(place, error));
  }
}

function explain(place: Place, error: unknown): string {
  if (place.databaseUrl) return explainRefusal(error);
  const fix = isUnavailable(error)
    ? 'Free some disk space, or stop the program that holds it.'
    : 'Restore it from a backup, or set DAYBOOK_DATA to another folder.';
  return `Cannot open ${sqliteFile(place)}: ${errorMessage(error)}. ${fix}`;
}

function ensureWritable(place: Place): void {
  const file = sqliteFile(place);
  try {
    mkdirSync(place.dataFolder, { recursive: true, mode: 0o700 });
    accessSync(place.dataFolder, constants.W_OK);
    if (place.databaseUrl) return;
    // Closing any descriptor of a file drops this process's SQLite locks on it, so only create.
    if (existsSync(file)) accessSync(file, constants.W_OK);
    else closeSync(openSync(file, 'a', 0o600));
  } catch (error) {
    throw new Failure(
      `Cannot write to ${place.databaseUrl ? place.dataFolder : file} (${errorCode(error)}). ` +
        'Give this user write access to the folder, or set DAYBOOK_DATA to another one.',
    );
  }
}
