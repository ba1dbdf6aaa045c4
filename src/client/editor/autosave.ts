import type { Desk } from './desk.js';
import { LocalDrafts } from './local-drafts.js';

const LOCAL_MS = 100;
const SERVER_MS = 2000;

/** Keeps what is typed: in the browser at once, and on the server within seconds. */
export class Autosaver {
  private readonly drafts: LocalDrafts;
  private isUnsent: boolean;
  private isSending = false;
  private isKeptLocally = true;
  private localTimer: number | undefined;

  constructor(private readonly desk: Desk) {
    this.drafts = new LocalDrafts(desk.option('autosaves'));
    this.isUnsent = 'unsaved' in desk.form.dataset;
    desk.form.addEventListener('input', () => this.changed());
    // Sending can fail too. The next editor finds out from the server whether this copy matters.
    desk.form.addEventListener('submit', () => {
      this.keepLocally();
      this.isUnsent = false;
    });
    addEventListener('pagehide', () => this.isUnsent && this.keepLocally());
    addEventListener('beforeunload', (event) => {
      if (this.isUnsent && !this.isKeptLocally) event.preventDefault();
    });
  }

  start(): void {
    setInterval(() => void this.send(), SERVER_MS);
  }

  changed(): void {
    this.isUnsent = true;
    this.localTimer ??= window.setTimeout(() => this.keepLocally(), LOCAL_MS);
  }

  /** The form as it stands needs no keeping, since it has been saved. */
  settled(): void {
    this.drafts.forget(...this.keepLocally());
    this.isUnsent = false;
  }

  keepLocally(): [key: string, snapshot: string] {
    clearTimeout(this.localTimer);
    this.localTimer = undefined;
    const key = this.desk.input('draft_key').value;
    const snapshot = this.desk.snapshot();
    this.isKeptLocally = this.drafts.keep(key, snapshot);
    return [key, snapshot];
  }

  /** Says how safe the text is while the server cannot take it. */
  tellOffline(): void {
    this.desk.tell(this.isKeptLocally ? 'local' : 'unkept');
  }

  private async send(): Promise<void> {
    if (!this.isUnsent || this.isSending) return;
    const [key, snapshot] = this.keepLocally();
    this.isUnsent = false;
    this.isSending = true;
    const response = await this.desk.post(this.desk.option('autosaves'), snapshot);
    this.isSending = false;
    if (response?.status === 204) {
      this.drafts.forget(key, snapshot);
      if (this.desk.snapshot() === snapshot) this.desk.tell('autosaved');
    } else {
      this.isUnsent = true;
      this.tellOffline();
    }
  }
}
