import { resolve } from 'node:path';

if (!process.env.DAYBOOK_SAMPLES) throw new Error('Set DAYBOOK_SAMPLES to the samples’ folder.');

/** Other people's files, which are not part of this repository. */
export const sample = (name) => resolve(process.env.DAYBOOK_SAMPLES, name);
