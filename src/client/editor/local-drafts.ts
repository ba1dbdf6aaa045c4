const PREFIX = 'daybook-draft:';

/** What editors have typed that the server has not confirmed. Storage may be full or forbidden. */
export class LocalDrafts {
  /** Blogs under different paths of one host share their storage. */
  constructor(private readonly blog: string) {}

  keep(key: string, snapshot: string): boolean {
    return attempt(() => localStorage.setItem(this.nameOf(key), snapshot));
  }

  /** Unless something newer has been kept since. */
  forget(key: string, snapshot: string): void {
    attempt(() => {
      if (localStorage.getItem(this.nameOf(key)) === snapshot)
        localStorage.removeItem(this.nameOf(key));
    });
  }

  all(): [key: string, snapshot: string][] {
    const start = this.nameOf('');
    let entries: [string, string][] = [];
    attempt(() => (entries = Object.entries<string>(localStorage)));
    return entries
      .filter(([name]) => name.startsWith(start))
      .map(([name, text]) => [name.slice(start.length), text]);
  }

  private nameOf(key: string): string {
    return `${PREFIX}${this.blog}:${key}`;
  }
}

function attempt(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}
