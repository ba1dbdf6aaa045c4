import { join } from 'node:path';

/** A file shipped with Daybook. Both `src/` and `dist/` lie directly in the package's folder. */
export function packagePath(...parts: string[]): string {
  return join(import.meta.dirname, '..', ...parts);
}
