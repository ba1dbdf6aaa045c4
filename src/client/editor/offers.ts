import type { Desk } from './desk.js';
import { LocalDrafts } from './local-drafts.js';

/** Hands the server what earlier editors left in this browser, and shows what it makes of that. */
export async function offerUnsavedText(desk: Desk): Promise<void> {
  const box = desk.part('.offers');
  const address = desk.option('autosaves');
  box.addEventListener('submit', (event) => discard(desk, event));

  const drafts = new LocalDrafts(address);
  const left = drafts.all();

  const ownKey = desk.input('draft_key').value;
  const hasNewerCopy = left.some(
    ([key, snapshot]) => key === ownKey && textIn(snapshot) !== textIn(desk.snapshot()),
  );
  if (hasNewerCopy) desk.takeNewKey();
  else if (left.length === 0) return;

  for (const [key, snapshot] of left) {
    if ((await desk.post(address, snapshot))?.status === 204) drafts.forget(key, snapshot);
  }
  const query = ['post', 'kind', 'draft_key'].map((name) => `${name}=${desk.input(name).value}`);
  const response = await fetch(`${address}?${query.join('&')}`).catch(() => undefined);
  if (response?.ok && !response.redirected) box.innerHTML = await response.text();
}

function textIn(snapshot: string): string {
  const fields = new URLSearchParams(snapshot);
  return [fields.get('title'), fields.get('content')].join('\n').replaceAll('\r', '');
}

/** Without leaving the page, where the owner may have begun to type. */
function discard(desk: Desk, event: SubmitEvent): void {
  const { target } = event;
  if (!(target instanceof HTMLFormElement)) return;
  event.preventDefault();
  void desk.post(target.action, '').then((response) => {
    if (response?.ok) target.closest('.offer')?.remove();
  });
}
