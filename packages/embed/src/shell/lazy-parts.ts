import type { Dialogs } from '@shoal/core';
import type { EmbeddedShell } from './embedded-shell.js';

/**
 * Fetches Preact, and all that is drawn with it, when the shell first has a menu, panel, notification or dialog to show.
 * Gives the shell's `Dialogs`.
 */
export function drawOnFirstUse(shell: EmbeddedShell): Dialogs {
  const signal = shell.context.getSignal();
  let loading: Promise<Dialogs | undefined> | undefined;

  const load = (): Promise<Dialogs | undefined> =>
    (loading ??= import('./parts.js').then(
      ({ drawParts }) => (signal.aborted ? undefined : drawParts(shell)),
      (error: unknown) => {
        // A menu that is open but cannot be drawn would hold back every key binding.
        shell.menu = loading = undefined;
        throw error;
      },
    ));

  shell.redraws.subscribe(() => {
    const isNeeded = shell.menu || shell.shownPanels.size > 0 || shell.notifications.notices.length > 0;
    if (isNeeded && !loading) load().catch(reportError);
  });

  return {
    form: async (dialog) => (await load())?.form(dialog),
    ask: async (question) => (await load())?.ask(question),
    pick: async (title, items) => (await load())?.pick(title, items),
    chooseFiles: async (choice) => (await load())?.chooseFiles(choice),
    chooseSavePath: async (choice) => (await load())?.chooseSavePath(choice),
    show: async (dialog) => (await load())?.show(dialog),
  };
}
