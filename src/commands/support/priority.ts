import { getPriority, setPriority } from 'node:os';

/** Lets a server on the same machine answer its readers first. */
export function giveWay(): void {
  setPriority(Math.max(getPriority(), 10));
}
