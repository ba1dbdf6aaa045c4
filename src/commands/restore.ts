import type { Command } from 'commander';
import { parseConfig, readEnvironment } from '../config.js';
import { restoreSqlite } from '../db/restore.js';
import { transact } from '../models/store.js';
import { withBlog } from './support/with-blog.js';

export function restoreCommand(program: Command): void {
  program
    .command('restore')
    .description('replace the blog with a backup, while no server is running')
    .argument('<path>')
    .action(restore);
}

async function restore(path: string): Promise<void> {
  const { dataFolder } = parseConfig(readEnvironment());
  const kept = await restoreSqlite(dataFolder, path, Date.now());
  // Migrates it, and tells feed readers that the blog has changed.
  await withBlog(({ store }) => transact(store, (tx) => tx.changedPublicly()));
  console.log(kept ? `Restored. What it replaced is in ${kept}.` : 'Restored.');
}
