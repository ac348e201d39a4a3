import type { ServiceClient } from '../client.js';
import type { Dialect } from '../dialects.js';
import type { Site } from './site.js';

/** What the extensions need to know of their document. */
export interface Served {
  readonly client: ServiceClient;
  readonly dialect: Dialect;
  /** Gives `undefined` while the document is no file. */
  site(this: void): Site | undefined;
  /** Takes the error of a call that failed. */
  report(this: void, error: unknown): undefined;
}

/** Milliseconds after which a service is taken to be stuck, and its worker is ended. */
export const timeLimit = 20_000;
