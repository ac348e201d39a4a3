import { commands, type KeyBinding } from '@shoal/core';
import { isComposing, isModifier, keysOf } from '../keys.js';
import type { Shell } from './shell.js';

/** Runs the first binding that takes a key press. A shell calls it as it captures the event. */
export function runBinding(shell: Shell, event: KeyboardEvent): void {
  const target = event.composedPath()[0] as HTMLElement;
  if (shell.menu || shell.dialogs.some(({ modal }) => modal) || 'takesKeys' in target.dataset) return;
  if (isModifier(event)) return;
  const registry = shell.services.commands;
  const isInText = target === shell.editor.view?.contentDOM;
  const { pending } = shell.keys;
  let isHeldBack = false;

  function applies({ command: id, args = [], scope, native, when }: KeyBinding): boolean {
    const command = registry.get(id);
    if (!command || native || (scope === 'editor' && !isInText) || (when && !when())) return false;
    const isEnabled = shell.ask(commands, command, () => command.enabled?.(...args) ?? true) ?? false;
    isHeldBack ||= !isEnabled && scope !== 'editor';
    return isEnabled;
  }

  function run({ command, args = [] }: KeyBinding): boolean {
    const running = registry.tryRun ? registry.tryRun(command, ...args) : registry.run(command, ...args);
    if (running) shell.attempt(() => running);
    return running !== undefined;
  }

  const isUsed = shell.keys.press(keysOf(event), shell.bindings, { applies, run });
  if (isUsed) event.stopPropagation();
  // Ctrl-S with nothing to save must not offer to save the page. CodeMirror skips an event whose default is prevented.
  if (isUsed || (isHeldBack && !isInText)) event.preventDefault();
  if (shell.keys.pending !== pending) shell.refresh();
}

/**
 * Keeps the keys that steer an input method from all that is around the field: the Enter that accepts a word must not
 * submit a form, nor the Escape that drops one close a dialog. CodeMirror sees to its own text.
 */
export function shieldComposition(event: KeyboardEvent): void {
  if (!isComposing(event) || !/^(Enter|Escape|Arrow)/.test(event.key)) return;
  if ((event.target as Element).matches('.cm-content')) return;
  event.stopPropagation();
  if (!event.key.startsWith('Arrow')) event.preventDefault();
}
