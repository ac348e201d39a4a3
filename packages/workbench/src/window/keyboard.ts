import { focusInside, runBinding } from '@shoal/ui/shell';
import type { WindowModel } from './window-model.js';

/** Moves the focus to the next or previous part of the window that has something to focus. */
export function focusRegion({ root }: WindowModel, step: 1 | -1): void {
  const regions = [...root.querySelectorAll('[data-region]')];
  const current = regions.findIndex((region) => region.contains(root.activeElement));
  regions.some((_, distance) => focusInside(regions.at((current + step * (distance + 1)) % regions.length)));
}

/** Tells `listener` whether a modifier key is held, and gives the mouse's side buttons to Back and Forward. */
export function listenToNavigation(model: WindowModel, listener: (isHeld: boolean) => void): void {
  const options = { capture: true, signal: model.context.getSignal() };
  for (const type of ['keydown', 'keyup'] as const) {
    addEventListener(type, ({ ctrlKey, altKey, metaKey }) => listener(ctrlKey || altKey || metaKey), options);
  }
  addEventListener('blur', () => listener(false), { signal: options.signal });
  (model.root.host as HTMLElement).addEventListener(
    'mouseup',
    (event) => {
      if (event.button !== 3 && event.button !== 4) return;
      event.preventDefault();
      model.run(event.button === 3 ? 'workbench.back' : 'workbench.forward');
    },
    options,
  );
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
