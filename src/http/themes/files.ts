import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

/** Files by their names relative to some folders. A later folder overrides an earlier one. */
export function layeredFiles(folders: string[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const folder of folders.filter((path) => existsSync(path))) {
    for (const entry of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
      const name = entry.replaceAll(sep, '/');
      const path = join(folder, entry);
      const isHidden = /(^|\/)\./.test(name);
      if (!isHidden && statSync(path, { throwIfNoEntry: false })?.isFile()) files.set(name, path);
    }
  }
  return files;
}
