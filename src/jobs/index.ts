import { MINUTE, SECOND } from '../clock.js';
import type { Services } from '../http/services.js';
import { deleteExpired, rerenderOutdated } from '../models/housekeeping.js';
import { transact } from '../models/store.js';
import type { Job } from './scheduler.js';

export const jobs: Job[] = [
  {
    name: 'follow other processes',
    everyMs: SECOND / 4,
    run: ({ store }) => store.version.refresh(store.db),
  },
  {
    name: 'follow theme edits',
    everyMs: SECOND,
    run: async ({ store, themes }: Services): Promise<void> => {
      if (themes.forgetIfEdited()) await transact(store, (tx) => tx.changedPublicly());
    },
  },
  { name: 'rebuild stored HTML', everyMs: 2 * SECOND, run: ({ store }) => rerenderOutdated(store) },
  { name: 'delete expired rows', everyMs: 10 * MINUTE, run: ({ store }) => deleteExpired(store) },
];
