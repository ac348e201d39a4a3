import { focusInside, runBinding } from '@shoal/ui/shell';
import type { WindowModel } from './window-model.js';

/** Moves the focus to the next or previous part of the window that has something to focus. */
export function focusRegion({ root }: WindowModel, step: 1 | -1): void {
  const regions = [...root.querySelectorAll('[data-region]')];
  const current = regions.findIndex((region) => region.contains(root.activeElement));
  regions.some((_, distance) => focusInside(regions.at((current + step * (distance + 1)) % regions.length)));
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
