import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMPRESSED, get } from './daybook.js';
import { LOAD_CORE, start } from './processes.js';

const ROUNDS = 5;
const SECONDS = 3;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/**
 * Fetches and checks each page once. Under load, every answer must then be one of those, byte for
 * byte. For pages that change, `marker` is text that each must hold instead.
 */
export async function loadFor(workspace, origin, pages, options = {}) {
  const { headers = COMPRESSED, connections = 16, marker, pause } = options;
  const folder = mkdtempSync(join(workspace, 'plans', 'plan-'));
  const files = pages.map((_, index) => join(folder, `${index}`));
  for (const [index, page] of pages.entries()) {
    writeFileSync(files[index], (await get(origin + page.path, page.marker, headers)).bytes);
  }
  const list = (texts) => `{${texts.map((text) => JSON.stringify(text))}}`;
  const plan = join(folder, 'plan.lua');
  writeFileSync(
    plan,
    `return { paths = ${list(pages.map(({ path }) => path))}, files = ${list(files)},
      marker = ${JSON.stringify(marker) ?? 'nil'}, pause = ${pause ?? 'nil'} }`,
  );

  /** Runs for some seconds, or for as long as some work takes. */
  return async (length = SECONDS) => {
    const seconds = typeof length === 'number' ? length : 3600;
    const flags = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout=30s'];
    const lines = Object.entries(headers).flatMap((pair) => ['-H', pair.join(': ')]);
    const script = ['-s', join(import.meta.dirname, 'wrk.lua'), origin, '--', plan];
    const wrk = start(['wrk', ...flags, ...lines, ...script], { core: LOAD_CORE });
    if (typeof length === 'function') await length().finally(() => wrk.stop('SIGINT'));
    const result = JSON.parse((await wrk.output()).trim().split('\n').at(-1));
    if (result.wrong > 0) throw new Error(`${origin}${pages[0].path}: ${result.wrong} were wrong.`);
    return result;
  };
}

/** Warms each contender up, then runs them in turn several times. Gives their median rates. */
export async function alternate(...loads) {
  const rates = loads.map(() => []);
  for (let round = -1; round < ROUNDS; round++) {
    for (const [index, load] of loads.entries()) {
      const result = await load?.();
      if (round >= 0) rates[index].push(result?.rate);
    }
  }
  return rates.map(median);
}
