import { defineExtensionPoint, type ExtensionPoint } from '../kernel/tokens.js';
import type { TextDocument } from './documents.js';

/** Work that a plugin began while it activated, such as opening the first files. */
export interface StartupTask {
  readonly done: Promise<unknown>;
}

/** What `startEditor` waits for once the plugins have started. Unlike a slow `activate`, it holds up no other plugin. */
export const startupTasks: ExtensionPoint<StartupTask> = defineExtensionPoint('shoal.startupTasks', { done: {} });

/** The tab of a file that has not been read yet. Whoever contributes it withdraws it once the file is open. */
export interface WaitingTab {
  readonly id: string;
  readonly path: string;
  readonly name: string;
  /** How many of the open documents come before it. */
  readonly index: number;
  /** Reads the file, and leaves the active document as it is. */
  open(): Promise<TextDocument>;
  close(): void;
}

/** The tabs that are shown before their files are read, as those of the last visit are. */
export const waitingTabs: ExtensionPoint<WaitingTab> = defineExtensionPoint('shoal.waitingTabs', {
  path: 'string',
  name: 'string',
  open: 'function',
  close: 'function',
});
