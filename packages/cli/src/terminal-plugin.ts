import { definePlugin, Dialogs, Notifications, type Plugin } from '@shoal/core';
import manifest from '../package.json' with { type: 'json' };

/** Stands in for the window: messages go to standard error, and every dialog is cancelled. */
export function terminalPlugin(warn: (message: string) => void, signal: AbortSignal): Plugin {
  const cancelled = async (): Promise<undefined> => undefined;
  const tell = (message: string) => {
    warn(message);
    return () => {};
  };
  return definePlugin({
    id: 'shoal.terminal',
    version: manifest.version,
    essential: true,
    provides: [Dialogs, Notifications],
    activate({ provide }) {
      provide(Dialogs, {
        form: cancelled,
        ask: cancelled,
        pick: cancelled,
        chooseFiles: cancelled,
        chooseSavePath: cancelled,
        show: cancelled,
      });
      provide(Notifications, {
        info: tell,
        warn: tell,
        error: tell,
        progress: (_, task) => task({ signal, report() {} }),
      });
    },
  });
}
