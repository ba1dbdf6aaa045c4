import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Command } from 'commander';
import { parseConfig, readEnvironment } from '../config.js';
import { backupPath, copySqlite, writeVerified } from '../db/snapshots.js';
import { Failure } from '../failure.js';

export function backupCommand(program: Command): void {
  program
    .command('backup')
    .description('take a consistent, verified copy of the whole blog')
    .argument('[path]', 'a new file or a folder; by default, backups/ in the data folder')
    .action(backUp);
}

async function backUp(given: string | undefined): Promise<void> {
  const { dataFolder } = parseConfig(readEnvironment());
  const file = join(dataFolder, 'blog.db');
  const usual = backupPath(dataFolder, 'manual', Date.now());
  const isFolder =
    given && (given.endsWith('/') || statSync(given, { throwIfNoEntry: false })?.isDirectory());
  const path = isFolder ? join(given, basename(usual)) : (given ?? usual);
  if (existsSync(path)) throw new Failure(`${path} exists already. Give a new name, or a folder.`);
  if (!existsSync(file))
    throw new Failure(`There is no blog in ${dataFolder}. Check DAYBOOK_DATA.`);
  await writeVerified(path, (unfinished) => copySqlite(file, unfinished));
  console.log(path);
}
