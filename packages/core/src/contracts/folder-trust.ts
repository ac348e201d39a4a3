import type { Subscribe } from '../kernel/events.js';
import { defineService, type ServiceToken } from '../kernel/tokens.js';

/**
 * Whether the user has said yes to running a folder's code, as a language server, PHP or git does. Answers are kept in the
 * settings folder. A path in an opened folder stands for that folder.
 */
export interface FolderTrust {
  /** Fires when an answer is given or taken back, here or in another window. End what is no longer allowed then. */
  readonly onChange: Subscribe;
  /** Asks nothing. */
  isTrusted(path: string): boolean;
  /**
   * Asks the user, unless they have answered for this folder before. `reason` is a sentence that says what would run.
   * Cancelling counts as a no until the editor is started again. On the command line only an earlier yes counts.
   */
  request(path: string, reason: string): Promise<boolean>;
  /** Takes an answer back, so that the next request asks again. */
  forget(path: string): Promise<void>;
}

/** The token of the {@link FolderTrust} service. */
export const FolderTrust: ServiceToken<FolderTrust> = defineService('shoal.folderTrust');
