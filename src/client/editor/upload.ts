import type { Desk } from './desk.js';

export interface Chosen {
  address: string;
  markdown: string;
}

/** Sends one file while showing its progress. A refusal is shown, and resolves to undefined. */
export async function upload(desk: Desk, file: File): Promise<Chosen | undefined> {
  const list = desk.part('.uploads');
  const row = list.appendChild(document.createElement('p'));
  const progress = document.createElement('progress');
  progress.ariaLabel = file.name;
  row.append(file.name, ' ', progress);

  const answer = await send(desk, file, progress);
  if (answer.address && answer.markdown) {
    row.remove();
    return { address: answer.address, markdown: answer.markdown };
  }
  row.className = 'alert';
  row.scrollIntoView({ block: 'nearest' });
  row.textContent = answer.error ?? `${file.name}: ${list.dataset.failed ?? ''}`;
  return undefined;
}

/** `fetch` cannot tell how far an upload has got. */
function send(desk: Desk, file: File, progress: HTMLProgressElement) {
  return new Promise<Partial<Chosen> & { error?: string }>((resolve) => {
    const request = new XMLHttpRequest();
    request.open('POST', desk.option('library'));
    request.responseType = 'json';
    request.setRequestHeader('Accept', 'application/json');
    request.setRequestHeader('X-CSRF-Token', desk.input('_csrf').value);
    request.upload.addEventListener('progress', ({ loaded, total }) => {
      if (loaded < total) progress.value = loaded / total;
      else progress.removeAttribute('value');
    });
    request.addEventListener('loadend', () => resolve((request.response as Chosen | null) ?? {}));
    const body = new FormData();
    body.append('file', file);
    request.send(body);
  });
}
