import { accessSync, closeSync, constants, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { Kysely } from 'kysely';
import { errorCode, errorMessage, Failure } from '../failure.js';
import { migrate } from './migrate.js';
import type { Db, Schema } from './schema.js';
import { backupPath, copySqlite, rotate, writeVerified } from './snapshots.js';
import { sqliteDialect } from './sqlite.js';

/** Opens the blog's database, creating and migrating it as needed. */
export async function openDatabase(folder: string, say: (line: string) => void): Promise<Db> {
  const file = join(folder, 'blog.db');
  ensureWritable(folder, file);
  let db: Db | undefined;
  try {
    db = new Kysely<Schema>({ dialect: sqliteDialect(file) });
    await migrate(db, say, async () => {
      await writeVerified(backupPath(folder, 'migration', Date.now()), (to) =>
        copySqlite(file, to),
      );
      rotate(folder, 'migration');
    });
    return db;
  } catch (error) {
    await db?.destroy();
    if (error instanceof Failure) throw error;
    const fix = isUnavailable(error)
      ? 'Free some disk space, or stop the program that holds it.'
      : 'Restore it from a backup, or set DAYBOOK_DATA to another folder.';
    throw new Failure(`Cannot open ${file}: ${errorMessage(error)}. ${fix}`);
  }
}

/** Whether the database refused for a passing reason: a lock, or a full or failing disk. */
export function isUnavailable(error: unknown): boolean {
  return /^SQLITE_(BUSY|FULL|IOERR|READONLY)/.test(errorCode(error));
}

function ensureWritable(folder: string, file: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    // Closing any descriptor of a file drops this process's SQLite locks on it, so only create.
    closeSync(openSync(file, 'wx', 0o600));
  } catch (error) {
    if (errorCode(error) === 'EEXIST' && isWritable(file)) return;
    throw new Failure(
      `Cannot write to ${file} (${errorCode(error).replace('EEXIST', 'EACCES')}). ` +
        'Give this user write access to the folder, or set DAYBOOK_DATA to another one.',
    );
  }
}

function isWritable(file: string): boolean {
  try {
    accessSync(file, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
