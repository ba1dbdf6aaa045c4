import { DAY, MINUTE } from '../clock.js';
import { backupPath, backupsIn, rotate } from '../db/snapshots.js';
import type { Services } from '../http/services.js';
import type { Job } from './scheduler.js';
import { runCommand } from '../http/run-command.js';

export const dailyBackup: Job = {
  name: 'daily backup',
  everyMs: 5 * MINUTE,
  firstAfterMs: MINUTE / 2,
  async run(services: Services): Promise<void> {
    const { dataFolder } = services.config;
    const now = services.store.clock.now();
    if (now - (backupsIn(dataFolder, 'daily').at(-1)?.madeAt ?? 0) < DAY) return;
    await runCommand(services, ['backup', backupPath(dataFolder, 'daily', now)]);
    rotate(dataFolder, 'daily');
  },
};
