import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { errorMessage } from '../../failure.js';
import type { Message } from '../../i18n/translator.js';
import type { Log } from '../../log.js';
import { layeredFiles } from './files.js';
import { Theme } from './theme.js';

const DEFAULT = 'default';

/** Finds themes by name: the default one, and each folder in `data/themes`. */
export class Themes {
  readonly default = new Theme();
  private loaded: { name: string; signature: string; theme: Theme } | undefined;

  constructor(
    private readonly folder: string,
    private readonly log: Log,
  ) {}

  names(): string[] {
    const entries = existsSync(this.folder) ? readdirSync(this.folder) : [];
    const isTheme = (name: string): boolean =>
      !name.startsWith('.') &&
      !!statSync(join(this.folder, name), { throwIfNoEntry: false })?.isDirectory();
    return [...new Set([DEFAULT, ...entries.filter(isTheme).sort()])];
  }

  /** The named theme, or the default one if that cannot be loaded. */
  get(name: string): Theme {
    if (name === DEFAULT) return this.default;
    if (this.loaded?.name !== name) {
      this.loaded = { name, signature: this.signature(name), theme: this.loadOrDefault(name) };
    }
    return this.loaded.theme;
  }

  /** Drops the loaded theme if its files were edited, and says whether they were. */
  forgetIfEdited(): boolean {
    if (!this.loaded || this.loaded.signature === this.signature(this.loaded.name)) return false;
    this.loaded = undefined;
    return true;
  }

  problemWith(name: string): Message | undefined {
    const names = this.names();
    if (!names.includes(name))
      return { key: 'invalid.choice', params: { choices: names.join(', ') } };
    try {
      if (name !== DEFAULT) new Theme(join(this.folder, name));
      return undefined;
    } catch (error) {
      const [cause = ''] = errorMessage(error).split('\n', 1);
      return { key: 'invalid.theme', params: { cause } };
    }
  }

  private loadOrDefault(name: string): Theme {
    try {
      if (!this.names().includes(name)) throw new Error(`It is not in ${this.folder}.`);
      return new Theme(join(this.folder, name));
    } catch (error) {
      this.log.warn(`The theme "${name}" cannot be used: ${errorMessage(error)}`);
      return this.default;
    }
  }

  private signature(name: string): string {
    const files = layeredFiles(['views', 'public'].map((part) => join(this.folder, name, part)));
    return [...files.values()].map((path) => `${path}:${statSync(path).mtimeMs}`).join();
  }
}
