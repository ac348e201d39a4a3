import { shareCursors } from '../split/cursors.js';
import type { Half } from '../split/halves.js';
import { isDocument, isModified, type Tab } from '../tabs/tab-order.js';
import type { WindowModel } from './window-model.js';

/** For so many milliseconds a key has the machine to itself. The bars around the text follow once it is on the screen. */
const paintTime = 40;

/** Keeps the panes, the focus and, if the window owns the page, the page's title on the tabs in front. */
export function followDocuments(model: WindowModel, ownsPage: boolean): void {
  const { tabs, panes, context } = model;
  const { halves } = tabs;
  const giveCursor = shareCursors(context, halves);
  let justOpened: Tab | undefined;
  let shown: { tab?: Tab | undefined; half: Half } = { half: halves.focused };

  function fillPanes(): void {
    model.editor = panes[halves.focused.id];
    for (const half of [halves.focused, halves.other]) {
      const [pane, tab] = [panes[half.id], tabs.frontOf(half)];
      const document = isDocument(tab) ? tab : undefined;
      pane.isPassive = half !== halves.focused && tab === tabs.front;
      pane.element.toggleAttribute('data-passive', pane.isPassive);
      pane.element.hidden = !document;
      if (document && !pane.isPassive) giveCursor(document, half);
      pane.show(document);
    }
  }

  /** Whether the focus stays where it is, though another tab or half has come to the front. */
  function staysPut(before: typeof shown): boolean {
    const isIn = (selector: string): boolean => Boolean(model.root.activeElement?.closest(selector));
    if (!model.hasFocus || isIn('[data-keeps-focus]')) return true;
    if (before.half !== shown.half && isIn(`[data-half="${shown.half.id}"]`)) return true;
    // After a file is deleted in the tree, the next Delete must not go to the text behind it.
    if (before.tab && !tabs.all.includes(before.tab) && isIn('.dock')) return true;
    // A search that steps into another document keeps the focus, or its next Enter would replace the match.
    return isIn('[role=search]') && isDocument(shown.tab) && shown.tab !== justOpened;
  }

  function follow(): void {
    const [before, { front }] = [shown, tabs];
    shown = { tab: front, half: halves.focused };
    fillPanes();
    if (ownsPage) document.title = front ? `${isModified(front) ? '• ' : ''}${front.name} – Shoal` : 'Shoal';
    if ((before.tab !== front || before.half !== shown.half) && !staysPut(before)) model.focusText();
    model.refresh();
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  function refreshAfterPaint(): void {
    timer ??= setTimeout(() => {
      timer = undefined;
      model.refresh();
    }, paintTime);
  }

  context.onDispose(() => clearTimeout(timer));
  context.onDispose(() => panes.forEach((pane) => pane.show(undefined)));
  context.onDispose(
    model.services.documents.onChange(({ kind, document }) => {
      if (kind === 'opened') justOpened = document;
      if (kind === 'activated' || kind === 'closed') justOpened = undefined;
      if (kind === 'transaction') refreshAfterPaint();
      else model.refresh();
    }),
  );
  tabs.onChange(follow);
  follow();
  addEventListener('beforeunload', (event) => tabs.all.some(isModified) && event.preventDefault(), {
    signal: context.getSignal(),
  });
}
