import { defineExtensionPoint, type ExtensionPoint } from '../kernel/tokens.js';

/** Work that a plugin began while it activated, such as opening the first files. */
export interface StartupTask {
  readonly done: Promise<unknown>;
}

/** What `startEditor` waits for once the plugins have started. Unlike a slow `activate`, it holds up no other plugin. */
export const startupTasks: ExtensionPoint<StartupTask> = defineExtensionPoint('shoal.startupTasks');
