import { commands } from '@shoal/core';
import { keysOf } from '@shoal/ui';
import type { WindowModel } from './window-model.js';

const tabStops = '.cm-content, :is(button, input, select, textarea, [tabindex]):not([tabindex="-1"], :disabled)';

/** Focuses the first thing in `container` that Tab would reach. */
export function focusInside(container: Element | null | undefined): boolean {
  const stops = [...(container?.querySelectorAll<HTMLElement>(tabStops) ?? [])].filter((stop) =>
    stop.checkVisibility(),
  );
  const first =
    stops.find((stop) => stop.matches('.cm-content, [autofocus]')) ?? stops.find((stop) => !stop.matches('.grip'));
  first?.focus();
  return first !== undefined;
}

/** Moves the focus to the next or previous part of the window that has something to focus. */
export function focusRegion({ root }: WindowModel, step: 1 | -1): void {
  const regions = [...root.querySelectorAll('[data-region]')];
  const current = regions.findIndex((region) => region.contains(root.activeElement));
  regions.some((_, distance) => focusInside(regions.at((current + step * (distance + 1)) % regions.length)));
}

function runBinding(model: WindowModel, event: KeyboardEvent): void {
  const target = event.composedPath()[0] as HTMLElement;
  if (model.menu || model.dialogs.some(({ modal }) => modal) || 'takesKeys' in target.dataset) return;
  const isInText = target === model.editor.view?.contentDOM;
  const { bindings } = model;
  let isBound = false;
  for (const key of keysOf(event)) {
    for (const { command: id, args = [], scope, native } of bindings.filter((binding) => binding.key === key)) {
      const command = model.services.commands.get(id);
      if (!command || native || (scope === 'editor' && !isInText)) continue;
      isBound ||= scope !== 'editor';
      if (!model.ask(commands, command, () => command.enabled?.(...args) ?? true)) continue;
      event.preventDefault();
      event.stopPropagation();
      return model.run(id, args);
    }
  }
  // Ctrl-S with nothing to save must not offer to save the page. CodeMirror skips an event whose default is prevented.
  if (isBound && !isInText) event.preventDefault();
}

/** Runs key bindings while the focus is in this window, or was last and is now nowhere. */
export function listenToKeys(model: WindowModel): void {
  const options = { capture: true, signal: model.context.getSignal() };
  const page = model.root.ownerDocument;
  const isInside = (event: Event): boolean => event.composedPath().includes(model.root.host);
  for (const type of ['focusin', 'pointerdown']) {
    page.addEventListener(type, (event) => (model.hasFocus = isInside(event)), options);
  }
  page.addEventListener(
    'keydown',
    (event) => (isInside(event) || (model.hasFocus && event.target === page.body)) && runBinding(model, event),
    options,
  );
}
