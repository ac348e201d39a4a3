import type { WindowModel } from './window-model.js';

/** Keeps the text, the focus and, if the window owns the page, the page's title on the active document. */
export function followDocuments(model: WindowModel, ownsPage: boolean): void {
  const { documents } = model.services;
  const signal = model.context.getSignal();
  let justOpened: unknown;

  function showActive(): void {
    const { active } = documents;
    const before = model.editor.view;
    model.editor.show(active);
    if (ownsPage) document.title = active ? `${active.modified ? '• ' : ''}${active.name} – Shoal` : 'Shoal';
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
  model.prefersDark.addEventListener('change', () => (documents.reconfigure(), model.refresh()), { signal });
  addEventListener(
    'beforeunload',
    (event) => documents.all.some(({ modified }) => modified) && event.preventDefault(),
    { signal },
  );
}
