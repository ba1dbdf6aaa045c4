import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Command } from 'commander';
import { parseConfig, readEnvironment } from '../config.js';
import { backUp, withDatabase } from '../db/open.js';
import { backupPath } from '../db/snapshots.js';
import { Failure } from '../failure.js';

export function backupCommand(program: Command): void {
  program
    .command('backup')
    .description('take a consistent, verified copy of the whole blog')
    .argument('[path]', 'a new file or a folder; by default, backups/ in the data folder')
    .action(backUpTo);
}

async function backUpTo(given: string | undefined): Promise<void> {
  const config = parseConfig(readEnvironment());
  const usual = backupPath(config.dataFolder, 'manual', Date.now());
  const isFolder =
    given && (given.endsWith('/') || statSync(given, { throwIfNoEntry: false })?.isDirectory());
  const path = isFolder ? join(given, basename(usual)) : (given ?? usual);
  if (existsSync(path)) throw new Failure(`${path} exists already. Give a new name, or a folder.`);
  await withDatabase(config, (db) => backUp(db, config, path));
  console.log(path);
}
