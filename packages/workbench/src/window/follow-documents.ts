import { isModified } from '../tabs/tab-order.js';
import type { WindowModel } from './window-model.js';

/** Keeps the text, the focus and, if the window owns the page, the page's title on the tab in front. */
export function followDocuments(model: WindowModel, ownsPage: boolean): void {
  const { documents } = model.services;
  const signal = model.context.getSignal();
  let justOpened: unknown;

  function showTitle(): void {
    const { front } = model.tabs;
    if (ownsPage) document.title = front ? `${isModified(front) ? '• ' : ''}${front.name} – Shoal` : 'Shoal';
  }

  function showActive(): void {
    const { active } = documents;
    const before = model.editor.view;
    model.editor.show(active);
    if (model.editor.view === before || !model.hasFocus) return;
    model.editor.element.parentElement!.hidden = !active;
    // A search that steps into another document keeps the focus, or its next Enter would replace the match.
    const isSearching = active && active !== justOpened && model.root.activeElement?.closest('[role=search]');
    if (!isSearching) model.focusText();
  }

  model.context.onDispose(() => model.editor.show(undefined));
  model.context.onDispose(
    documents.onChange(({ kind, document }) => {
      if (kind === 'opened') justOpened = document;
      if (kind !== 'transaction') showActive();
      if (kind === 'activated') justOpened = undefined;
      model.refresh();
    }),
  );
  showActive();
  showTitle();
  model.tabs.onChange(() => {
    showTitle();
    model.refresh();
  });
  addEventListener('beforeunload', (event) => model.tabs.all.some(isModified) && event.preventDefault(), { signal });
}
