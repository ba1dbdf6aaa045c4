import type { Visit } from '../http/visit.js';

export async function show({ store, res }: Visit): Promise<void> {
  const isUp = await store.version.refresh(store.db).then(
    () => true,
    () => false,
  );
  res.status(isUp ? 200 : 503).set('Cache-Control', 'no-store');
  res.json({ status: isUp ? 'ok' : 'unavailable' });
}
