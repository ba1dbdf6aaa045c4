import type { Visit } from '../visit.js';
import type { Locals } from './theme.js';

/** A box in the sidebar. */
export interface Portlet {
  /** Its view is `portlets/<name>`. */
  name: string;
  title: (visit: Visit) => string;
  isVisible: (visit: Visit) => boolean;
  /** The view's variables, or undefined when there is nothing to show. */
  load: (visit: Visit) => Promise<Locals | undefined> | Locals | undefined;
  /** Present when the box can be cached: visits with the same key get the same HTML. */
  cacheKey?: (visit: Visit) => string;
}

export const everyone = (): boolean => true;
export const sameOnEveryPage = (): string => '';
