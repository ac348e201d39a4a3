import { commands } from '@shoal/core';
import { keysOf } from '../keys.js';
import type { Shell } from './shell.js';

/** Runs the first enabled command that is bound to a key press. A shell calls it as it captures the event. */
export function runBinding(shell: Shell, event: KeyboardEvent): void {
  const target = event.composedPath()[0] as HTMLElement;
  if (shell.menu || shell.dialogs.some(({ modal }) => modal) || 'takesKeys' in target.dataset) return;
  const isInText = target === shell.editor.view?.contentDOM;
  const { bindings } = shell;
  let isBound = false;
  for (const key of keysOf(event)) {
    for (const { command: id, args = [], scope, native } of bindings.filter((binding) => binding.key === key)) {
      const command = shell.services.commands.get(id);
      if (!command || native || (scope === 'editor' && !isInText)) continue;
      isBound ||= scope !== 'editor';
      if (!shell.ask(commands, command, () => command.enabled?.(...args) ?? true)) continue;
      event.preventDefault();
      event.stopPropagation();
      return shell.run(id, args);
    }
  }
  // Ctrl-S with nothing to save must not offer to save the page. CodeMirror skips an event whose default is prevented.
  if (isBound && !isInText) event.preventDefault();
}
