import { StateEffect } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { find, type Desk } from './desk.js';
import { upload, type Chosen } from './upload.js';

type Use = (chosen: Chosen) => void;

/** Pasting, dropping and picking, for the text and for the cover. */
export function addImageTools(desk: Desk, view: EditorView): void {
  const places = new Set<{ at: number }>();
  const openPicker = createPicker(desk);

  /** Inserts where the cursor was, wherever typing has moved that place meanwhile. */
  async function insertAt(at: number, obtain: (use: Use) => Promise<void>): Promise<void> {
    const place = { at };
    places.add(place);
    await obtain(({ markdown }) => {
      const line = view.state.doc.lineAt(place.at);
      const insert = `${place.at > line.from ? '\n\n' : ''}${markdown}\n\n`;
      const changes = view.state.changes({ from: place.at, insert });
      view.dispatch({ changes, selection: view.state.selection.map(changes, 1) });
      view.focus();
    });
    places.delete(place);
  }

  function receive(data: DataTransfer | null, at: number): boolean {
    const files = [...(data?.files ?? [])];
    if (files.length > 0) void insertAt(at, (use) => uploadAll(desk, files, use));
    return files.length > 0;
  }

  const cursor = (): number => view.state.selection.main.head;
  const extensions = [
    EditorView.domEventHandlers({
      // Word processors put a picture of the copied text beside the text itself.
      paste: ({ clipboardData: data }) =>
        !data?.types.includes('text/rtf') && receive(data, cursor()),
      drop: (event) => receive(event.dataTransfer, view.posAtCoords(event) ?? cursor()),
    }),
    EditorView.updateListener.of(({ changes }) => {
      for (const place of places) place.at = changes.mapPos(place.at, 1);
    }),
  ];
  view.dispatch({ effects: StateEffect.appendConfig.of(extensions) });

  desk
    .part('[data-pick=text]')
    .addEventListener('click', () => void insertAt(cursor(), openPicker));
  desk.part('[data-pick=cover]').addEventListener('click', () => {
    void openPicker(({ address }) => {
      desk.input('cover').value = address;
      desk.input('cover').dispatchEvent(new Event('input', { bubbles: true }));
    });
  });
}

async function uploadAll(desk: Desk, files: File[], use: Use): Promise<void> {
  for (const refusal of desk.part('.uploads').querySelectorAll('.alert')) refusal.remove();
  for (const file of files) {
    const chosen = await upload(desk, file);
    if (chosen) use(chosen);
  }
}

/** Returns the function that opens the dialog, and resolves when its choice has been used. */
function createPicker(desk: Desk): (use: Use) => Promise<void> {
  const dialog = find(document, 'dialog.picker', HTMLDialogElement);
  const input = find(dialog, '[type=file]', HTMLInputElement);
  const library = find(dialog, '.picker-library', HTMLElement);
  let picked: Chosen | undefined;

  async function load(address: string): Promise<void> {
    const response = await fetch(address).catch(() => undefined);
    if (response?.ok && !response.redirected) library.innerHTML = await response.text();
  }

  input.addEventListener('change', () => dialog.close());
  library.addEventListener('click', (event) => {
    const target = event.target instanceof Element && event.target.closest('a, button');
    if (target instanceof HTMLAnchorElement) {
      event.preventDefault();
      void load(target.href);
    } else if (target instanceof HTMLButtonElement) {
      picked = { address: target.value, markdown: target.dataset.markdown ?? '' };
      dialog.close();
    }
  });

  return async (use) => {
    const closed = new Promise((resolve) =>
      dialog.addEventListener('close', resolve, { once: true }),
    );
    dialog.showModal();
    void load(desk.option('picker'));
    await closed;
    const files = [...(input.files ?? [])];
    if (picked) use(picked);
    picked = undefined;
    input.value = '';
    await uploadAll(desk, files, use);
  };
}
