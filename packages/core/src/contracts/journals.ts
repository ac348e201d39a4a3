import type { Subscribe } from '../kernel/events.js';
import { defineService, type ServiceToken } from '../kernel/tokens.js';

/**
 * The files in `recovery/` of the settings folder, as logs that only grow and that one window owns at a time. An `owner`
 * is a random name that a window gives itself, or shares with windows that agree among themselves.
 * A host need not provide this: recovery then makes do with `Files`.
 */
export interface Journals {
  /** Fires with `false` when the host stops answering, and with `true` when it is back. Claims must then be made again. */
  readonly onStatus: Subscribe<boolean>;
  /** Makes `owner` the owner until it lets go or its window ends. Gives `false` if another window is. */
  claim(name: string, owner: string): Promise<boolean>;
  release(name: string, owner: string): Promise<void>;
  /** As much from `offset` on as is convenient to send at once, and the size of the whole, which is 0 if there is none. */
  read(name: string, offset: number): Promise<{ readonly bytes: Uint8Array; readonly size: number }>;
  /**
   * Claims a journal, writes at `offset`, and resolves once that is on the disk. It may be repeated. It fails with the
   * code `EBUSY` if another window is the owner, and with `ENOENT` if the bytes before `offset` are not there.
   * The caller may reuse `bytes` once it has settled.
   */
  append(name: string, owner: string, offset: number, bytes: Uint8Array): Promise<void>;
}

/** The token of the {@link Journals} service. */
export const Journals: ServiceToken<Journals> = defineService('shoal.journals');
