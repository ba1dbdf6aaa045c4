const PLACE = 'daybook-moderating';
const CHANGES: Record<string, string> = { a: 'approved', s: 'spam', d: 'trash', u: 'pending' };

/** Moderation by keyboard. After a change, the comment that takes its place has the focus. */
export function addModerationKeys(): void {
  const cards = [...document.querySelectorAll<HTMLElement>('.moderated')];
  const focusAt = (index: number): void =>
    cards[Math.max(0, Math.min(index, cards.length - 1))]?.focus();
  const place = sessionStorage.getItem(PLACE);
  sessionStorage.removeItem(PLACE);
  if (place) focusAt(Number(place));
  document.querySelector('.keys')?.removeAttribute('hidden');

  addEventListener('keydown', (event) => {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    if (target instanceof HTMLTextAreaElement && key === 'Enter' && (ctrlKey || metaKey)) {
      target.form?.requestSubmit();
    }
    const isTyping =
      target instanceof Element && target.matches('textarea, select, input:not([type=checkbox])');
    if (isTyping || ctrlKey || metaKey || altKey) return;
    const index = cards.findIndex((card) => card.contains(document.activeElement));
    const card = cards[index];
    if (key === 'j' || key === 'k') focusAt(index + (key === 'j' ? 1 : -1));
    else if (key === 'z') document.querySelector<HTMLElement>('.undo')?.click();
    else if (card && !event.repeat && act(card, key, index)) event.preventDefault();
  });
}

function act(card: HTMLElement, key: string, index: number): boolean {
  const button = card.querySelector<HTMLButtonElement>(`button[value="${CHANGES[key] ?? 'none'}"]`);
  if (button?.form) {
    const next = button.form.dataset.here ?? '';
    button.form.append(
      Object.assign(document.createElement('input'), { type: 'hidden', name: 'next', value: next }),
    );
    sessionStorage.setItem(PLACE, String(index));
    button.click();
  } else if (key === 'r') {
    card.querySelector('details')?.setAttribute('open', '');
    card.querySelector('textarea')?.focus();
  } else if (key === 'x' || key === 'e') {
    card.querySelector<HTMLElement>(key === 'x' ? '[type=checkbox]' : '.tools a')?.click();
  } else {
    return false;
  }
  return true;
}
