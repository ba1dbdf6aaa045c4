import { errorCode, errorMessage } from '../failure.js';

/** PostgreSQL could not be reached, or refused for now. */
export class Unavailable extends Error {
  constructor(cause: unknown) {
    super(errorMessage(cause) || errorCode(cause), { cause });
  }
}

/** Whether the database refused for a passing reason: a lock, a restart, or a full disk. */
export function isUnavailable(error: unknown): boolean {
  return (
    error instanceof Unavailable || /^SQLITE_(BUSY|FULL|IOERR|READONLY)/.test(errorCode(error))
  );
}
